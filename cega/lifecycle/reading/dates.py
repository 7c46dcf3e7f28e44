"""Dates as trackers and spreadsheets write them. The time of day is dropped."""

from __future__ import annotations

import re
import unicodedata
from datetime import date, timedelta
from typing import Literal

DateOrder = Literal["day-first", "month-first"]
ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first")

# Not calendar.month_name, which follows the locale.
_MONTHS = "january february march april may june july august september october november december"
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_CLOCK = re.compile(
    r"(?:t|,? (?:at )?)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?[a-z]{0,4} ?(?:[+-][\d:]+)?$"
)
_PARTS = re.compile(r"(\d{1,4}|[a-z]{3,9})[-/., ]+(\d{1,4}|[a-z]{3,9})(?:[-/., ]+(\d{1,4}))?\.?")
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b")
_PACKED = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_WEEK = re.compile(r"(\d{4})-?w(\d\d)")


def parse_date(cell: str, order: DateOrder) -> date | None:
    """None if it is no date. The order matters only where both day and month are numbers before the year."""
    if len(cell) > 60:
        return None
    text = " ".join(unicodedata.normalize("NFKC", cell).lower().removeprefix("'").split())
    text = _ORDINAL.sub("", _CLOCK.sub("", _WEEKDAY.sub("", text)))
    try:
        if week := _WEEK.fullmatch(text):
            return date.fromisocalendar(int(week[1]), int(week[2]), 1)
        parts = _PACKED.fullmatch(text) or _PARTS.fullmatch(text)
        return _date(parts[1], parts[2], parts[3], order) if parts and (parts[3] or "." not in text) else None
    except ValueError:
        return None


def serial_date(cell: str) -> date | None:
    """A spreadsheet's count of days, from 1982 to 2064. Only a column's heading can tell it from a number."""
    days = re.fullmatch(r"([345]\d{4})(?:[.,]\d+)?", cell)
    return date(1899, 12, 30) + timedelta(int(days[1])) if days else None


def is_date(cell: str) -> bool:
    return any(parse_date(cell, order) for order in ORDERS)


def _date(first: str, second: str, third: str | None, order: DateOrder) -> date:
    if first.isdigit() and len(first) == 4:
        return date(_year(first), _month(second), int(third or 1))
    if third is None:
        if len(second) != 4:
            raise ValueError("no year")
        return date(_year(second), _month(first), 1)
    month_first = first.isalpha() or (order == "month-first" and second.isdigit())
    month, day = (first, second) if month_first else (second, first)
    return date(_year(third), _month(month), int(day))


def _year(text: str) -> int:
    year = int(text)
    if len(text) == 2:
        return year + (2000 if year < 69 else 1900)
    if not 1900 <= year < 2200:
        raise ValueError("not a year")
    return year


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    return next((number for number, name in enumerate(_MONTHS.split(), 1) if name.startswith(text)), 0)
