"""Probabilities, rates and durations as people write them. Each reader raises ValueError with the cause."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache

_DECIMAL = r"(?:\d{1,60}(?:[.,]\d{0,400})?|[.,]\d{1,400})(?:e[+-]?\d{1,3})?"
_PROBABILITY = re.compile(rf"([+-]?{_DECIMAL})\s*(?:(%)|(?:/|in)\s*(\d[\d, _]{{0,60}}|{_DECIMAL}))?", re.ASCII)
_RATE = re.compile(rf"({_DECIMAL})\s*(?:[a-z ]*?(?:/|\bper\b|\ban?\b))\s*([a-z]+)", re.ASCII)
_DURATION = re.compile(rf"({_DECIMAL})\s*([a-z]+)", re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([, _]\d{3})+")
_SMALLEST = Fraction(1, 10**300)

HOURS = {"second": 1 / 3600, "minute": 1 / 60, "hour": 1.0, "day": 24.0, "week": 168.0, "month": 730.5, "year": 8766.0}
_SHORT_UNITS = {"s": "second", "min": "minute", "h": "hour", "hr": "hour", "d": "day", "y": "year", "yr": "year"}


@lru_cache(maxsize=4096)
def probability(text: str) -> Fraction:
    """0.97, 0,97, 97%, 2e-4, 1/500 or 1 in 500."""
    match = _PROBABILITY.fullmatch(_tidy(text))
    if match is None:
        raise ValueError(f"'{text}' is not a probability")
    number, percent, among = match.groups()
    divisor = Fraction(100) if percent else Fraction(1) if among is None else _whole(among)
    if divisor == 0:
        raise ValueError(f"'{text}' divides by zero")
    value = (_whole(number) if among else _decimal(number)) / divisor
    if not 0 <= value <= 1:
        raise ValueError(f"the probability {text} is outside 0 to 1")
    if 0 < value < _SMALLEST:
        raise ValueError(f"the probability {text} is too small to calculate with")
    return value


def per_hour(text: str) -> float:
    """'200 per day' or '5/hour'."""
    number, hours = _measure(_RATE, text, "rate")
    return number / hours


def hours(text: str) -> float:
    """'8 hours' or '1 year'."""
    number, hours = _measure(_DURATION, text, "duration")
    return number * hours


def _measure(pattern: re.Pattern[str], text: str, what: str) -> tuple[float, float]:
    match = pattern.fullmatch(_tidy(text))
    word = match[2] if match else ""
    unit = _SHORT_UNITS.get(word) or _SHORT_UNITS.get(word.removesuffix("s")) or word.removesuffix("s")
    if match is None or unit not in HOURS:
        raise ValueError(f"'{text}' is not a {what} with a unit of time")
    if _THOUSANDS.fullmatch(match[1]):
        raise ValueError(f"the comma in '{text}' could mark thousands or decimals")
    number = _decimal(match[1])
    if not Fraction(1, 10**30) < number < 10**30:
        raise ValueError(f"the {what} '{text}' must be above zero and finite")
    return float(number), HOURS[unit]


def _tidy(text: str) -> str:
    return " ".join(text.lower().replace("−", "-").split())


def _decimal(number: str) -> Fraction:
    return Fraction(number.replace(",", "."))


def _whole(number: str) -> Fraction:
    """In a ratio, '1/10,000' has a thousands mark."""
    if _THOUSANDS.fullmatch(number):
        return Fraction(re.sub(r"\D", "", number))
    if number.count(",") > 1 or " " in number or "_" in number:
        raise ValueError(f"'{number}' is not a number")
    return _decimal(number)
