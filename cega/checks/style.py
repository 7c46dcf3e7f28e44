"""How far a draft's vocabulary is from a plain "if ... then ..." specification."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache

from cega.files.shipped import shipped

FEWEST_WORDS = 200
"""In a shorter text, chance decides which words occur."""

_WORD = re.compile(r"[^\W\d_]+")


def style_distance(sentences: Iterable[str]) -> float | None:
    words = word_counts(" ".join(sentences))
    return intertextual_distance(words, _reference()) if words.total() >= FEWEST_WORDS else None


def intertextual_distance(one: Counter[str], other: Counter[str]) -> float:
    """Labbé's relative distance: 0 for the same words in the same shares, 1 for no word in common.

    The longer text's counts are scaled to the size of the shorter, so the measure is the same both ways.
    """
    shorter, longer = sorted((one, other), key=Counter.total)
    scale = shorter.total() / longer.total()
    difference = math.fsum(abs(shorter[word] - longer[word] * scale) for word in shorter.keys() | longer.keys())
    return difference / (2 * shorter.total())


def word_counts(text: str) -> Counter[str]:
    return Counter(_WORD.findall(text.lower()))


@cache
def _reference() -> Counter[str]:
    return word_counts((shipped("rules") / "wording" / "reference.txt").read_text(encoding="utf-8"))
