"""What logic findings say, and how they behave at their limits."""

from fractions import Fraction

import pytest

from cega.checks import deciding
from cega.checks.logic import Logic
from cega.documents.reading import read_string
from cega.engine.budget import Budget
from cega.errors import LimitError
from cega.extraction.extractor import extract
from cega.graph.profile import Odds, Profile

CONFLICT = (
    "FR-1: If the tank is full, the controller shall open the drain valve. / "
    "FR-2: The controller shall not open the drain valve while the pump is running."
)
DEAD = "FR-3: If the lid is open and the lid is not open, the lamp shall blink."


def cause_ids(text):
    return list(extract([read_string(text.replace(" / ", "\n\n"))]).graph.causes)


def test_a_conflict_names_both_requirements_and_the_situation(checked):
    (finding,) = checked(CONFLICT).findings
    assert finding.requirements == ("FR-2", "FR-1")
    assert "open the drain valve" in finding.words
    assert "the tank is full" in finding.witness.text and "the pump is running" in finding.witness.text
    assert finding.witness.probability is None


def test_a_profile_gives_the_probability(checked):
    full, running = cause_ids(CONFLICT)
    profile = Profile({full: Odds(Fraction(1, 10)), running: Odds(Fraction(3, 10))})
    witness = checked(CONFLICT, profile).findings[0].witness
    assert (witness.probability, witness.placeholders) == (pytest.approx(0.03), ())


@pytest.mark.parametrize(("default", "expected"), [(None, None), (Fraction(1, 2), 0.05)])
def test_a_probability_never_rests_on_a_placeholder_in_silence(checked, default, expected):
    full, running = cause_ids(CONFLICT)
    witness = checked(CONFLICT, Profile({full: Odds(Fraction(1, 10))}, default=default)).findings[0].witness
    assert (witness.probability, witness.placeholders) == (pytest.approx(expected), (running,))


def test_conflicts_grow_with_the_requirements_and_not_with_their_pairs(checked):
    opens = [f"O-{n}: If sensor {n} is wet, the unit shall open the vent." for n in range(1, 21)]
    closes = [f"C-{n}: If switch {n} is pressed, the unit shall close the vent." for n in range(1, 21)]
    findings = checked(" / ".join(opens + closes), select=("conflict",)).findings
    assert len(findings) < 40
    assert len({name for finding in findings for name in finding.requirements}) == 40


def test_a_gap_gives_the_value_with_its_unit(checked):
    text = "If the mass is below 2.5 kg, the arm shall lift it. / If the mass is above 2.5 kg, the arm shall beep."
    (finding,) = checked(text).findings
    assert finding.witness.text == "the mass is exactly 2.5 kg"


def test_an_ambiguity_shows_both_readings_and_where_they_differ(checked):
    (finding,) = checked("If the lid is up and the fan is hot or the tank is dry, the unit shall beep.").findings
    assert set(finding.readings) == {
        "(the lid is up AND the fan is hot) OR the tank is dry",
        "the lid is up AND (the fan is hot OR the tank is dry)",
    }
    assert finding.witness.text == "the tank is dry and the lid is not up"


def test_a_missing_value_is_marked_in_its_list(checked):
    text = "The mode is one of Heat, Cool and Dry. / If the mode is Heat or Dry, the unit shall start the fan."
    (finding,) = checked(text).findings
    assert (finding.words, finding.severity, finding.witness.text) == ("Cool", "warning", "the mode is Cool")


def test_a_lone_if_is_a_note_on_request(checked):
    text = "If the lid is open, the washer shall stop the drum."
    assert checked(text).findings == ()
    (finding,) = checked(text, select=("missing-else",)).findings
    assert (finding.severity, finding.witness.text) == ("note", "the lid is not open")
    assert checked(f"{text} Otherwise, the washer shall beep.", select=("missing-else",)).findings == ()


def test_one_hard_question_does_not_sink_the_rest(checked, monkeypatch):
    def too_hard(*_, **__):
        raise LimitError("too hard")

    monkeypatch.setattr(Logic, "witness", too_hard)
    result = checked(f"{CONFLICT} / {DEAD}")
    assert [finding.code for finding in result.findings] == ["dead-effect"]
    assert not result.complete
    assert "conflict check" in result.warnings[-1].message and "FR-1" in result.warnings[-1].message


def test_one_slow_check_does_not_sink_the_rest(checked, monkeypatch):
    def run_within(budget, function, checks, *arguments):
        if any(check.find is deciding.find_conflicts for check in checks):
            raise budget.out_of_time()
        return function(checks, *arguments)

    monkeypatch.setattr(deciding, "run_within", run_within)
    result = checked(f"{CONFLICT} / {DEAD}", budget=Budget(timeout=5))
    assert [finding.code for finding in result.findings] == ["dead-effect"]
    assert [warning.code for warning in result.warnings] == ["check-unfinished"]


def test_a_probability_needs_no_numbers_for_unrelated_constraints(checked):
    full, running = cause_ids(CONFLICT)
    gears = "If the gear is PARK, the car shall beep. / If the gear is DRIVE, the car shall blink."
    profile = Profile({full: Odds(Fraction(1, 10)), running: Odds(Fraction(3, 10))})
    witness = checked(f"{CONFLICT} / {gears}", profile).findings[0].witness
    assert (witness.probability, witness.placeholders) == (pytest.approx(0.03), ())


@pytest.mark.parametrize(
    ("text", "severity"),
    [
        ("The lift shall open the doors, depending on the load.", "warning"),
        ("The lift shall open the doors (the rear one depending on the load).", "note"),
        ("The record shall consist of a time and a code depending on the fault.", "note"),
    ],
)
def test_an_unread_condition_that_only_describes_is_a_note(checked, text, severity):
    assert [finding.severity for finding in checked(text, select=("unread-condition",)).findings] == [severity]
