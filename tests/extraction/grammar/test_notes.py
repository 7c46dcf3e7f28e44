"""What the grammar cannot read, or reads in two ways, it says."""

import pytest

from cega.extraction.grammar.tree import Fork, Join


def forks(tree):
    if isinstance(tree, Fork):
        return [tree.kind]
    return [kind for part in tree.parts for kind in forks(part)] if isinstance(tree, Join) else []


@pytest.mark.parametrize(
    ("sentence", "unread"),
    [
        ("The fan shall run at one of three speeds depending on the heat.", "depending on the heat"),
        ("The heater shall run, weather permitting.", "weather permitting"),
        ("The site shall offer a seat (if still on sale).", "if still on sale"),
        ("The unit shall guard the parts which, if lost, stop the plant.", "if lost"),
        ("The unit shall use these gains: (a) 2 if the load is high; (b) 1 by default.", "if the load is high"),
        ("A loud tone when the lid is open.", "A loud tone when the lid is open"),
    ],
)
def test_a_condition_that_is_not_in_the_logic_is_pointed_out(parse, sentence, unread):
    assert [span.of(sentence) for span in parse(sentence)[1].unread] == [unread]


@pytest.mark.parametrize(
    ("sentence", "doubt"),
    [
        ("If necessary, the operator may override the limit.", "nothing says what decides"),
        ("The tool shall save the file before it exits.", "'before' may open a condition"),
        ("The lights shall turn on at dusk or when motion is detected.", "the occasion before 'or'"),
        ("The fan shall stop, and the lamp shall blink if the lid is open.", "only the clause that it follows"),
        ("The unit shall stop if: (a) the lid is open; (b) the oil is hot.", "does not say whether all"),
        ("If it fails, it shall stop.", "not clear what 'it' stands for"),
        ("The watch shall show the date when the key is pressed.", "which time is meant"),
        ("A loss of power shall cause the valve to close.", "read as the actor"),
        ("All of the following faults shall cause the pump to stop: (a) low oil; (b) high heat.", "needed together"),
        ("The heater shall never run without the fan.", "'without' may open a condition"),
        ("With the door open, the oven shall not heat.", "'with' may open a condition"),
        ("The gate shall be opened when requested and closed after 10 s.", "may be a second action"),
        ("If the supply is below 10 V or above 14 V for 2 s, the relay shall open.", "the last part"),
        ("Only administrators shall delete accounts.", "forbid the action to others"),
    ],
)
def test_an_uncertain_reading_is_marked(parse, sentence, doubt):
    assert any(doubt in reason for reason in parse(sentence)[1].doubts)


@pytest.mark.parametrize(
    "sentence",
    [
        "The unit shall check if the lid is open.",
        "The unit shall store the fault in the event log.",
        "The unit shall stop even if the lid is open.",
        "The unit shall stop: (a) if the lid is open; (b) on power-up.",
        "If the lid is open, the unit shall stop unless the key is turned while the lamp is lit.",
    ],
)
def test_a_plain_sentence_raises_nothing(parse, sentence):
    _, notes = parse(sentence)
    assert (notes.unread, notes.doubts) == ([], {})


@pytest.mark.parametrize(
    ("condition", "kinds"),
    [
        ("the driver does not fasten the belt or apply the brake", ["negation-scope"]),
        ("the file is not signed and encrypted", ["negation-scope"]),
        ("the job is not found in the old or new queue", []),
        ("the driver neither fastens the belt nor applies the brake", []),
        ("the tank is full or the pump is hot and the valve is open", ["and-or-precedence"]),
        ("the tank is full, or the pump is hot and the valve is open", []),
    ],
)
def test_words_with_two_readings_give_a_fork(parse, condition, kinds):
    (statement,), _ = parse(f"If {condition}, the chime shall sound.")
    assert forks(statement.guard.when[0]) == kinds
