import random
from pathlib import Path

import pytest

from cega.extraction.grammar.statements import MAX_WORDS
from cega.extraction.grammar.tree import clauses_of

LINES = Path(__file__).with_name("readings.txt").read_text("utf-8").splitlines()
SENTENCES = [line.split() for line in LINES if line[:1].isalpha()]
SMALL_WORDS = '( ) , ; : " < if when unless and or not either neither both only except then otherwise shall between'


def test_mangled_sentences_give_spans_inside_the_text(parse):
    chance = random.Random(1)
    words = [word for sentence in SENTENCES for word in sentence] + SMALL_WORDS.split() * 100
    for _ in range(3000):
        sentence = list(chance.choice(SENTENCES))
        for _ in range(chance.randint(1, 4)):
            place = chance.randrange(len(sentence) + 1)
            sentence[place : place + chance.randint(0, 3)] = chance.choices(words, k=chance.randint(0, 2))
        text = " ".join(sentence)
        _, notes = parse(text)
        assert all(0 <= span.start <= span.end <= len(text) for span in notes.cues + notes.unread), text


def test_a_very_long_condition_is_read_whole(parse):
    (statement,), _ = parse("If " + " and ".join(f"sensor {n} is on" for n in range(250)) + ", the unit shall stop.")
    assert [clause.text for clause in clauses_of(*statement.guard.trees)] == [f"sensor {n} is on" for n in range(250)]


def test_a_sentence_beyond_the_limit_is_left_unread(parse):
    text = "If the lid is open" + " and the lid is open" * MAX_WORDS + ", the unit shall stop"
    statements, notes = parse(text)
    assert statements == []
    assert [span.of(text) for span in notes.unread] == [text]


@pytest.mark.parametrize(
    "opening",
    ["If " + "(a and " * 300 + "b" + ")" * 300 + ", ", "if a is on then " * 250, "If x < between y < z, "],
    ids=["brackets", "thens", "comparisons"],
)
def test_deep_nesting_does_not_lose_the_action(reading, opening):
    assert "shall stop" in reading(opening + "the unit shall stop")
