"""The `cega` command. Each subcommand is the function `command` in the module of its name."""

from __future__ import annotations

import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from cega import __version__
from cega.cli.console import tell
from cega.cli.help import COMMANDS, GroupedCommands, PlainCommand
from cega.errors import CegaError


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"cega {__version__}")
        raise typer.Exit


def _cega(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Estimate software reliability from a requirements specification (SRS), before any code exists.

    New here? Run 'cega example demo', then 'cega predict demo'.

    Exit status: 0 done, 1 a gate or check failed, 2 bad input or a limit.
    """


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        cls=GroupedCommands,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_cega)
    known = [name for names in COMMANDS.values() for name in names]
    # Loading only the command that runs keeps start-up short.
    for name in [name for name in arguments[:1] if name in known] or known:
        app.command(name, cls=PlainCommand)(importlib.import_module(f"cega.cli.{name}").command)
    return app


def main(arguments: Sequence[str]) -> int:
    """Run one command and return its exit status."""
    try:
        _app(arguments)(list(arguments), prog_name="cega")
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else 0
    except CegaError as error:
        tell("error: " + str(error).replace("\n", "\n  "))
        return 2
    except MemoryError:
        tell("error: the machine ran out of memory\n  Close other programs, or split the input.")
        return 2
    return 0


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe on Windows would otherwise get a code page that lacks most of a document's characters.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    try:
        status = main(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 141
    sys.exit(status)
