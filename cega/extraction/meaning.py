"""What a clause says, apart from how it is worded: who does what to what."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TypeAlias

from cega.extraction.glossary import Terms
from cega.extraction.grammar.tree import Clause
from cega.extraction.grammar.words import Word, Words, at, has, head_of, index_of, noun_phrase, spelled
from cega.extraction.measures import Measure, measure_of
from cega.extraction.terms import Speller, unquoted

Core: TypeAlias = tuple[str, Terms, bool, str]

SYSTEM: Terms = ("<system>",)
"""The actor for every name of the system under specification."""
STATE = "be"
BEFORE = "before"
"""The scope of an event that is yet to happen."""

OCCURRING_VERBS = frozenset(("occur", "happen", "arise", "exist"))

_GRADUAL_VERBS = frozenset(
    ("open", "close", "shut", "lock", "unlock", "start", "stop", "restart", "reboot", "extend", "retract", "engage")
) | frozenset(("save", "load", "upload", "download", "install", "update", "process", "fill", "charge", "connect"))
"""What is closing is not yet closed. But what is sounding sounds, and what is being pressed is pressed."""
_STAGES = frozenset(
    ("approve", "reject", "accept", "decline", "submit", "cancel", "complete", "finish", "fail", "expire", "suspend")
) | frozenset(("block", "ship", "deliver", "pay", "refund", "close", "resolve", "publish", "archive"))
"""'The status is approved' gives a value, where 'the status is updated' is something that happens to it."""
_INDEFINITE = frozenset(("a", "an", "one", "another", "several", "many", "either", "each", "every", "all", "no"))
_NEED_PARTICLE = frozenset(("turn", "switch", "power"))
_MODES = frozenset(("mode", "state"))
_SETTINGS = _MODES | {"position"}
_PART_NAMES = frozenset(("function", "module", "algorithm", "component", "unit", "process", "procedure"))


@dataclass(frozen=True, slots=True)
class Meaning:
    """'The controller opens the door for 5 s' and 'the door is opened for 5 s' differ only in `actor`."""

    verb: str
    """With its particle. STATE for 'is', and '' for a bare noun phrase."""
    thing: Terms
    """What is acted on, or is in the state."""
    rest: Terms = ()
    actor: Terms = ()
    """Empty where the clause leaves it unsaid."""
    is_ability: bool = False
    scope: str = ""
    """Tells one 'this flag is set' from another."""
    measure: Measure | None = None
    subject: str = ""
    """As it was written."""
    is_definite: bool = True
    """It is about one thing at the present time, unlike 'any door is open' and 'the door was open'."""
    is_plural: bool = False
    """It is about several things. They need not be all on or all off."""
    is_external: bool = False
    is_name: bool = False
    """The state is a name or a quoted text, as in 'the gear is PARK'."""
    is_mode: bool = False
    """It was worded as 'in standby mode' or 'in position 2'."""

    @property
    def core(self) -> Core:
        """Equal for two mentions of one event, if their actors agree."""
        if self.measure:
            return "measure", self.measure.key, self.is_ability, self.scope
        return self.verb, (*self.thing, *self.rest), self.is_ability, self.scope

    @property
    def key_words(self) -> Terms:
        actor = () if self.actor == SYSTEM else self.actor
        if self.verb in (STATE, ""):
            return (*self.thing, *self.rest)
        return (*actor, *self.verb.split(), *self.thing, *self.rest)


def meaning_of(clause: Clause, speller: Speller, is_ability: bool = False) -> Meaning:
    subject = subject_of(clause)
    manner = speller.terms(
        [word for word in clause.auxiliaries if word.kind in ("adverb", "not") or "fails_to" in word.tags]
    )
    measure = None if manner or (clause.verb and clause.modal) else measure_of(clause, speller)
    if measure:
        meaning = Meaning(STATE, measure.quantity, measure.phrase, measure=measure)
    elif clause.verb is not None:
        meaning = _with_verb(clause, clause.verb, subject, speller)
    elif clause.auxiliaries or clause.rest:
        meaning = _state(subject, clause.rest, speller)
    else:
        meaning = _noun_phrase(subject, speller)
    first, head = at(subject, 0), head_of(subject)
    is_past = any(word.lower in ("was", "were", "had", "been") for word in clause.auxiliaries) and not clause.verb
    is_bare_plural = head.is_plural and first.kind == "open"
    is_indefinite = is_bare_plural or "some" in first.tags or (first.lower in _INDEFINITE and first.kind != "name")
    if _is_under_way(clause):
        manner = (*manner, "under way")
    return replace(
        meaning,
        rest=(*meaning.rest, *manner, *(speller.terms(clause.about) if clause.about is not subject else ())),
        is_ability=is_ability,
        subject=measure.name if measure else spelled(subject),
        is_definite=not (is_past or is_indefinite),
        is_plural=head.is_plural,
        is_external=meaning.is_external or ("external_actors" in head.tags and not clause.is_passive),
    )


def subject_of(clause: Clause) -> Words:
    """The noun phrase behind 'it'. For 'if necessary', `about` is a whole clause and no subject."""
    return clause.about if clause.about and not has(clause.predicate[-1:], "hedges") else clause.subject


def _is_under_way(clause: Clause) -> bool:
    """'The door is closing', 'the file is being saved'."""
    verb = clause.verb
    if verb is None or verb.lemma not in _GRADUAL_VERBS or not clause.is_copular or clause.modal:
        return False
    return verb.can_be("ing") or any(word.lower == "being" for word in clause.auxiliaries)


def _with_verb(clause: Clause, verb: Word, subject: Words, speller: Speller) -> Meaning:
    is_passive, rest = clause.is_passive, clause.rest
    if verb.lemma in ("get", "become") and at(rest, 0).can_be("participle") and len(noun_phrase(rest)) == 1:
        verb, rest, is_passive = rest[0], rest[1:], True  # 'gets jammed'
    lemma, rest = _with_particle(verb, rest)
    is_about_state = not rest and head_of(subject).lower in (*_MODES, "status")
    is_value = lemma in _STAGES if is_passive else clause.is_copular and lemma != "change"
    if is_about_state and is_value:  # 'the mode is heating', 'the status is approved'
        return replace(_state(subject, [verb], speller), is_name=is_passive)
    if is_passive:
        agent, rest = _agent(rest)
        is_external = "external_actors" in head_of(agent).tags
        return Meaning(
            lemma, speller.thing(subject), speller.terms(rest), _actor(agent, speller), is_external=is_external
        )
    if lemma in OCCURRING_VERBS and not rest and not clause.modal and (event := _noun_phrase(subject, speller)).verb:
        return event  # 'a power failure occurs'
    is_one_word = len(rest) == 1 and rest[0].kind != "pronoun"
    if is_one_word and (lemma in ("become", "equal") or (lemma in ("get", "go") and rest[0].is_quality)):
        return _state(subject, rest, speller)
    thing = noun_phrase(rest) if at(rest, 0).kind != "adverb" else ()
    if thing:
        return Meaning(lemma, speller.thing(thing), speller.terms(rest[len(thing) :]), _actor(subject, speller))
    if "changing_verbs" in verb.tags and subject and lemma not in _NEED_PARTICLE:
        return Meaning(lemma, speller.thing(subject), speller.terms(rest))  # as if it were 'the door is opened'
    # 'The controller fails' and 'the application fails' are about two things, where 'prompts for the PIN' is not.
    return Meaning(lemma, (), speller.terms(rest), _actor(subject, speller) if rest else speller.thing(subject))


def _with_particle(verb: Word, rest: Words) -> tuple[str, Words]:
    """'turn the lamp on' and 'turn on the lamp' are both 'turn on'."""
    lemma = verb.kind if verb.kind in ("have", "do") else verb.lemma
    for index, word in enumerate(rest if "phrasal_verbs" in verb.tags else ()):
        if "particles" in word.tags:
            has_no_object = at(rest, index + 1).kind in ("edge", "preposition", "adverb", "comma")
            is_value = at(rest, index - 1).kind in ("conjunction", "preposition")  # 'set the flag to on'
            clings_to_verb = index == 0 and (word.lower not in ("on", "in") or lemma in _NEED_PARTICLE)
            if clings_to_verb or (has_no_object and not is_value):
                return f"{lemma} {word.lower}", [*rest[:index], *rest[index + 1 :]]
    return lemma, rest


def _agent(rest: Words) -> tuple[Words, Words]:
    """'by the washer', but neither 'by 5 mm' nor 'by date'."""
    by = next((index for index, word in enumerate(rest) if word.lower == "by"), len(rest))
    phrase = noun_phrase(rest[by + 1 :])
    first = at(phrase, 0)
    is_actor = not head_of(phrase).tags.isdisjoint(("internal_actors", "external_actors"))
    if phrase and (first.kind in ("determiner", "name") or is_actor):
        return phrase, [*rest[:by], *rest[by + 1 + len(phrase) :]]
    return (), rest


def _actor(words: Words, speller: Speller) -> Terms:
    terms = speller.thing(words)
    is_this = terms[:1] == ("this",)
    name = " ".join(terms[is_this:])
    return SYSTEM if name in speller.vocabulary.lists["internal_actors"] or (is_this and name in _PART_NAMES) else terms


def _state(subject: Words, rest: Words, speller: Speller) -> Meaning:
    if at(subject, 0).lower == "there":
        thing = noun_phrase(rest)
        if at(rest, len(thing)).lower not in ("in", "on", "at", "inside", "near"):
            return _noun_phrase(rest, speller)
        return Meaning(STATE, speller.thing(thing), speller.terms(rest[len(thing) :]))
    if len(rest) > 2 and rest[0].lower == "of" and rest[1].senses.noun == "type":
        return Meaning(STATE, (*speller.thing(subject), "type"), unquoted(speller.terms(rest[2:])), is_name=True)
    if at(rest, 0).lower == "in" and "variables" in head_of(subject).tags:  # 'the gear is in the Park position'
        value = [word for word in rest[1:] if word.lower not in ("the", "position")]
        rest = value if len(value) == 1 and value[0].kind in ("name", "quote") else rest
    if mode := _mode(subject, rest, speller):
        return mode
    if "equal" in at(rest, 0).tags:
        rest = rest[1:]
    if len(rest) == 1 and rest[0].kind == "quote":
        return Meaning(STATE, speller.thing(subject), tuple(rest[0].lower.split()) or ('""',), is_name=True)
    is_name = bool(rest) and all(word.kind in ("name", "number") for word in rest) and not _is_quality(rest[-1])
    return Meaning(STATE, speller.thing(subject), speller.terms(rest), is_name=is_name)


def _mode(owner: Words, phrase: Words, speller: Speller) -> Meaning | None:
    """'The system is in standby mode' and 'in standby mode' are 'the mode is standby'."""
    terms = unquoted(speller.terms(phrase[1:])) if at(phrase, 0).lower == "in" else ()
    if (
        len(terms) < 2
        or _SETTINGS.isdisjoint((terms[0], terms[-1]))
        or index_of(phrase, "preposition", start=1) < len(phrase)
    ):
        return None
    kind, value = (terms[-1], terms[:-1]) if terms[-1] in _SETTINGS else (terms[0], terms[1:])
    name = speller.thing(owner) if kind == "position" else _actor(owner, speller)
    return Meaning(STATE, (*(() if name in (SYSTEM, ("it",)) else name), kind), value, is_mode=True)


def _is_quality(word: Word) -> bool:
    """A capital does not make 'ENABLED' and 'FAULTY' two values of one variable."""
    senses = word.senses
    return not senses.noun and (senses.adjective or "participle" in senses.forms)


def _noun_phrase(words: Words, speller: Speller) -> Meaning:
    """'receipt of a message' is 'a message is received', and 'a power failure' is 'the power fails'."""
    if mode := _mode((), words, speller):
        return mode
    content = [word for word in words if "articles" not in word.tags]
    verb_of = speller.vocabulary.verb_of
    first, last = at(content, 0), at(content, len(content) - 1)
    if at(content, 1).lower == "of" and first.lower in verb_of:
        verb, thing = verb_of[first.lower], words[words.index(content[1]) + 1 :]
    elif len(content) > 1 and last.lower in verb_of and all(w.senses.noun and not w.is_quality for w in content[:-1]):
        verb, thing = verb_of[last.lower], content[:-1]
    elif first.can_be("ing") and "articles" in at(words, 1).tags:
        verb, thing = first.lemma, words[1:]
    else:
        return Meaning("", speller.thing(words))
    kinds = speller.vocabulary.verbs.get(verb, frozenset())
    if "intransitive_verbs" in kinds and "changing_verbs" not in kinds and not first.can_be("ing"):
        return Meaning(verb, (), (), speller.thing(thing))
    phrase = noun_phrase(thing)
    return Meaning(verb, (*speller.thing(phrase), *speller.terms(thing[len(phrase) :])))


def is_ability(clause: Clause, is_prohibition: bool = False) -> bool:
    """'can open' and 'is able to open' are not 'opens'. But 'may not open' forbids the opening itself."""
    if any(word.kind == "able" for word in clause.auxiliaries):
        return True
    modal = clause.modal
    return modal is not None and "may" in modal.tags and not is_prohibition
