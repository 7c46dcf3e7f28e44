"""Test cases from a cause-effect graph: decision tables with MC/DC pairs, and a test for each fault."""
