import itertools
import random

import pytest

from cega.graph.expression import ExpressionError, Gate, all_of, any_of, evaluate, names, parse, spell, substitute


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("a or b and c", lambda a, b, c: a or (b and c)),
        ("not a and b", lambda a, b, c: (not a) and b),
        ("a xor b and c", lambda a, b, c: a != (b and c)),
        ("a or b xor c", lambda a, b, c: a or (b != c)),
        ("a xor b xor c", lambda a, b, c: (a + b + c) % 2 == 1),
        ("not (a or b) or c", lambda a, b, c: not (a or b) or c),
        ("atleast(2, a, b, not c)", lambda a, b, c: a + b + (not c) >= 2),
        ("a AND NOT b Or False", lambda a, b, c: a and not b),
    ],
)
def test_operators_bind_as_documented(text, meaning):
    for bits in itertools.product([False, True], repeat=3):
        assert evaluate(parse(text), dict(zip("abc", bits, strict=True)).get) == meaning(*bits)


@pytest.mark.parametrize(
    ("text", "offset", "words"),
    [
        ("a && b", 2, "Write 'and'"),
        ("a and", 5, "ends"),
        ("(a or b", 7, "')'"),
        ("door open", 5, "no spaces"),
        ("speed > 80", 6, "cause of its own"),
        ("atleast(a, b)", 8, "whole number"),
        ("atleast(3, a, b)", 15, "lists only 2"),
        ("__import__('os')", 10, "expected"),
        ("(" * 5000 + "a" + ")" * 5000, 61, "nested"),
        ("not " * 5000 + "a", 244, "nested"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_mistakes_have_a_place_and_a_remedy(text, offset, words):
    with pytest.raises(ExpressionError) as caught:
        parse(text)
    assert caught.value.offset == offset
    assert words in f"{caught.value} {caught.value.hint}"


def test_spelling_reads_back():
    rng = random.Random(1)

    def make(depth):
        if depth == 0 or rng.random() < 0.2:
            return rng.choice(["a", "Tür", "no", "v1.2", True, False])
        operator = rng.choice(["not", "and", "or", "xor", "atleast"])
        operands = tuple(make(depth - 1) for _ in range(1 if operator == "not" else rng.randint(2, 3)))
        return Gate(operator, operands, 2 if operator == "atleast" else 0)

    for _ in range(300):
        expression = make(4)
        assert parse(spell(expression)) == expression


def test_building_and_renaming():
    assert spell(all_of([parse("a and b"), True, "a", "c"])) == "a and b and c"
    assert any_of(["a", True]) is True
    assert any_of([]) is False
    assert names(parse("b or (a and b)"), None, "c") == ["b", "a", "c"]
    assert spell(substitute(parse("a and not b"), {"b": parse("c or d")})) == "a and not (c or d)"
