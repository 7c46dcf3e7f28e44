"""Help for readers who are not programmers: commands grouped by job, and arguments without their Python types."""

from __future__ import annotations

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

COMMANDS = {
    "Start a review": ("example", "init", "extract", "check"),
    "Review": ("checklist", "faults", "profile", "predict", "inputs"),
    "Hand on the result": ("report", "graph", "tests", "export"),
    "See how text is read": ("sentences", "explain", "rules", "schema"),
    "Follow the project to release": ("phases", "plan", "growth", "stability", "sites"),
}


# Typer's context and formatter classes have no public names, hence Any.
class GroupedCommands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for title, names in COMMANDS.items():
            with formatter.section(title):
                formatter.write_dl([(f"{name:9}", _summary(self.commands[name].help)) for name in names])


class PlainCommand(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [*(name for name, _ in self._described(ctx, "argument")), "[OPTIONS]"]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        for title, kind in (("Arguments", "argument"), ("Options", "option")):
            if rows := self._described(ctx, kind):
                with formatter.section(title):
                    formatter.write_dl(rows)

    def _described(self, ctx: Any, kind: str) -> list[tuple[str, str]]:
        rows = []
        for parameter in self.get_params(ctx):
            if parameter.param_type_name == kind and (row := parameter.get_help_record(ctx)):
                name = parameter.metavar if kind == "argument" and parameter.metavar else row[0]
                rows.append((name, _without_noise(row[1])))
        return rows


def _summary(description: str | None) -> str:
    return " ".join((description or "").split("\n\n")[0].split())


def _without_noise(description: str) -> str:
    description = re.sub(r"\[default: \((.*)\)", r"[default: \1", description)
    return re.sub(r"; x>=\d+(?=\])| *\[x>=\d+\]", "", description)
