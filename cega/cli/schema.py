"""cega schema"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from cega.cli.console import Format, show
from cega.errors import InputError, did_you_mean
from cega.output.schemas import SCHEMAS
from cega.wording import listed

_OTHER_NAMES = {"actual": "graph", "benchmark": "graph", "cega": "settings", "config": "settings"}


def command(
    kind: Annotated[
        str,
        typer.Argument(
            metavar="KIND",
            help="graph, profile, settings or history; or a file's name, such as cega.yaml.",
            show_default=False,
        ),
    ],
    _output_format: Annotated[Format, typer.Option("--format", hidden=True)] = Format.json,
) -> None:
    """Print the JSON Schema of a review's file, with which an editor completes and checks it.

    Keep it with '> graph.schema.json', and start the YAML file with
    '# yaml-language-server: $schema=graph.schema.json'.
    """
    name = Path(kind).stem.lower()
    schema = SCHEMAS.get(_OTHER_NAMES.get(name, name))
    if schema is None:
        hint = did_you_mean(name, SCHEMAS) or f"Name {listed(SCHEMAS, last='or')}."
        raise InputError(f"there is no schema for '{kind}'", None, hint)
    show(json.dumps(schema(), indent=2))
