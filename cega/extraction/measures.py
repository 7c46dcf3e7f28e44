"""Read a clause as a quantity that lies in an interval: 'the speed exceeds 50 km/h', 'T < LO'."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from cega.extraction.glossary import Terms
from cega.extraction.grammar.tree import Clause
from cega.extraction.grammar.words import Word, Words, at, head_of, spelled
from cega.extraction.terms import Speller, dimension_of, relation_of

_CURRENCIES = {"$": "dollar", "usd": "dollar", "€": "euro", "eur": "euro", "£": "pound", "gbp": "pound"}
_VERB_RELATIONS = {"exceed": "above", "surpass": "above", "equal": "equal"}
_SUFFIX_RELATIONS = {
    **dict.fromkeys(("or more", "or higher", "or greater", "or above", "or over", "or longer", "or older"), "at_least"),
    **dict.fromkeys(("or less", "or fewer", "or lower", "or below", "or under", "or younger"), "at_most"),
}
_MEASURING_VERBS = frozenset(("weigh", "cost", "last", "measure", "have", "contain", "hold"))
_RANGE_OPENERS = frozenset(("in", "within", "the", "range", "of", "between", "from"))
_AMOUNTS = frozenset(("more than", "less than", "at least", "at most", "no more than", "no less than"))
"""'Drops more than 5' says how far it drops, where 'drops below 5' says where to."""
_LABELS = frozenset(("version", "release", "revision", "section", "clause"))
"""Their numbers are names: version 1.10 is not version 1.1."""
_DIALS = frozenset(("", "degree", "o'clock"))
"""Units in which a range may wrap round: 'between 22 and 6', 'from 350 to 10 degrees'."""
_MIRRORED = {"below": "above", "at_most": "at_least", "above": "below", "at_least": "at_most"}
_FAHRENHEIT = Fraction(5, 9), "°C", Fraction(-160, 9)
_LONGEST_THRESHOLD = 8


@dataclass(frozen=True, slots=True)
class Limit:
    """A number in its base unit, or the terms that name a threshold."""

    value: Fraction | Terms
    unit: str
    text: str
    size: Fraction = Fraction(1)
    """Of the unit in which it was written."""
    written_unit: str = ""
    zero: Fraction = Fraction(0)
    """Where the scale of that unit starts."""


@dataclass(frozen=True, slots=True)
class End:
    limit: Limit
    closed: bool


@dataclass(frozen=True, slots=True)
class Measure:
    quantity: Terms
    name: str
    low: End | None
    high: End | None
    is_total: bool = True
    """The quantity always has a value. The number of digits that a user enters has none until then."""

    @property
    def limits(self) -> list[Limit]:
        return [end.limit for end in (self.low, self.high) if end]

    @property
    def unit(self) -> str:
        return max(limit.unit for limit in self.limits)

    @property
    def is_backwards(self) -> bool:
        """'UO < T' says what 'T > UO' does. The side that sorts first counts as the quantity."""
        values = {limit.value for limit in self.limits}
        return len(values) == 1 and all(isinstance(value, tuple) and value < self.quantity for value in values)

    @property
    def key(self) -> Terms:
        """Equal for two wordings of one interval, whatever their units."""
        if self.is_backwards:
            threshold = self.limits[0].value
            assert isinstance(threshold, tuple)
            low, high = (end and End(Limit(self.quantity, "", ""), end.closed) for end in (self.high, self.low))
            return Measure(threshold, "", low, high).key
        ends = (f"{end.limit.value} {end.closed}" if end else "" for end in (self.low, self.high))
        return (*self.quantity, *ends, self.unit)

    @property
    def phrase(self) -> Terms:
        """The interval in words, for an id."""
        low, high = self.low, self.high
        if low and high:
            return ("is", low.limit.text) if low == high else ("from", low.limit.text, "to", high.limit.text)
        if low:
            return ("at least" if low.closed else "above", low.limit.text)
        return ("at most" if high.closed else "below", high.limit.text) if high else ()


def measure_of(clause: Clause, speller: Speller) -> Measure | None:
    subject, rest = clause.about or clause.subject, clause.rest
    if subject and subject[0].kind == "comparison":
        return _count(clause, speller)
    if clause.verb is None and not clause.auxiliaries and not rest:
        cut = next((index for index, word in enumerate(subject) if word.kind in ("comparison", "operator")), 0)
        subject, rest = subject[:cut], subject[cut:]
    if not subject or not rest:
        return None
    relation = None
    if clause.verb is not None:
        relation = None if clause.is_passive else _VERB_RELATIONS.get(clause.verb.lemma)
        is_change = rest[0].lower in _AMOUNTS and clause.verb.lemma not in ("go", "lie")
        is_link = "linking_verbs" in clause.verb.tags or ("comparing_verbs" in clause.verb.tags and not is_change)
        if not relation and rest[0].kind != "comparison":
            return None
        if not relation and not is_link:
            return None if clause.is_passive else _extent(subject, clause.verb, rest, speller)
    if subject[0].kind == "number" and len(subject) < 3 and rest[0].kind == "operator":  # '5 < T'
        relation = relation_of(rest[0]) or ""
        relation, subject, rest = _MIRRORED.get(relation, relation), rest[1:], subject
    ends = _interval(relation, rest, speller) if subject and head_of(subject).lower not in _LABELS else None
    if ends is None:
        return None
    measure = Measure(speller.thing(subject), spelled(subject), *ends, is_total=not head_of(subject).is_plural)
    # Seconds say what 'longer than' is about. Metres do not: a load may be longer than 2 m and lower than 1 m.
    dimension = dimension_of(rest[0]) if rest else None
    if dimension and (dimension == "age" or measure.unit in ("", "m")):
        return replace(measure, quantity=(*measure.quantity, dimension), name=f"the {dimension} of {measure.name}")
    return measure


def _extent(subject: Words, verb: Word, rest: Words, speller: Speller) -> Measure | None:
    """'The parcel weighs less than 2 kg' compares what the parcel weighs."""
    ends = _interval(None, rest, speller) if at(rest, 1).kind != "determiner" else None
    name = f"what {spelled(subject)} {verb.text}"
    return ends and Measure((*speller.thing(subject), verb.lemma), name, *ends, verb.lemma in _MEASURING_VERBS)


def _count(clause: Clause, speller: Speller) -> Measure | None:
    """'More than 3 attempts have failed' compares the number of attempts that have failed."""
    things = clause.subject[2:]
    ends = _interval(None, clause.subject[:2], speller)
    if not ends or at(clause.subject, 1).kind != "number" or not things or things[0].lower == "of":
        return None
    if speller.unit(things[0]):
        return None
    verb = (clause.verb.lemma,) if clause.verb else ()
    quantity = (*speller.terms(things), *verb, *speller.terms(clause.rest), "count")
    predicate = f" that {spelled(clause.predicate)}" if clause.predicate else ""
    return Measure(quantity, f"the number of {spelled(things)}{predicate}", *ends)


def _interval(relation: str | None, words: Words, speller: Speller) -> tuple[End | None, End | None] | None:
    first = at(words, 0)
    if relation is None:
        if first.lower in _RANGE_OPENERS:
            return _range(words, speller)
        if first.kind in ("comparison", "operator"):
            relation, words = relation_of(first), words[1:]
        elif first.lower == "up to":
            relation, words = "at_most", words[1:]
        elif suffix := next((word for word in words if word.lower in _SUFFIX_RELATIONS), None):
            relation, words = _SUFFIX_RELATIONS[suffix.lower], [word for word in words if word is not suffix]
        else:
            relation, words = "equal", words[first.lower == "exactly" :]
    limit = _limit(words, speller)
    if limit is None:
        return None
    if relation == "equal":
        is_named_value = isinstance(limit.value, tuple) and first.kind not in ("comparison", "operator")
        return None if is_named_value else (End(limit, True), End(limit, True))
    if relation in ("below", "at_most"):
        return None, End(limit, relation == "at_most")
    return (End(limit, relation == "at_least"), None) if relation in ("above", "at_least") else None


def _range(words: Words, speller: Speller) -> tuple[End, End] | None:
    """'between 5 and 10 kg', 'in the range of 5 to 10'. Both ends count, unless it says 'exclusive'."""
    start = next((index for index, word in enumerate(words) if word.lower not in _RANGE_OPENERS), 0)
    if not any(word.lower in ("between", "range", "from") for word in words[:start]):
        return None
    remark = words[-1].lower.strip("()")
    body = [w for w in words[start : -1 if remark in ("inclusive", "exclusive") else None] if w.kind != "comma"]
    cut = next((index for index, word in enumerate(body) if word.lower in ("and", "to")), 0)
    lower, upper = body[:cut], body[cut + 1 :]
    if len(lower) == 1 and lower[0].kind == "number" and at(upper, 0).kind == "number":
        lower = [*lower, *upper[1:]]
    low, high = _limit(lower, speller), _limit(upper, speller)
    if not low or not high or low.unit != high.unit:
        return None
    if isinstance(low.value, Fraction) and isinstance(high.value, Fraction) and low.value > high.value:
        if low.unit in _DIALS and high.value >= 0:
            return None
        low, high = high, low
    return End(low, remark != "exclusive"), End(high, remark != "exclusive")


def _limit(words: Words, speller: Speller) -> Limit | None:
    """None where more follows, as in 'above 5 for 10 s': that is no plain comparison."""
    currency = _CURRENCIES.get(at(words, 0).lower)
    number = speller.number(at(words, bool(currency)))
    if number is None:
        return _threshold(words, speller)
    after, text = words[1 + bool(currency) :], spelled(words)
    if len(after) == 2 and after[0].lower in ("°", "degree", "degrees") and speller.unit(after[1]):
        after = after[1:]
    if not after:
        return Limit(number, currency or "", text, written_unit=currency or "")
    if currency or len(after) > 1:
        return None
    if unit := speller.unit(after[0]):
        size, base, zero = _FAHRENHEIT if unit[1] == "°F" else (*unit, Fraction(0))
        return Limit(zero + number * size, base, text, size, after[0].text, zero)
    if after[0].kind not in ("open", "name", "symbol"):
        return None
    name = speller.terms(after)[0] if len(after[0].text) > 3 else after[0].text
    return Limit(number, _CURRENCIES.get(after[0].lower, name), text, written_unit=after[0].text)


def _threshold(words: Words, speller: Speller) -> Limit | None:
    content = [word for word in words if word.lower not in ("the", "its")]
    is_plain = all(word.kind in ("open", "name", "possessive") or word.lower == "of" for word in content)
    if not content or len(content) > _LONGEST_THRESHOLD or not is_plain:
        return None
    is_named = words[0].lower in ("the", "its") or "thresholds" in head_of(content).tags or content[-1].kind == "name"
    return Limit(speller.thing(words), "", spelled(words)) if is_named else None
