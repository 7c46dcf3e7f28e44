"""Internal: wording and logic findings."""
