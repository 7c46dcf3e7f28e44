"""Constraints: those that the text states, and those that must hold."""
