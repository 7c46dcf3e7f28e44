import pytest

from cega.errors import InputError

OPEN = "If the PIN is valid, the gate shall open."
FORMAL = " / ".join(f"The unit shall log fault {number}." for number in range(5))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{OPEN} Otherwise, the horn shall beep.", "not pin_valid"),
        (f"{OPEN} / If not, the horn shall beep.", "not pin_valid"),
        (f"{OPEN} In this case, the horn shall beep.", "pin_valid"),
        (f"{OPEN} Then the horn shall beep.", "pin_valid"),
        (f"{OPEN} The horn shall also beep.", "pin_valid"),
        (f"{OPEN} The horn shall beep.", "always"),
        (f"{OPEN} The lamp shall glow. Then the horn shall beep.", "always"),
        (f"{OPEN} If not, the lamp shall glow. In this case, the horn shall beep.", "not pin_valid"),
        (f"{OPEN} In this case, the lamp shall glow. Otherwise, the horn shall beep.", "not pin_valid"),
        (
            f"{OPEN} Otherwise, if the card is valid, the lamp shall glow. Otherwise, the horn shall beep.",
            "not pin_valid and not card_valid",
        ),
        (
            "If the key is 1, the fan shall run. If the key is 2, the fan shall stop. Otherwise, the horn shall beep.",
            "not (key_is_1 or key_is_2)",
        ),
        (f"If the lid is open, the fan shall run. / {OPEN} Otherwise, the horn shall beep.", "not pin_valid"),
        (
            "When a card is swiped, the gate shall check whether the PIN is valid. If so, the gate shall open."
            " If not, the horn shall beep.",
            "card_swiped and not pin_valid",
        ),
        ("When the lid is open, the unit shall inhibit the fan. Then the horn shall beep.", "lid_open"),
        ("Given the lid is not open // When the key is turned // Then the horn beeps", "not lid_open and key_turned"),
        ("R-1: If the lid is open, the horn shall: / R-1.a: beep / R-1.b: flash the lamp", "lid_open"),
        (
            "R-1: The horn shall beep if any of the following holds: / R-1.1: the lid is open / R-1.2: the fan is hot",
            "lid_open or fan_hot",
        ),
        (
            "The horn shall beep if all of the following hold: // - the lid is open // - any of the following: //"
            "   - the fan is hot //   - the belt is loose",
            "lid_open and (fan_hot or belt_loose)",
        ),
    ],
)
def test_conditions_carry_over(logic, text, expected):
    assert logic(text)["horn_beep"] == expected


def test_a_span_leaves_out_words_taken_from_the_sentence_before(extracted):
    reading = extracted(f"{OPEN} Otherwise, call the guard.").readings[-1]
    (effect,) = reading.effects
    assert (effect.text, effect.span.of(reading.sentence.text)) == ("the gate shall call the guard", "call the guard")


def test_items_with_their_own_ids_are_cited(extracted):
    graph = extracted("R-1: If the lid is open, the horn shall: / R-1.a: beep / R-1.b: flash the lamp").graph
    assert "srs.txt:3 R-1.a" in graph.effects["horn_beep"].source


def test_a_transition_needs_its_starting_state(extracted):
    text = (
        "When the key is turned, the pump shall change state from IDLE to RUN."
        " / When the key is turned, the pump shall change state from RUN to IDLE."
    )
    graph = extracted(text).graph
    assert [str(e.when) for e in graph.effects.values()] == [f"pump_state_{s} and key_turned" for s in ("idle", "run")]
    assert [constraint.id for constraint in graph.constraints] == ["exclusive(pump_state_idle, pump_state_run)"]


@pytest.mark.parametrize(
    ("sentence", "status"),
    [
        ("Rationale: the unit must be quiet at night.", "skipped"),
        ("A cycle means one wash and one rinse.", "skipped"),
        ("The unit has a drum and a pump.", "skipped"),
        ("The unit prints a label.", "skipped"),
        ("Is the drum balanced?", "skipped"),
        ("Source, target and time shall be logged.", "read"),
        ("True when the pilot is in control.", "skipped"),
        ("The unit will print a label.", "read"),
        ("When the lid opens, the drum stops.", "read"),
        ("(The unit shall print a label.)", "read"),
        ("This means that the unit shall print a label.", "read"),
        ("If the tank is empty, the controller shall.", "unread"),
        ("Otherwise, the unit shall print a label.", "unread"),
        ("The heater and the cooler are mutually exclusive.", "unread"),
    ],
)
def test_what_counts_as_a_requirement_among_shall_sentences(extracted, sentence, status):
    reading = extracted(f"{FORMAL} / {sentence}").readings[-1]
    assert reading.status == status
    assert (reading.reason is None) == (status == "read")


def test_a_document_with_no_shall_is_read_in_the_present_tense(logic):
    assert logic("The unit prints a label. / The user loads the paper.") == {"unit_print_label": "always"}


@pytest.mark.parametrize(
    "sentence",
    [
        "When the lid opens, the horn beeps.",
        "If the lid is open and the fan is hot or the key is set, the horn shall beep.",
    ],
)
def test_a_doubtful_reading_is_marked_in_the_graph(extracted, sentence):
    effects = extracted(f"{FORMAL} / {sentence}").graph.effects
    assert [name for name, effect in effects.items() if effect.uncertain] == ["horn_beep"]


def test_a_document_with_no_requirement_is_an_error_that_names_it(extracted):
    with pytest.raises(InputError, match=r"srs\.txt: no requirements found"):
        extracted("The unit has a drum and a pump.")
