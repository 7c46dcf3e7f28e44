"""Cause-effect graphs as pictures."""
