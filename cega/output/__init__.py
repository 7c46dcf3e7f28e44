"""Internal: results become text, JSON, CSV, HTML and pictures."""
