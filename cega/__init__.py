"""Estimate software reliability from a requirements specification."""

__version__ = "0.1.0"
