"""What every command shares: results go to stdout, warnings to stderr."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Mapping
from enum import StrEnum
from typing import Annotated, Any

import typer

from cega.errors import Notice
from cega.output.terminal import harmless, wrapped


class Format(StrEnum):
    text = "text"
    json = "json"


class TableFormat(StrEnum):
    text = "text"
    json = "json"
    csv = "csv"


FORMAT_OPTION = typer.Option("--format", help="How to print the result.", case_sensitive=False)
FormatOption = Annotated[Format, FORMAT_OPTION]
TableFormatOption = Annotated[TableFormat, FORMAT_OPTION]


def show(text: str) -> None:
    print(harmless(text.removesuffix("\n")))


def show_json(result: Mapping[str, Any], warnings: Iterable[Notice] = (), *, one_line: bool = False) -> None:
    document = {**result, "warnings": [{"code": w.code, "message": w.message} for w in warnings]}
    print(json.dumps(document, allow_nan=False, indent=None if one_line else 2))


def warn(warnings: Iterable[Notice]) -> None:
    for warning in warnings:
        tell(wrapped(warning.message, f"warning [{warning.code}]: ", "  "))


def tell(text: str) -> None:
    """Say something beside the result."""
    sys.stdout.flush()
    print(harmless(text), file=sys.stderr, flush=True)
