"""Internal: a file becomes sentences with places, through one reader per format."""
