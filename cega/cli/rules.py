"""`cega rules`: the rules that read an SRS, and those that check it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Annotated

import typer

from cega.cli import console
from cega.cli.console import Format, FormatOption
from cega.cli.explain import FolderOption, settings_in
from cega.errors import InputError, Notice, did_you_mean
from cega.extraction import packs
from cega.extraction.options import ExtractionOptions
from cega.extraction.vocabulary import Vocabulary
from cega.output import extraction_rules, findings_rules

if TYPE_CHECKING:
    from cega.checks.model import Rule as CheckRule


def command(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[NAME]", help="A rule, a finding's code or a word list.", show_default=False),
    ] = None,
    output: FormatOption = Format.text,
    folder: FolderOption = None,
) -> None:
    """List the rules that read and check an SRS, or explain one.

    The examples in your own rule packs are run as tests. Exit status 1 says that one of them failed.
    """
    from cega.checks.catalogue import catalogue

    settings = settings_in(folder)
    pack = packs.load_rules(settings.extraction)
    reading, checking, words = pack.rules, catalogue(settings.check), Vocabulary(pack.words).lists
    if name is None:
        words = {}
    else:
        known = [*reading, *checking, *words]
        reading = {key: rule for key, rule in reading.items() if name in (key, rule.number)}
        checking = {key: rule for key, rule in checking.items() if key == name}
        words = {key: entries for key, entries in words.items() if key == name}
        if not (reading or checking or words):
            raise InputError(f"there is no rule '{name}'", hint=did_you_mean(name, known) or "'cega rules' lists them.")
    failures = _failures(reading.values(), settings.extraction)
    if output is Format.json:
        result = {
            "extraction": [extraction_rules.rule_json(rule) for rule in reading.values()],
            "checks": [findings_rules.rule_json(rule) for rule in checking.values()],
            "words": {key: list(entries) for key, entries in words.items()},
        }
        console.show_json(result, failures)
    elif name is None:
        console.show(_overview(reading, checking))
    else:
        parts = [*map(extraction_rules.rule_text, reading.values()), *map(findings_rules.rule_text, checking.values())]
        console.show("\n\n".join([*parts, *(extraction_rules.word_list_text(*entry) for entry in words.items())]))
    console.warn(failures)
    if failures:
        raise typer.Exit(1)


def _overview(reading: Mapping[str, packs.Rule], checking: Mapping[str, CheckRule]) -> str:
    return (
        f"How text is read\n{extraction_rules.rules_text(reading.values())}"
        f"\n\nWhat 'cega check' finds\n{findings_rules.rules_text(checking.values())}"
        "\n\n'cega rules NAME' explains one, with an example."
    )


def _failures(rules: Iterable[packs.Rule], options: ExtractionOptions) -> list[Notice]:
    own = [rule for rule in rules if not rule.built_in]
    if not own:
        return []
    from cega.extraction.examples import failure_of
    from cega.extraction.extractor import Extractor

    extractor = Extractor(options)
    return [
        Notice("rule-example-fails", f"{rule.place}: the example of '{rule.name}' fails: {failure}")
        for rule in own
        if (failure := failure_of(rule, extractor))
    ]
