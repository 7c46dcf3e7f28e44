"""What `init` and `extract` tell the user."""

from __future__ import annotations

import re
from pathlib import Path

from cega.output.terminal import table, wrapped
from cega.review.changes import Change
from cega.review.folder import BENCHMARK_FILE
from cega.review.reading_summary import ReadingSummary
from cega.review.start import NewReview
from cega.review.update import Update
from cega.wording import counted, listed

_LONGEST_SENTENCE = 300


def reading_text(summary: ReadingSummary) -> str:
    total = summary.read + summary.skipped + len(summary.unread)
    parts = (
        counted(summary.causes, "cause"),
        counted(summary.effects, "effect"),
        counted(summary.constraints, "constraint"),
    )
    lines = [
        wrapped(
            f"{counted(total, 'sentence')}: {summary.read:,} read, {summary.skipped:,} skipped as no requirement, "
            f"{len(summary.unread):,} could not be read."
        ),
        f"The graph has {listed(parts)}.",
    ]
    if summary.uncertain:
        lines.append(f"{counted(summary.uncertain, 'entry is', 'entries are')} marked 'uncertain': look there first.")
    if summary.unread:
        lines += ["", "Could not be read, and so in no graph:"]
    for unread in summary.unread:
        text = unread.text if len(unread.text) <= _LONGEST_SENTENCE else unread.text[:_LONGEST_SENTENCE] + "..."
        lines += [wrapped(f"{unread.source} ({unread.reason})", "  "), wrapped(" ".join(text.split()), "    ")]
    return "\n".join(lines)


def new_review_text(review: NewReview) -> str:
    folder = review.folder
    steps = [
        f"Edit {folder / BENCHMARK_FILE} until it says what the SRS should say. "
        f"'{command_for('checklist', folder)}' gives the questions to ask.",
        f"Run '{command_for('predict', folder)}'. It names the probabilities that it needs in the profile.",
        f"When the SRS changes, run '{command_for('extract', folder)}'. Your review carries over.",
    ]
    lines = [
        reading_text(review.sentences),
        "",
        wrapped(f"Wrote {listed(review.files)}{_within(folder)}."),
        "",
        "Next:",
    ]
    return "\n".join([*lines, *(wrapped(step, f"  {number}. ") for number, step in enumerate(steps, 1))])


def update_text(update: Update, dry_run: bool) -> str:
    lines = [reading_text(update.sentences), ""]
    if update.changes:
        rows = [(change.change, change.kind, _details(change)) for change in update.changes]
        lines += ["Changes since the last draft:", table((), rows), ""]
    if not update.files:
        return "\n".join([*lines, "The review is up to date. No file was changed.", *_next_step(update)])
    files = f"{listed(update.files)}{_within(update.folder)}"
    if dry_run:
        return "\n".join([*lines, wrapped(f"Nothing was written. Without --dry-run, this would change {files}.")])
    return "\n".join([*lines, wrapped(f"Updated {files}."), *_next_step(update)])


def command_for(name: str, folder: Path) -> str:
    """A command to type. Double quotes work in every shell."""
    path = str(folder) if re.fullmatch(r"[\w./\\:-]+", str(folder)) else f'"{folder}"'
    return f"cega {name}" if folder == Path() else f"cega {name} {path}"


def _next_step(update: Update) -> list[str]:
    if update.conflicts:
        step = f"settle {listed(update.conflicts, 10)}, listed under 'conflicts:' in {BENCHMARK_FILE}"
    elif any(change.change in ("added", "changed") and not change.agrees_with_review for change in update.changes):
        step = f"review what was added or changed in {BENCHMARK_FILE}"
    else:
        return []
    return [wrapped(f"Next: {step}, then run '{command_for('predict', update.folder)}'.")]


def _details(change: Change) -> str:
    where = f" [{listed(change.requirements, 3)}]" if change.requirements else ""
    if change.change == "reworded":
        was_id = change.was == change.id or change.now == change.id
        return f"{change.was} is now {change.now}{where}" if was_id else f"{change.id}: was '{change.was}'{where}"
    if change.change == "changed":
        text = f"{change.id}{where}: was '{change.was}', is now '{change.now}'"
    else:
        text = f"{change.id}{where}" + (f": {change.text}" if change.text and change.kind != "constraint" else "")
    if change.agrees_with_review:
        text += " (as the review asked)"
    return text + (f" (reworded as {change.perhaps}? See --rename.)" if change.perhaps else "")


def _within(folder: Path) -> str:
    return "" if folder == Path() else f" in {folder}"
