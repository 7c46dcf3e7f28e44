"""A profile as a CSV or Excel table, put into the shape of the YAML file so that one reader checks both."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from cega.errors import InputError
from cega.files.tables import Row, Table, read_tables
from cega.files.yaml_nodes import Node
from cega.graph import quantities
from cega.graph.expression import is_id
from cega.wording import listed

_HEADINGS = {
    "cause": ("cause", "id", "cause id", "causes", "name", "event"),
    "p": ("p", "probability", "prob", "chance", "likelihood", "value"),
    "low": ("low", "lower", "min", "minimum", "range low"),
    "high": ("high", "upper", "max", "maximum", "range high"),
    "range": ("range",),
    "given": ("given",),
    "otherwise": ("otherwise",),
    "group": ("group", "choice", "choices", "choice group"),
}
_SETTINGS = ("demand", "rate", "mission", "default")
_PERCENT = re.compile(r"[(\[]?\s*(?:in )?(?:%|percent)\s*[)\]]?")
_RANGE_DASH = re.compile(r"\s*(?:\.\.|;|, |\bto\b|–|(?<![eE])-)\s*")
_HINT = "Head one column 'cause' and another 'p'."
_ROWS_ABOVE_HEADER = 30


def table_as_nodes(path: Path) -> Node:
    sheets = [sheet for table in read_tables(path) if (sheet := _Sheet.found_in(table))]
    named = [sheet for sheet in sheets if (sheet.table.sheet or "").lower() == "profile"]
    sheets = named or [sheet for sheet in sheets if not sheet.table.hidden] or sheets
    if not sheets:
        raise InputError("this is not a profile: no row has the headings of one", str(path), _HINT)
    if len(sheets) > 1:
        message = f"the sheets {listed(repr(sheet.table.sheet) for sheet in sheets)} all look like profiles"
        raise InputError(message, str(path), "Name the one to use 'profile'.")
    return sheets[0].as_nodes()


class _Sheet:
    def __init__(self, table: Table, header: Row | None, columns: dict[str, int]) -> None:
        self.table, self.header, self.columns = table, header, columns

    @staticmethod
    def found_in(table: Table) -> _Sheet | None:
        for row in table.rows[:_ROWS_ABOVE_HEADER]:
            columns = _columns(row)
            if "cause" in columns and "p" in columns:
                return _Sheet(table, row, columns)
        first = [cell for cell in table.rows[0].cells if cell]
        is_bare = len(first) == 2 and table.rows[0].cells[0] and _is_probability(first[1])
        return _Sheet(table, None, {"cause": 0, "p": 1}) if is_bare else None

    def as_nodes(self) -> Node:
        self._check_header()
        top: dict[str, Node] = {}
        causes: dict[str, Node] = {}
        groups: dict[str, dict[str, Node]] = {}
        seen: dict[str, Node] = {}
        for row in self._rows():
            key, value = self._cell(row, "cause"), self._cell(row, "p")
            name = key.text().removesuffix(":")
            if name in seen:
                raise key.error(f"'{name}' is repeated from row {seen[name].line}", "Keep one of the two rows.")
            seen[name] = key
            if name.lower() == "default" or (name.lower() in _SETTINGS and not _is_probability(value.text())):
                top[name.lower()] = value
            elif not is_id(name):
                raise key.error(f"'{name}' is not a cause's id", "Use the ids in benchmark.yaml, and '#' before notes.")
            else:
                group = _group_name(self._cell(row, "group").text())
                (groups.setdefault(group, {}) if group else causes)[name] = self._odds(row, key, bool(group))
        choices = [self._like(next(iter(group.values())), group) for group in groups.values()]
        root = Node(top, self.table.file, 1, 1)
        top |= {"causes": self._like(root, causes), "choices": self._like(root, choices)}
        return root

    def _odds(self, row: Row, key: Node, is_choice: bool) -> Node:
        fields = {name: cell for name in ("p", "given", "otherwise") if (cell := self._cell(row, name)).value}
        if is_choice and (tie := fields.get("given") or fields.get("otherwise")):
            raise tie.error("a cause in a group cannot have a 'given' too", "Empty one of the two cells.")
        ends = [self._cell(row, "low"), self._cell(row, "high")]
        if (both := self._cell(row, "range")).value:
            ends = [self._like(both, end) for end in _RANGE_DASH.split(both.text().strip("[]() "))]
        if any(end.value for end in ends):
            fields["range"] = self._like(ends[0], ends)
        odds = self._like(key, fields)
        odds.key = key
        return odds

    def _rows(self) -> Iterator[Row]:
        width = len(self.header.cells) if self.header else 2
        for row in self.table.rows:
            if (self.header and row.number <= self.header.number) or next(filter(None, row.cells)).startswith("#"):
                continue
            if self.header and row.cells == self.header.cells:
                continue
            # An unquoted 0,97 would otherwise pass for 0.
            p, following = (*row.cells[self.columns["p"] :], "", "")[:2]
            is_split = self.table.separator == "," and p == "0" and following.isdecimal() and len(following) > 1
            if is_split or any(row.cells[width:]):
                hint = "Write decimals with a point, and put quotes around a cell that has a comma in it."
                raise InputError("the row has more cells than there are columns", self.table.place(row), hint)
            if self._cell(row, "cause").value:
                yield row
            elif self._cell(row, "p").value:
                raise InputError("this probability has no cause beside it", self.table.place(row), "Add its id.")

    def _cell(self, row: Row, column: str) -> Node:
        index = self.columns.get(column)
        text = row.cells[index] if index is not None and index < len(row.cells) else ""
        is_percent = self.header and index is not None and _PERCENT.search(self.header.cells[index].lower())
        if is_percent and re.fullmatch(r"[\d.,]+", text):
            text += "%"
        return Node(text, self.table.file, row.line or row.number, (index or 0) + 1)

    def _check_header(self) -> None:
        """A misspelt 'given' must not pass for a column of notes."""
        for index, cell in enumerate(self.header.cells if self.header else ()):
            heading = _heading(cell)
            near = get_close_matches(heading, [name for name in _HEADINGS if len(name) > 3], n=1, cutoff=0.8)
            if self.header and index not in self.columns.values() and (near or heading in ("p", "probability", "low")):
                hint = f"Did you mean '{near[0]}'?" if near and near[0] != heading else "Give it another heading."
                raise InputError(f"cannot tell what the column '{cell}' is for", self.table.place(self.header), hint)

    @staticmethod
    def _like(node: Node, value: str | list[Node] | dict[str, Node]) -> Node:
        return Node(value, node.file, node.line, node.column)


def _columns(row: Row) -> dict[str, int]:
    headings = [_heading(cell) for cell in row.cells]
    found = {key: [headings.index(name) for name in names if name in headings] for key, names in _HEADINGS.items()}
    return {key: indexes[0] for key, indexes in found.items() if indexes}


def _heading(cell: str) -> str:
    return " ".join(re.split(r"[\s_:#-]+", _PERCENT.sub("", cell.lower()))).strip()


def _group_name(cell: str) -> str:
    """'Mode.' and 'mode' are one group, and a dash is none."""
    return " ".join(unicodedata.normalize("NFKC", cell).casefold().strip(".,;:-–— ").split())


def _is_probability(text: str) -> bool:
    try:
        quantities.probability(text)
    except ValueError:
        return False
    return True
