"""Which column of a table holds the requirements, and which their ids. ReqIF attributes are columns too."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from cega.documents import cues
from cega.documents.labels import is_id

CHOOSE_TEXT_COLUMN = "Choose one with --text-column, or in cega.yaml with 'text_column:' under 'reading:'."

_WRAPPING = re.compile(r"custom field \((.*)\)|reqif[.-](.*)")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NOTE = re.compile(
    r"\b(?:rationale?|justification|reasons?|comments?|notes?|remarks?|discussion|explanation|questions?|answers?"
    r"|history|review\w*|guidance|examples?|why|motivation|background)\b"
)
# Beside a column of requirements these are notes too. With no such column, they may be it.
_SECONDARY = re.compile(
    r"\b(?:proposed|suggested|old|previous|original|verification|test|acceptance|fit criterion|parent|source"
    r"|response)\b"
)
_TEXT_NAMES = (
    re.compile(
        r"(?:(?:software|system|functional|object|primary|plain|rich|full|req) )?"
        r"(?:requirements?|text|statement|(?:requirements?|req) (?:text|statement|description|wording|details?))"
    ),
    re.compile(r"description|desc|specification|content|body|details?|wording|shall statement"),
    re.compile(r".*\b(?:requirements?|description|text|statement)\b.*"),
)
_ID_NAMES = (
    re.compile(r"(?:\w+ )?(?:requirements?|req|reqt|rqmt|srs) ?(?:id|identifier|no|number|num|#|key|tag|ref)|puid|uid"),
    re.compile(r"(?:(?:foreign|object|unique|ie|global|item|work item) )?(?:id|identifier|puid)|tag"),
    re.compile(r"(?:issue )?key|no|nr|number|#|ref|reference|req|item|code|label|(?:object|absolute) number"),
)
_OTHER_ID = re.compile(
    r"\b(?:parent|source|trace\w*|test|link\w*|version|date|created|modified|priority|section|page|project)\b"
)
_OTHER_NAMES = re.compile(r"summary|title|name|priority|status|type|section|criticality|allocation|category|owner")
_NUMBER = re.compile(r"\(?\d+(?:[.-]\w+)*[.)]?")
_LONGEST_NAME = 60


def plain_name(header: str) -> str:
    name = " ".join(re.sub(r"[_.:*/-]", " ", _CAMEL.sub(" ", header.removeprefix("ReqIF."))).lower().split())
    wrapped = _WRAPPING.fullmatch(name)
    return wrapped[1] or wrapped[2] or "" if wrapped else name


def is_header(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    if any(
        len(cell) > _LONGEST_NAME or is_id(cell) or (cues.has_modal(cell) and cell.count(" ") > 2) for cell in filled
    ):
        return False
    patterns = (*_TEXT_NAMES, *_ID_NAMES, _NOTE, _SECONDARY, _OTHER_NAMES)
    return any(pattern.fullmatch(plain_name(cell)) for cell in filled for pattern in patterns)


def looks_like_id(text: str) -> bool:
    return len(text) <= _LONGEST_NAME and (is_id(text.strip("[]:.")) or _NUMBER.fullmatch(text) is not None)


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    values: Sequence[str]
    """The cells below the header that are not empty."""

    @cached_property
    def name(self) -> str:
        return plain_name(self.header)

    @cached_property
    def requirements(self) -> int:
        return sum(map(_is_requirement, self.values))

    @cached_property
    def weight(self) -> float:
        """How much of the column reads like requirements."""
        prose = [value for value in self.values if value.count(" ") >= 3]
        return self.requirements + sum(0.3 if cues.has_modal(value) else 0.05 for value in prose)

    @property
    def label(self) -> str:
        return f"'{self.header}'" if self.header else letter(self.index)

    @property
    def is_note(self) -> bool:
        return bool(_NOTE.search(self.name) or _SECONDARY.search(self.name))

    @property
    def text_rank(self) -> int:
        """0 for a header that plainly says 'requirement'; more, the less it does."""
        return _rank(self.name, _TEXT_NAMES)

    def adds_requirement(self, value: str, read: str) -> bool:
        """Whether a value is a requirement of its own, and neither a remark on what was `read` nor a copy of it."""
        if not _is_requirement(value) or (self.is_note and cues.has_modal(read)):
            return False
        return "".join(value.rstrip(".…").split()) not in "".join(read.split())


def _is_requirement(value: str) -> bool:
    return " " in value and cues.is_requirement(value)  # 'Shall' alone is a priority.


def _rank(name: str, patterns: Sequence[re.Pattern[str]]) -> int:
    return next((rank for rank, pattern in enumerate(patterns) if pattern.fullmatch(name)), len(patterns))


def text_columns(columns: Sequence[Column]) -> list[Column]:
    """The column of requirements: several if nothing tells them apart, none if there is no prose."""
    prose = [column for column in columns if column.weight and not column.is_note]
    if not any(column.requirements or column.text_rank == 0 for column in prose):
        secondary = [column for column in columns if column.is_note and not _NOTE.search(column.name)]
        if binding := [column for column in secondary if 2 * column.requirements > len(column.values)]:
            return binding
    if not prose:
        return []
    most = max(column.weight for column in prose)
    named = [column for column in prose if column.text_rank < 2 and column.weight >= most / 4]
    rivals = named or [column for column in prose if column.weight >= most / 2]
    most = max(column.weight for column in rivals)
    rivals = [column for column in rivals if column.weight >= most / 2]
    best = min(column.text_rank for column in rivals)
    return [column for column in rivals if column.text_rank == best]


def id_column(columns: Sequence[Column], text: Column) -> Column | None:
    def share(column: Column) -> float:
        return sum(map(looks_like_id, column.values)) / len(column.values)

    def preference(column: Column) -> tuple[int, bool, int]:
        rank = _rank(column.name, _ID_NAMES)
        lettered = sum(not value.isdigit() for value in column.values) * 2 > len(column.values)
        # A tracker's own key or a database number gives way to ids that the authors wrote.
        authored = lettered and (rank < 2 or column.name in ("summary", "name", "title", "requirement"))
        return 0 if rank == 0 and lettered else 1 if authored else 2 + rank, not lettered, column.index

    candidates = []
    for column in columns:
        if column is text or not column.values or column.is_note or _OTHER_ID.search(column.name):
            continue
        named = _rank(column.name, _ID_NAMES) < len(_ID_NAMES)
        distinct = len(set(column.values)) * 2 > len(column.values)
        if named and all(len(value) <= _LONGEST_NAME for value in column.values[:20]) and (distinct or share(column)):
            candidates += [column] if share(column) >= 0.5 or _rank(column.name, _ID_NAMES) < 2 else []
        elif distinct and share(column) >= 0.7 and len(column.values) * 2 >= text.requirements:
            lettered = any(is_id(value.strip("[]:.")) for value in column.values)
            candidates += [column] if column.index < text.index or (lettered and not column.name) else []
    return min(candidates, key=preference, default=None)


def named_column(columns: Sequence[Column], wanted: str) -> Column | None:
    """The column with this header, or else with this letter or number."""
    by_header = [column for column in columns if column.header.casefold() == wanted.casefold()]
    by_name = [column for column in columns if column.name and column.name == plain_name(wanted)]
    by_place = [column for column in columns if wanted.upper() in (letter(column.index), str(column.index + 1))]
    return next(iter(by_header + by_name + by_place), None)


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
