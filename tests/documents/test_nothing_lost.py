"""However a document is put together, each requirement is read or named in a warning."""

import random

import pytest

from cega.documents import blocks
from tests.documents import writers

LABELS = ["", "", "FR-{n} ", "[SR-{n}] ", "3.1.{n} ", "{n}. ", "a) ", "- ", "ID: ", "Description: ", "Note: "]
FILLERS = [
    *("3.1 Pump", "3.1.2 Deleted", "Contents", "Traceability", "Rationale", "Rationale:", "Priority", "High", "FR-99"),
    *("ID", "Requirement", "Comment", "Status", "Deleted", "If the tank is full:", "the key is on", "End_Req", "12"),
    *("Table 1: Limits", "It has these parts:", "[SR-98]", ""),
]


def document(chance):
    """Paragraphs and tables, and the word that marks each requirement in them."""
    marks = []

    def words():
        if chance.random() < 0.5:
            return chance.choice(FILLERS)
        marks.append(f"valve{len(marks)}x")
        label = chance.choice(LABELS).format(n=len(marks))
        return f"{label}The pump shall open {marks[-1]}{chance.choice(['.', '.', '', ':', ' 4'])}"

    def table():
        width = chance.randint(1, 3)
        return [[words() for _ in range(width)] for _ in range(chance.randint(1, 4))]

    return [table() if chance.random() < 0.3 else words() for _ in range(chance.randint(1, 8))], marks


def as_word(parts):
    return writers.docx(
        writers.paragraph("Plant"),
        *(
            writers.paragraph(part) if isinstance(part, str) else writers.table(*(writers.row(*row) for row in part))
            for part in parts
        ),
    )


def as_text(parts):
    return "Plant\n\n" + "\n\n".join(
        part if isinstance(part, str) else "\n".join(f"| {' | '.join(row)} |" for row in part) for part in parts
    )


@pytest.mark.parametrize(("name", "write"), [("a.docx", as_word), ("a.txt", as_text), ("a.md", as_text)])
def test_no_requirement_goes_in_silence(reading, monkeypatch, name, write):
    omitted, omit = [], blocks.Source.omit

    def recording(source, reason, text, location):
        omitted.append(text)
        omit(source, reason, text, location)

    monkeypatch.setattr(blocks.Source, "omit", recording)
    for seed in range(150):
        parts, marks = document(random.Random(seed))
        omitted.clear()
        read = reading(name, write(parts))
        if not {"unread-column", "reworded-in-trace-table"} & set(read.warnings):
            accounted_for = " ".join(read.texts + omitted)
            assert [mark for mark in marks if mark not in accounted_for] == [], parts
