"""What formatting means, in every format that has it."""

from __future__ import annotations

import re

from cega.documents import cues
from cega.documents.labels import leading_caption, leading_marker

_ROMAN = tuple(
    zip((1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1), "m cm d cd c xc l xl x ix v iv i".split(), strict=True)  # noqa: SIM905
)
_EXPONENT = re.compile(r"[-+−–]?\d+|n")
_FOOTNOTE_MARK = re.compile(r"\[?\d{1,3}(?:, ?\d{1,3})*[\])]?|[*†‡]+")
_UNIT_OR_SYMBOL = re.compile(r"(?<![A-Za-z])(?:[A-Za-z]|[a-zµ]m|ft|in|sec)$")
# Word stores these signs as private characters of the Symbol font. A lost one would change a threshold.
SYMBOL_FONT = {
    0xF000 + code: sign
    for code, sign in {
        0x2B: "+", 0x2D: "-", 0x3C: "<", 0x3D: "=", 0x3E: ">", 0x44: "Δ", 0x57: "Ω", 0x6D: "µ", 0xA3: "≤", 0xA5: "∞",
        0xAE: "→", 0xB0: "°", 0xB1: "±", 0xB3: "≥", 0xB4: "×", 0xB9: "≠", 0xBB: "≈", 0x20: " ", 0xE0: "→",
    }.items()
}  # fmt: skip


def raised(before: str, text: str) -> str:
    """What a superscript stands for: an exponent (10^-3, m2), nothing for a footnote mark, or else itself (1st)."""
    mark = text.strip()
    if mark == "o" and before.rstrip()[-1:].isdigit():
        return text.replace("o", "°")
    if _EXPONENT.fullmatch(mark):
        if before[-1:].isdigit():
            return f"^{text}"
        if _UNIT_OR_SYMBOL.search(before):
            return text
    return text.replace(mark, "") if before.strip() and _FOOTNOTE_MARK.fullmatch(mark) else text


def spelled_number(number: int, counting: str) -> str:
    """A list number, in one of Word's ways of counting."""
    if counting.endswith("Letter") and 0 < number < 1000:
        text = chr(ord("a") + (number - 1) % 26) * ((number - 1) // 26 + 1)
    elif counting.endswith("Roman") and 0 < number < 4000:
        text = ""
        for value, letters in _ROMAN:
            times, number = divmod(number, value)
            text += letters * times
    else:
        return f"{number:02}" if counting == "decimalZero" else f"{number:0{counting.count('0')}}"
    return text.upper() if counting.startswith("upper") else text


def styled_as_heading(text: str) -> bool:
    """Whether a paragraph that is all bold, or large, is a heading rather than a caption or a lead-in."""
    marker = leading_marker(text)
    title = text[marker.end :] if marker else text
    if not marker and (leading_caption(text) or text.endswith(":")):
        return False
    return cues.is_title(title) and not (cues.opens_with_condition(title) and title.endswith(":"))
