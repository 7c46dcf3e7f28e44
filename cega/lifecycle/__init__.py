"""Reliability models for the phases after the review."""
