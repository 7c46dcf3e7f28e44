"""What a format's reader is given, and what it gives: paragraphs, headings and notes, in reading order."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Literal

from cega.documents.cues import is_requirement
from cega.documents.model import Location
from cega.documents.options import ReadingOptions
from cega.documents.passage import Passage
from cega.errors import InputError, LimitError, Notice
from cega.files.text import decode, with_line_feeds
from cega.wording import counted, listed

MAX_NESTING = 100
MAX_LINES = 1_000_000
LIST_INDENT = 4
"""The indent, in characters, that stands for one level of a list."""

UNKNOWN_FORMAT = "this is not a kind of file that cega reads"
SAVE_AS = "Save it as text, Markdown, .docx, PDF, HTML, .xlsx, CSV or ReqIF."

Kind = Literal["text", "heading", "note", "footnote"]
Trace = Literal["section", "table", None]
"""Why a block may repeat a requirement: its section is about tracing, or its table has a column for that."""
Omission = Literal["deleted", "template", "code", "hidden", "margin", "askew", "note"]

_OMISSIONS: dict[Omission, str] = {
    "deleted": "marked as deleted",
    "template": "a template with <placeholders>",
    "code": "in a code block",
    "margin": "a running header or footer",
    "hidden": "hidden text",
    "note": "in a note, rationale or comment",
    "askew": "set at an angle to its page",
}


@dataclass(slots=True)
class Block:
    passage: Passage
    kind: Kind = "text"
    level: int = 0
    """Of a heading, from 1; 0 where the format does not say."""
    marker: str = ""
    """The bullet or number in front of the text."""
    indent: float = 0
    id: str | None = None
    hidden_id: str | None = None
    """Counts only where no id can be seen."""
    record: int = 0
    """Blocks of one table row or ReqIF object share this number, and the id of any of them."""
    trace: Trace = None
    headings: tuple[str, ...] = ()
    section_id: str | None = None
    """The id that a heading, or a line of its own above, gives it."""

    @property
    def text(self) -> str:
        return self.passage.text


@dataclass(slots=True)
class Source:
    """One file that is being read, and what there is to say about it."""

    name: str
    options: ReadingOptions = field(default_factory=ReadingOptions)
    on_progress: Callable[[int, int], None] = lambda done, total: None
    new_record: Callable[[], int] = field(default_factory=lambda: count(1).__next__)
    _warnings: list[Notice] = field(default_factory=list)
    _omitted: dict[Omission, list[Location]] = field(default_factory=dict)

    def progress(self, done: int, total: int, *, assembling: bool = False) -> None:
        """Taking the file apart is about three quarters of the work, and making sentences of it the rest."""
        self.on_progress(3 * total + done if assembling else 3 * done, 4 * total)

    def decoded(self, data: bytes) -> str:
        decoded = decode(data, self.name, self.options.encoding)
        self.pass_on(decoded.warnings)
        if "\0" in decoded.text.rstrip("\0"):
            raise InputError(UNKNOWN_FORMAT, self.name, SAVE_AS)
        return with_line_feeds(decoded.text)

    def decoded_lines(self, data: bytes) -> str:
        """For the formats in which each line is kept with its place."""
        text = self.decoded(data)
        if text.count("\n") > MAX_LINES:
            raise LimitError(f"the file has more than the limit of {MAX_LINES:,} lines", self.name, "Split it.")
        return text

    def warn(self, code: str, message: str, place: Location | str | None = None) -> None:
        self._warnings.append(Notice(code, f"{place or self.name}: {message}"))

    def pass_on(self, warnings: tuple[Notice, ...]) -> None:
        self._warnings += warnings

    def omit(self, reason: Omission, text: str, location: Location) -> None:
        """Record text that is left out, so that no requirement goes in silence."""
        if is_requirement(text):
            self._omitted.setdefault(reason, []).append(location)

    def too_deep(self) -> LimitError:
        return LimitError(f"the text is nested more than {MAX_NESTING} levels deep", self.name, "Flatten it.")

    def warnings(self) -> tuple[Notice, ...]:
        omissions = (
            Notice(
                f"left-out-{reason}",
                f"left out {counted(len(places), 'passage')} worded as a requirement but {_OMISSIONS[reason]}: "
                f"{some_places(places)}.",
            )
            for reason, places in self._omitted.items()
        )
        return (*dict.fromkeys(self._warnings), *omissions)


def some_places(places: list[Location]) -> str:
    return listed(dict.fromkeys(map(str, places)), most=5)
