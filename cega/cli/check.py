"""`cega check`: a draft's faults of logic and wording."""

from __future__ import annotations

import json
import os
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cega.checks.baseline import BASELINE_FILE, Baseline, baseline_text, load_baseline
from cega.checks.catalogue import select as select_rules
from cega.checks.model import CheckResult
from cega.checks.options import CheckOptions, split_codes
from cega.cli import console, srs
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.documents.options import ReadingOptions
from cega.errors import InputError
from cega.files.atomic import write_atomically
from cega.graph.profile_file import load_profile
from cega.output.findings_json import findings_json
from cega.output.findings_text import findings_text
from cega.output.sarif import sarif_log
from cega.review.folder import profile_path, srs_paths
from cega.review.settings import SETTINGS_FILE, Settings, load_settings
from cega.wording import counted

if TYPE_CHECKING:
    from cega.extraction.model import Extraction


class CheckFormat(StrEnum):
    text = "text"
    brief = "brief"
    json = "json"
    sarif = "sarif"


class FailOn(StrEnum):
    error = "error"
    warning = "warning"
    note = "note"
    never = "never"


def _option(flag: str, metavar: str | None, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, show_default=False, case_sensitive=False)


_PATHS = typer.Argument(metavar="[SRS...|DIR]", help="SRS files, or a review folder.", show_default="this folder")
_SELECT = _option("--select", "CODES", "Show only these: rule codes with commas, or default, logic, wording or all.")
_IGNORE = _option("--ignore", "CODES", "Leave these rules out.")
_FAIL_ON = _option("--fail-on", None, "The least severity that gives exit status 1; warning unless set.")
_BASELINE = _option("--baseline", "FILE", f"The file of known findings; {BASELINE_FILE} unless set.")
_UPDATE = _option("--update-baseline", None, "Record today's findings as known, so that only new ones are shown.")
_NO_BASELINE = _option("--no-baseline", None, "Show the known findings too.")
_RULES = _option("--rules", "FILE", "A pack of your own wording rules.")
_PROFILE = _option("--profile", "FILE", "A profile, to give each situation its probability.")


def command(
    paths: Annotated[list[Path] | None, _PATHS] = None,
    select: Annotated[list[str] | None, _SELECT] = None,
    ignore: Annotated[list[str] | None, _IGNORE] = None,
    fail_on: Annotated[FailOn | None, _FAIL_ON] = None,
    baseline: Annotated[Path | None, _BASELINE] = None,
    update_baseline: Annotated[bool, _UPDATE] = False,
    no_baseline: Annotated[bool, _NO_BASELINE] = False,
    rules: Annotated[list[Path] | None, _RULES] = None,
    profile: Annotated[Path | None, _PROFILE] = None,
    output: Annotated[CheckFormat, console.FORMAT_OPTION] = CheckFormat.text,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
    text_column: srs.TextColumnOption = None,
    id_column: srs.IdColumnOption = None,
    sheet: srs.SheetOption = None,
    encoding: srs.EncodingOption = None,
) -> None:
    """Find where a draft contradicts itself, leaves a case open, or cannot be tested.

    It needs only the SRS: try 'cega check srs.docx'. 'cega rules' lists what it looks for.

    To accept one finding, write this in a file cega.yaml beside the SRS, with your own id, code and reason:

    \b
    check:
      suppress:
        - requirement: FR-3
          code: conflict
          reason: An interlock prevents it.
    """
    from cega.checks.run import check_against

    if no_baseline and (baseline or update_baseline):
        raise InputError("--no-baseline cannot go with --baseline or --update-baseline", hint="Leave one of them out.")
    budget = budget_from(max_memory, timeout)
    folder, settings, files = _target(paths or [Path()])
    options = _options(settings.check, select, ignore, fail_on, rules)
    select_rules(options)  # A mistyped code is reported before a long document is read.
    named = baseline or options.baseline
    baseline = named or folder / BASELINE_FILE
    has_baseline = not no_baseline and _has_baseline(baseline, required=bool(named) and not update_baseline)
    known = load_baseline(baseline) if has_baseline else Baseline()
    is_review = _is_review(files, folder, settings)
    profile = profile or (profile_path(folder, settings) if is_review else None)
    weights = load_profile(profile) if profile else None
    reading = srs.reading_options(text_column, id_column, sheet, encoding, settings.reading if is_review else None)

    result, updated = check_against(known, _extract(files, reading, settings), options, weights, budget)
    console.warn(result.warnings)
    if update_baseline:
        write_atomically(baseline, baseline_text(updated))
        console.tell(f"Recorded {counted(len(updated.known), 'known finding')} in {baseline}.")
        result = replace(result, findings=(), known=(*result.findings, *result.known), failed=False)
    _show(result, output, has_baseline or update_baseline)
    if result.failed or not result.complete:
        raise typer.Exit(1 if result.failed else 2)


def _target(paths: list[Path]) -> tuple[Path, Settings, list[Path]]:
    """The folder whose cega.yaml applies, its settings, and the files. Loose files take the nearest settings."""
    if folders := [path for path in paths if path.is_dir()]:
        if len(paths) > 1:
            raise InputError("a folder cannot be checked along with others", str(folders[0]), "Check each alone.")
        settings = load_settings(folders[0])
        return folders[0], settings, [Path(os.path.normpath(path)) for path in srs_paths(folders[0], settings)]
    folder = next((place for place in (paths[0].parent, Path()) if (place / SETTINGS_FILE).is_file()), Path())
    # A file that is named twice would repeat every one of its requirements.
    return folder, load_settings(folder), list({os.path.realpath(path): path for path in paths}.values())


def _is_review(files: list[Path], folder: Path, settings: Settings) -> bool:
    """Whether the folder's columns, sections and profile are meant for these files."""
    own = {os.path.realpath(folder / name) for name in settings.srs}
    return (folder / SETTINGS_FILE).is_file() and (not own or all(os.path.realpath(file) in own for file in files))


def _options(
    options: CheckOptions,
    select: list[str] | None,
    ignore: list[str] | None,
    fail_on: FailOn | None,
    rules: list[Path] | None,
) -> CheckOptions:
    """--select replaces cega.yaml's, and brings back a code that it ignores. --ignore and --rules add."""
    selected, ignored = (split_codes(" ".join(codes or ())) for codes in (select, ignore))
    return replace(
        options,
        select=tuple(selected) or options.select,
        ignore=(*(code for code in options.ignore if code not in selected), *ignored),
        fail_on=fail_on.value if fail_on else options.fail_on,
        rules=(*options.rules, *(rules or ())),
        places=(*options.places, *((code, "--select") for code in selected), *((code, "--ignore") for code in ignored)),
    )


def _has_baseline(path: Path, *, required: bool) -> bool:
    if required and not path.exists():
        raise InputError("there is no such baseline", str(path), "Make it with 'cega check --update-baseline'.")
    return path.exists()


def _extract(files: list[Path], reading: ReadingOptions, settings: Settings) -> Extraction:
    from cega.extraction.extractor import extract

    return extract(srs.read_documents(files, reading), settings.extraction)


def _show(result: CheckResult, output: CheckFormat, has_baseline: bool) -> None:
    if output is CheckFormat.json:
        console.show_json(findings_json(result), result.warnings)
    elif output is CheckFormat.sarif:
        console.show(json.dumps(sarif_log(result, has_baseline=has_baseline), allow_nan=False, indent=2))
    else:
        console.show(findings_text(result, brief=output is CheckFormat.brief))
