"""What a user can say about how their documents are read."""

from __future__ import annotations

from dataclasses import dataclass

from cega.errors import InputError
from cega.files.text import known_encoding
from cega.files.yaml_nodes import Node

READING_KEYS = ("text_column", "id_column", "sheet", "encoding", "include", "exclude")


@dataclass(frozen=True, slots=True)
class ReadingOptions:
    """Whatever is left out is worked out from the document."""

    text_column: str | None = None
    """The heading, letter or number of the column that holds the requirements; in ReqIF, the attribute."""
    id_column: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    """The code page of text files that are not Unicode."""
    include: tuple[str, ...] = ()
    """Read only these sections, each given by its number or title."""
    exclude: tuple[str, ...] = ()


def read_reading_options(node: Node) -> ReadingOptions:
    """The `reading:` key of cega.yaml."""
    fields = {key: value for key, value in node.fields(READING_KEYS).items() if not value.is_empty}

    def text(key: str) -> str | None:
        return fields[key].text().strip() if key in fields else None

    def texts(key: str) -> tuple[str, ...]:
        return fields[key].texts() if key in fields else ()

    if encoding := text("encoding"):
        try:
            known_encoding(encoding)
        except InputError as error:
            raise fields["encoding"].error(error.message, error.hint) from None
    return ReadingOptions(
        text("text_column"), text("id_column"), text("sheet"), encoding, texts("include"), texts("exclude")
    )
