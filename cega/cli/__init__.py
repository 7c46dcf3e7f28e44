"""Internal: parse arguments, call the library, print."""
