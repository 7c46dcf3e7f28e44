"""What `init` and `extract` tell the user."""

from __future__ import annotations

import re
from pathlib import Path

from cega.output.terminal import wrapped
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
    steps = {
        f"Edit {BENCHMARK_FILE} until it says what the SRS should say. For the questions to ask:": "checklist",
        "Get the estimate. It names the probabilities that it needs in the profile:": "predict",
        "When the SRS changes, carry your review over to it:": "extract",
    }
    lines = [
        reading_text(review.sentences),
        "",
        wrapped(f"Wrote {listed(review.files)}{_within(folder)}."),
        "",
        "Next:",
    ]
    for number, (step, command) in enumerate(steps.items(), 1):
        lines += [wrapped(step, f"  {number}. "), f"       {command_for(command, folder)}"]
    return "\n".join(lines)


def update_text(update: Update, dry_run: bool) -> str:
    lines = [reading_text(update.sentences), ""]
    if update.changes:
        lines += ["Changes since the last draft:", *(_change_text(change, dry_run) for change in update.changes), ""]
    elif update.files:
        lines.append("No cause, effect or constraint has changed.")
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
    return [wrapped(f"Next: {step}, then run"), f"  {command_for('predict', update.folder)}"]


def _change_text(change: Change, dry_run: bool) -> str:
    head = f"{change.kind} {change.id}"
    head += f" ({listed(change.requirements, 3)})" if change.requirements else ""
    head += ", as the review asked" if change.agrees_with_review else ""
    if change.was is not None:
        details = [f"{label}: {v}" for label, v in (("was", change.was), ("now", change.now)) if v != change.id]
    else:
        details = [change.text] if change.text and change.kind != "constraint" else []
    if change.perhaps and dry_run:
        details.append(f"If it was only reworded, keep its review with --rename {change.id}={change.perhaps}")
    elif change.perhaps:
        details.append(f"Perhaps it was reworded as {change.perhaps}.")
    indent = " " * 14
    lines = [wrapped(head, f"  {change.change:<10}"), *(wrapped(" ".join(d.split()), indent) for d in details)]
    return "\n".join(lines)


def _within(folder: Path) -> str:
    return "" if folder == Path() else f" in {folder}"
