"""Internal: a PDF holds only glyphs and lines at positions, so its paragraphs and tables are worked out."""
