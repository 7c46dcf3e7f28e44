"""The checklist as a Markdown task list, which also reads well as plain text, and as a table to fill in."""

from __future__ import annotations

import re
from collections.abc import Sequence

from cega.output.csv_table import csv_table
from cega.review.checklist import ChecklistItem
from cega.wording import listed

_MARKUP = re.compile(r"[\\`*\[\]~]|<(?=\S)|&(?=#?\w+;)|(?<!\w)_|_(?!\w)")
_INTRODUCTION = """\
# Review checklist

Answer from what you know of the system, and not from the SRS alone. Where the graph is wrong, correct benchmark.yaml.
Each question ends with the kind of fault that it looks for."""


def checklist_text(items: Sequence[ChecklistItem]) -> str:
    blocks = [_INTRODUCTION]
    for item in items:
        title = item.text if item.kind == "graph" else f"{item.id}: {item.text}"
        where = f" ({listed(item.requirements, 6)})" if item.requirements and item.kind != "unread" else ""
        blocks.append(f"## {_literal(title + where)}")
        blocks += [f"> {_literal(sentence)}" for sentence in item.sentences]
        blocks += map(_literal, item.logic)
        blocks.append("\n".join(f"- [ ] {_literal(q.text)} ({q.looks_for})" for q in item.questions))
    return "\n\n".join(blocks) + "\n"


def checklist_csv(items: Sequence[ChecklistItem]) -> str:
    header = ("kind", "element", "requirements", "text", "logic", "looks_for", "question", "answer")
    rows = (
        (i.kind, i.id, ", ".join(i.requirements), i.text, "; ".join(i.logic or i.sentences), q.looks_for, q.text, "")
        for i in items
        for q in i.questions
    )
    return csv_table(header, rows)


def _literal(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))
