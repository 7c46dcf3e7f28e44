"""Spell values as YAML, the same way every time, with quotes only where any YAML reader would need them."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable

_PLAIN = re.compile(r"[^\W\d][^:#]*(?<!\s)")
_FLOW_PUNCTUATION = re.compile(r"[,\[\]{}?]")
_NOT_TEXT = frozenset(("y", "n", "yes", "no", "on", "off", "true", "false", "null"))


def scalar(text: str) -> str:
    if _PLAIN.fullmatch(text) and text.isprintable() and text.lower() not in _NOT_TEXT:
        return text
    return quoted(text)


def quoted(text: str) -> str:
    spelled = json.dumps(text, ensure_ascii=False)
    return spelled if spelled.isprintable() else "".join(c if c.isprintable() else _escape(c) for c in spelled)


def flow_list(texts: Iterable[str]) -> str:
    return "[" + ", ".join(quoted(t) if _FLOW_PUNCTUATION.search(t) else scalar(t) for t in texts) + "]"


def comment(text: str) -> str:
    return "# " + " ".join("".join(c if c.isprintable() else " " for c in text).split())


def _escape(character: str) -> str:
    code = ord(character)
    return "\\uFFFD" if 0xD800 <= code <= 0xDFFF else f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"
