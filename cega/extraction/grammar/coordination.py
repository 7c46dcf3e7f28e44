"""Cut words at 'and', 'or' and commas, and join the trees of the pieces by the precedence that the text shows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from cega.extraction.grammar.tree import Fork, Join, Notes, Tree, clauses_of, denial, joined
from cega.extraction.grammar.words import AUXILIARIES, Word, Words, at
from cega.extraction.model import Span

PARTNERS = {"either": ("or",), "both": ("and",), "neither": ("nor", "or")}
"""The conjunctions that each marker pairs with."""


@dataclass(slots=True)
class Piece:
    """Words between two cuts, with the comma and conjunction that came before them."""

    before: list[Word]
    words: list[Word]

    @property
    def joiner(self) -> str:
        """'and', 'or', 'nor', 'but', or '' after a bare comma."""
        word = next((word for word in reversed(self.before) if word.kind == "conjunction"), None)
        if word is None:
            return ""
        return word.lower if word.lower in ("nor", "but") else "or" if "or" in word.tags else "and"

    @property
    def has_comma(self) -> bool:
        return any(word.kind != "conjunction" for word in self.before)

    def absorb(self, other: Piece) -> None:
        self.words += other.before + other.words


class Conjunct(NamedTuple):
    tree: Tree
    joiner: str = ""
    has_comma: bool = False
    marker: str = ""


class Count(NamedTuple):
    """How many of some conjuncts must hold. None is 'all' for `least`, and no limit for `most`."""

    least: int | None
    most: int | None = None


def cut(words: Words) -> list[Piece]:
    pieces = [Piece([], [])]
    in_range = False
    for index, word in enumerate(words):
        if in_range and word.lower == "and" and not _starts_predicate(words, index + 1):
            in_range = False
        elif word.kind in ("conjunction", "comma") or word.text == ";":
            if pieces[-1].words:
                pieces.append(Piece([], []))
            pieces[-1].before.append(word)
            continue
        in_range = in_range or word.lower == "between"
        pieces[-1].words.append(word)
    return [piece for piece in pieces if piece.words]


def _starts_predicate(words: Words, index: int) -> bool:
    """Whether the 'and' before this word joins verbs, as in 'put between sheets and sealed with tape'."""
    word, after = at(words, index), at(words, index + 1)
    return word.kind in AUXILIARIES or (word.is_only_verb and after.kind in ("preposition", "determiner"))


def combine(conjuncts: Sequence[Conjunct], notes: Notes) -> Tree:
    if len(conjuncts) == 1:
        return conjuncts[0].tree
    notes.fire("atomic-event")
    runs: list[list[Conjunct]] = []
    for conjunct in _bracket_markers(_fill_commas(conjuncts)):
        if runs and not conjunct.has_comma:
            runs[-1].append(conjunct)
        else:
            runs.append([conjunct])
    if 1 < len(runs) < len(conjuncts):
        notes.fire("grouping")
    return _by_precedence([run[0]._replace(tree=_by_precedence(run)) for run in runs])


def _fill_commas(conjuncts: Sequence[Conjunct]) -> list[Conjunct]:
    """A bare comma means what the conjunction that ends its list means."""
    filled: list[Conjunct] = []
    nearest = with_comma = None
    for conjunct in reversed(conjuncts):
        if conjunct.joiner == "but":
            conjunct = conjunct._replace(joiner="and", has_comma=True)
        elif conjunct.joiner:
            nearest, with_comma = conjunct, conjunct if conjunct.has_comma else with_comma
        else:
            model = with_comma or nearest
            conjunct = conjunct._replace(joiner=model.joiner if model else "and", has_comma=with_comma is not None)
        filled.append(conjunct)
    return filled[::-1]


def _bracket_markers(conjuncts: Sequence[Conjunct]) -> list[Conjunct]:
    """'either' opens a bracket that runs as far as its 'or's do; so do 'both' and 'neither'."""
    result = []
    index = 0
    while index < len(conjuncts):
        first = conjuncts[index]
        wanted = PARTNERS.get(first.marker, ())
        end = index + 1
        while end < len(conjuncts) and conjuncts[end].joiner in wanted and not conjuncts[end].marker:
            end += 1
        tree = joined("and" if first.marker == "both" else "or", [c.tree for c in conjuncts[index:end]])
        if first.marker == "neither":
            tree = denial(tree)
        if first.joiner == "nor" and index:
            first, tree = first._replace(joiner="and"), denial(tree)
        result.append(first._replace(tree=tree))
        index = end
    return result


def _by_precedence(conjuncts: Sequence[Conjunct]) -> Tree:
    chosen = _nested(conjuncts, "or", "and")
    if len({conjunct.joiner for conjunct in conjuncts[1:]}) < 2:
        return chosen
    return Fork("and-or-precedence", span_over(chosen), chosen, _nested(conjuncts, "and", "or"))


def _nested(conjuncts: Sequence[Conjunct], outer: Literal["and", "or"], inner: Literal["and", "or"]) -> Tree:
    groups: list[list[Tree]] = []
    for conjunct in conjuncts:
        if groups and conjunct.joiner == inner:
            groups[-1].append(conjunct.tree)
        else:
            groups.append([conjunct.tree])
    return joined(outer, [joined(inner, group) for group in groups])


def span_over(tree: Tree) -> Span:
    spans = [clause.span for clause in clauses_of(tree)]
    return Span(min(span.start for span in spans), max(span.end for span in spans))


def read_count(words: Words, notes: Notes) -> tuple[Count, Words] | None:
    """'at least two of X' gives the count and X."""
    of = next((index for index, word in enumerate(words[:6]) if word.lower == "of"), None)
    if not of:
        return None
    lead = [word for word in words[:of] if word.lower != "any" or of == 1]
    count = _count(lead, notes) if lead else None
    return (count, words[of + 1 :]) if count else None


def _count(lead: Words, notes: Notes) -> Count | None:
    first, last = lead[0], lead[-1]
    if len(lead) == 1 and ("some" in first.tags or first.lower == "either"):
        return Count(1)
    if len(lead) == 1 and first.kind != "number":
        everything, nothing = Count(None), Count(0, 0)
        return {"all": everything, "each": everything, "both": everything, "none": nothing, "neither": nothing}.get(
            first.lower
        )
    digits = [word.lower for word in lead if word.kind == "number"]
    if not digits:
        return None
    number = notes.scanner.vocabulary.numbers.get(digits[0], int(digits[0][:6]) if digits[0].isdecimal() else None)
    if number is None:
        return None
    if first.lower in ("exactly", "only"):
        return Count(number, number)
    if "at_most" in first.tags or "below" in first.tags:
        return Count(0, number - ("below" in first.tags))
    is_least = first.kind == "comparison" or last.lower == "or more" or len(lead) == 1
    return Count(number + ("above" in first.tags)) if is_least else None


def counted(count: Count, trees: Sequence[Tree], notes: Notes) -> Tree:
    notes.fire("counting")
    least = len(trees) if count.least is None else count.least
    if least > len(trees):
        notes.doubt(f"it asks for {least} of only {len(trees)} conditions")
    parts = [_at_least(least, trees)] if least else []
    if count.most is not None and count.most < len(trees):
        parts.append(denial(_at_least(count.most + 1, trees)))
    return joined("and", parts) if parts else Join("or", [trees[0], denial(trees[0]), *trees[1:]])


def _at_least(number: int, trees: Sequence[Tree]) -> Tree:
    if number <= 1 or number >= len(trees):
        return joined("or" if number <= 1 else "and", trees)
    return Join("atleast", trees, number)


def without_marker(piece: Piece) -> tuple[str, Piece]:
    """'either' and the like at the start of a piece, unless it is a determiner, as in 'both of the doors'."""
    first = piece.words[0]
    if first.kind == "marker" and at(piece.words, 1).lower not in ("of", ""):
        return first.lower, replace(piece, words=piece.words[1:])
    return "", piece
