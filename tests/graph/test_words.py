import pytest

from cega.graph.expression import parse
from cega.graph.graph_file import parse_graph
from cega.graph.words import denied, in_words, requirement_ids, situation

GRAPHS = [parse_graph("causes: {a: the door is open, b: the timer expires, c: the file can be read}\neffects:")]


@pytest.mark.parametrize(
    ("text", "negated"),
    [
        ("the door is open", "the door is not open"),
        ("the file can be read", "the file cannot be read"),
        ("the user opens a file that is locked", "not (the user opens a file that is locked)"),
        ("all doors are shut", "not (all doors are shut)"),
        ("the timer expires", "the timer does not expire"),
        ("the guard presses the release button", "the guard does not press the release button"),
        ("the user supplies a password", "the user does not supply a password"),
        ("the level reaches the mark", "the level does not reach the mark"),
        ("the pump has failed", "the pump has not failed"),
        ("the train has a driver", "the train does not have a driver"),
        ("the pump fails to start", "not (the pump fails to start)"),
        ("a move towards the door", "not (a move towards the door)"),
        ("the file it receives fails the check", "not (the file it receives fails the check)"),
        ("the status changes", "not (the status changes)"),
        ("any sensor exceeds the limit", "not (any sensor exceeds the limit)"),
    ],
)
def test_a_denial_denies_the_whole_event(text, negated):
    assert denied(text) == negated


def test_logic_in_words():
    words = "the door is not open AND (the timer expires OR the file can be read)"
    assert in_words(parse("not a and (b or c)"), GRAPHS) == words
    assert situation({"a": False, "b": True}, GRAPHS) == "the timer expires and the door is not open"


def test_requirement_ids():
    sources = ["my srs.md:12 FR 3", "a.pdf:page4 4.20", "a.xlsx:Sheet 1!row5 R1", "a.reqif:#x9 R2", "a.md:7", "R1"]
    assert requirement_ids(sources) == ["FR 3", "4.20", "R1", "R2", "a.md:7"]
