"""Internal: bytes on disk become text, YAML nodes and tables, and back."""
