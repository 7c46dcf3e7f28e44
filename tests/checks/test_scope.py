"""Findings come only from text that binds, and respect the headings above it."""

from pathlib import Path

import pytest

OPEN = "If the tank is full, the unit shall open the valve."
CLOSE = "If the pump is hot, the unit shall close the valve."
FORMAL = [f"FR-{number}: The unit shall light lamp {number}." for number in range(1, 21)]


@pytest.fixture
def found(cega, in_process, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*paragraphs):
        Path("srs.md").write_text("\n\n".join(paragraphs), encoding="utf-8")
        return [finding["code"] for finding in cega("check", "srs.md", "--format", "json").json["findings"]]

    return run


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("## Filling", "## Safety", ["conflict", "duplicate"]),
        ("## Manual mode", "## Automatic mode", []),
        ("## Use case: fill", "## Use case: drain", []),
        ("## Manual mode", "## Safety", ["conflict"]),
    ],
)
def test_requirements_of_two_modes_neither_clash_nor_repeat(found, first, second, expected):
    beep = "The unit shall sound the horn."
    assert found("# Tank", first, OPEN, beep, second, CLOSE, beep) == expected


def test_in_a_formal_document_a_description_may_be_loose(found):
    loose = "If the lid is open and the fan is hot or the tank is dry, the unit beeps quickly."
    assert found(loose) == ["and-or-precedence", "vague-time"]
    assert found(loose, *FORMAL) == []
    assert found(*FORMAL, f"FR-21: {loose}") == ["and-or-precedence", "vague-time"]


def test_a_traceability_matrix_only_quotes(found):
    quoted = ["CUST-1: The unit shall light lamp 1.", "CUST-2: The unit shall be easy to use."]
    assert found("# Lamps", *FORMAL, "# More", *quoted) == ["duplicate", "vague-term"]
    assert found("# Lamps", *FORMAL, "# Traceability matrix", *quoted) == []


def test_sentences_with_one_id_count_as_one_requirement(checked):
    assert checked(f"FR-1: {OPEN} Otherwise, the unit shall beep. / FR-2: The unit shall blink.").requirements == 2
