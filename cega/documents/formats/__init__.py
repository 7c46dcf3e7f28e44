"""Internal: one reader per format, each of which turns a file into blocks."""
