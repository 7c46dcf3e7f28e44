"""Logic in the SRS's own words, for readers who do not think in ids."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from cega.graph.expression import Expression, Gate
from cega.graph.model import Constraint, Graph
from cega.wording import listed

_AUXILIARY = re.compile(r"\b(?:is|are|was|were|shall|must|will|can|ha(?:s|ve)(?= been\b| \w+ed$))\b")
# Without a parser, a verb is known by the article after it, or by being one that is seldom a noun.
_PRESENT_VERB = re.compile(
    r"(?<= )(?:[a-z]+[^\Wsuia']s|[a-z]+sses|has)(?= (?:the|an?) )"
    r"|\b(?:expires|exceeds|fails|occurs|receives|detects|enters|selects|becomes|contains|exists|equals|arrives"
    r"|sends|indicates|remains|elapses|succeeds|completes|happens|responds|loses|includes|requires|submits)\b"
)
# After these words, a "not" beside the verb would deny something else than the whole event.
_SCOPE = re.compile(
    r"\b(?:that|which|who|whose|when|where|whether|while|if|and|or|not|no|all|any|each|every|both|some|least|most"
    r"|more|only|one|two|three|several|many)\b|\w it $|[\"“'(]"
)
_NO_VERBS = frozenset(("its", "towards", "besides", "times", "always", "sometimes", "afterwards"))
_LOCATED = re.compile(r".*?:(?:\d+|page\d+|para\d+|(?:.*?!)?row\d+|#\S+)(?: (.+))?")


def text_of(name: str, graphs: Sequence[Graph]) -> str:
    """The text of an id, from the first graph that has one for it."""
    entries = (graph.entry(name) for graph in graphs)
    return next((entry.text for entry in entries if entry and entry.text), name.replace("_", " "))


def denied(text: str) -> str:
    """'the card is valid' becomes 'the card is not valid'; where that is not safe, 'not (...)'."""
    auxiliary = _AUXILIARY.search(text)
    verb = auxiliary or _PRESENT_VERB.search(text)
    if verb is None or _SCOPE.search(text[: verb.start()].lower()) or text[verb.end() :].startswith((" not", " no ")):
        return f"not ({text})"
    before, after = text[: verb.start()], text[verb.end() :]
    if auxiliary:
        return f"{before}{'cannot' if verb[0] == 'can' else verb[0] + ' not'}{after}"
    if verb[0] in _NO_VERBS or before.lower().strip() in ("", "the", "a", "an") or after.startswith(" to "):
        return f"not ({text})"
    return f"{before}does not {_infinitive(verb[0])}{after}"


def _infinitive(verb: str) -> str:
    if verb == "has":
        return "have"
    return re.sub(r"(?<=ss|sh|ch|go|do)es$|(?<=x)es$|s$", "", re.sub(r"(?<=..)ies$", "y", verb))


def situation(values: Mapping[str, bool], graphs: Sequence[Graph]) -> str:
    """'the card is valid and the database is not available'. True causes come first."""
    ordered = sorted(values, key=lambda name: not values[name])
    texts = (text_of(name, graphs) if values[name] else denied(text_of(name, graphs)) for name in ordered)
    return listed(texts) or "any situation"


def in_words(expression: Expression, graphs: Sequence[Graph]) -> str:
    """An expression with each id's text in its place. Operators are in capitals, apart from the texts' own 'and'."""
    if isinstance(expression, bool):
        return "always" if expression else "never"
    if isinstance(expression, str):
        return text_of(expression, graphs)
    first = expression.operands[0]
    if expression.operator == "not":
        return denied(text_of(first, graphs)) if isinstance(first, str) else f"NOT ({in_words(first, graphs)})"
    parts = [
        f"({in_words(part, graphs)})" if isinstance(part, Gate) and part.operator != "not" else in_words(part, graphs)
        for part in expression.operands
    ]
    if expression.operator == "atleast":
        return f"AT LEAST {expression.k} OF: {'; '.join(parts)}"
    return f" {expression.operator.upper()} ".join(parts)


def constraint_in_words(constraint: Constraint, graphs: Sequence[Graph]) -> str:
    texts = [f"'{text_of(name, graphs)}'" for name in constraint.members]
    if constraint.kind == "require":
        return f"{texts[0]} requires {texts[1]}"
    if constraint.kind == "mask":
        return f"{texts[0]} suppresses {texts[1]}"
    how_many = {"exclusive": "at most one", "inclusive": "at least one", "one": "exactly one"}[constraint.kind]
    return f"{how_many} of {listed(texts)} holds"


def requirement_ids(sources: Iterable[str]) -> list[str]:
    """'FR-3' from 'srs.md:12 FR-3'. A source with no id stands for itself."""
    found = ((source, _LOCATED.fullmatch(source)) for source in sources)
    return list(dict.fromkeys(match[1] if match and match[1] else source for source, match in found))
