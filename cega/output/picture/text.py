"""Users' text for a picture or a page."""

from __future__ import annotations

from cega.output.terminal import harmless


def printable(text: str) -> str:
    """Replace the characters that XML and HTML cannot hold, and those that would reorder the text around them."""
    return harmless(text.replace("\r", " ")).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")
