"""A sentence becomes statements: a link to what went before, leading conditions, and actions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from cega.extraction.grammar.actions import read_actions
from cega.extraction.grammar.boundary import main_clause_start
from cega.extraction.grammar.clauses import make_clause
from cega.extraction.grammar.cues import MODIFIERS, opens_sentence, read_guard
from cega.extraction.grammar.tree import Clause, Link, Notes, Statement
from cega.extraction.grammar.verbs import CERTAIN, LIKELY, find_verb, is_reduced, main_verb, starts_with_verb
from cega.extraction.grammar.words import Word, Words, at, has, index_of, span_of, supplied, trimmed

_LINKS: tuple[Link, ...] = ("otherwise", "in_other_cases", "in_this_case", "then")


def read_statements(words: Words, notes: Notes, model: Clause | None = None) -> list[Statement]:
    statements: list[Statement] = []
    for link, part in _parts(_with_list_in_place(trimmed(_open_brackets(words)))):
        statement = _read_statement(part, notes, model, link)
        if statement.actions or statement.items:
            statements.append(statement)
        elif statement.guard:
            statements.append(statement)
        if statement.actions:
            action = statement.actions[-1]
            model = action.clause
    return statements


def _open_brackets(words: Words) -> Words:
    """A whole condition in brackets is a condition like any other."""
    result: list[Word] = []
    for word in words:
        inner = word.inner
        if inner and not inner[0].tags.isdisjoint(("if", "unless")) and not is_reduced(inner[1:]):
            if find_verb(inner[1:], CERTAIN) and not has(inner, "shall") and not has(words, "if"):
                result += [supplied(",", "comma"), *inner, supplied(",", "comma")]
                continue
        result.append(word)
    return result


def _with_list_in_place(words: Words) -> Words:
    """In 'if any of the following occurs, the unit shall stop: ...', move the list into the condition."""
    if not words or words[-1].kind != "list" or not opens_sentence(words):
        return words
    start = main_clause_start(words[:-1])
    if start is None or not _points_to_list(words[:start]) or _points_to_list(words[start:]):
        return words
    return [*trimmed(words[:start]), words[-1], supplied(",", "comma"), *words[start:-1]]


def _points_to_list(words: Words) -> bool:
    return any(word.lower in ("following", "follows", "these") for word in words[1:])


def _parts(words: Words) -> Iterator[tuple[Link | None, Words]]:
    """Cut at semicolons, at 'otherwise', and where a new 'if' brings its own main clause."""
    start = 0
    link: Link | None = None
    has_main = False
    for index, word in enumerate(words):
        if word.kind not in ("stop", "link", "cue") or index <= start:
            continue
        if word.kind == "link" and "otherwise" in word.tags and index == len(words) - 1:
            joints = [i for i in range(start, index - 1) if words[i].kind in ("conjunction", "comma")]
            if joints and has(words[start : joints[-1]], "if"):
                yield link, words[start : joints[-1]]
                yield "otherwise", words[joints[-1] + 1 : index]
                return
        if not _starts_part(words, index):
            continue
        has_main = _is_complete(trimmed(words[start:index]))
        if has_main:
            yield link, trimmed(words[start:index])
            is_nested = word.kind == "cue" and at(words, index - 1).kind == "comma" and words[index - 2].lower == "and"
            start, link = (
                index + (word.kind == "stop"),
                "in_this_case" if is_nested and opens_sentence(words, start) else None,
            )
    yield link, trimmed(words[start:])


def _starts_part(words: Words, index: int) -> bool:
    word, before, rest = words[index], words[index - 1], words[index + 1 :]
    if word.kind == "stop":
        return (
            word.text in ";."
            and bool(rest)
            and (rest[0].kind == "link" or find_verb(rest, LIKELY) is not None or starts_with_verb(rest))
        )
    if word.kind == "link":
        is_adverb = before.kind in ("cue", "be", "not") or (before.lower == "or" and at(rest, 0).kind == "open")
        is_set_off = before.kind in ("comma", "conjunction") or "in_this_case" not in word.tags
        return "then" not in word.tags and bool(rest) and not is_adverb and is_set_off and not at(rest, 0).can_be("ing")
    if before.kind not in ("conjunction", "comma") or word.tags.isdisjoint(("if", "while", "upon")):
        return False
    is_joined = before.kind == "conjunction" or at(words, index - 2).kind == "conjunction"
    start = main_clause_start(words[index:])
    if start is None:
        return False
    main = words[index + start :]
    is_marked = words[index + start - 1].kind == "comma" or main[0].lower == "then"
    return (has(main, "shall") and (is_joined or main[0].kind != "modal")) or (is_joined and is_marked)


def _is_complete(words: Words) -> bool:
    while words and (words[0].kind == "link" or words[0].kind == "comma"):
        words = words[1:]
    if opens_sentence(words):
        return main_clause_start(words) is not None
    if not words or words[-1].kind in ("modal", "cue"):
        return False
    return find_verb(words, LIKELY) is not None or starts_with_verb(words)


def _read_statement(words: Words, notes: Notes, model: Clause | None, link: Link | None) -> Statement:
    statement = Statement(link=link)
    words, setting = _read_opening(words, statement, notes)
    if opens_sentence(words):
        start = main_clause_start(words)
        if start is None and words[0].kind == "cue":
            statement.guard = read_guard(words, notes)
            return statement
        if start is not None:
            statement.guard = read_guard(trimmed(words[:start]), notes)
            words, more = _read_opening(words[start:], Statement(), notes)
            setting = [*setting, *more]
            if opens_sentence(words) and main_clause_start(words) is not None:
                statement.items = [_read_statement(words, notes, model, None)] if len(notes.cues) < 30 else []
                return statement
    _read_main(words, statement, notes, model)
    for action in statement.actions if setting else ():
        action.clause.rest = [*action.clause.rest, *setting]
    return statement


def _read_opening(words: Words, statement: Statement, notes: Notes) -> tuple[Words, Words]:
    """Pass over 'However,' and labels, and note 'Otherwise'. Also gives a phrase such as 'For each user,'."""
    setting: Words = ()
    while words := trimmed(words):
        first = words[0]
        link = next((link for link in _LINKS if link in first.tags), None)
        if link and (first.lower != "if not" or at(words, 1).kind in ("comma", "determiner", "link", "pronoun")):
            statement.link = statement.link if link == "then" and statement.link else link
            words = words[1:]
        elif "asides" in first.tags or (first.kind in ("adverb", "bracket", "symbol") and _precedes_clause(words)):
            words = words[1:]
        elif "even_if" in first.tags and (start := main_clause_start(words)):
            notes.fire("no-condition")
            words = words[start:]
        elif opens_sentence(words) or not (end := _end_of_setting(words)):
            break
        else:
            is_label = words[end].text == ":" or first.kind != "preposition"
            setting, words = () if is_label else [*setting, *trimmed(words[:end])], words[end:]
    return words, setting


def _precedes_clause(words: Words) -> bool:
    return words[0].lower not in MODIFIERS and (
        at(words, 1).kind in ("comma", "determiner") or opens_sentence(words, 1)
    )


def _end_of_setting(words: Words) -> int:
    """The end of a label or an opening phrase that has no verb, or 0."""
    end = index_of(words, "comma", "stop", "cue")
    if end == len(words) or end == 0 or (is_auxiliary_in(words[:end])):
        return 0
    is_phrase = words[0].kind == "preposition"
    if words[end].text == ":":
        return end if end <= 4 and find_verb(words[:end], LIKELY) is None else 0
    if words[end].kind == "cue":
        return end if is_phrase and "if" in words[end].tags and main_clause_start(words[end:]) else 0
    rest = trimmed(words[end:])
    starts_clause = opens_sentence(rest) or at(rest, 0).kind in ("determiner", "pronoun") or has(rest[:4], "shall")
    return end if is_phrase and starts_clause else 0


def is_auxiliary_in(words: Words) -> bool:
    return any(word.kind == "modal" for word in words)


def _read_main(words: Words, statement: Statement, notes: Notes, model: Clause | None) -> None:
    listing = next((word for word in words[-1:] if word.kind == "list"), None)
    lead = words[:-1]
    if listing is None or not _lists_actions(lead, listing):
        statement.actions = read_actions(words, model, notes)
        return
    notes.fire("action-list")
    modal = index_of(lead, "modal")
    if modal < len(lead):
        verb = main_verb(lead, modal)
        is_bare = (
            verb is None
            or _points_to_list(lead[modal:])
            and lead[verb].lemma in ("do", "perform", "take", "execute", "carry")
        )
        heads = [word for word in lead[modal:] if word.kind in ("modal", "not") or (word.kind == "be" and verb is None)]
        model = make_clause(lead[:modal], heads[:3] if verb is None else heads[:1], lead)
        if is_bare:
            _read_conditions_of_lead(lead, modal, statement, notes)
        else:
            statement.actions = read_actions(lead, None, notes)
    is_sequence = has(lead, "in_order") or any(word.lower in ("steps", "sequence") for word in lead)
    for item in listing.items:
        first = item[0]
        if first.kind == "name" and first.senses.verb and first.text.istitle():
            item = [replace(first, kind="open", text=first.lower), *item[1:]]
        parts = read_statements(item, notes, model)
        if not parts:
            notes.doubt("an item of its list could not be read")
        if parts and parts[0].actions and is_sequence and statement.items:
            parts[0].actions[0].is_next_step = True
        statement.items += parts
    if listing.lower == "or":
        notes.doubt("the listed actions are alternatives, and are read as if all were required")


def _read_conditions_of_lead(lead: Words, modal: int, statement: Statement, notes: Notes) -> None:
    cue = next((index for index in range(1, len(lead)) if lead[index].kind == "cue"), None)
    if cue is not None and opens_sentence(lead, cue):
        statement.guard += read_guard(trimmed(lead[cue : modal if cue < modal else None]), notes)
    elif cue is not None:
        notes.unread.append(span_of(lead[cue:]))


def _lists_actions(lead: Words, listing: Word) -> bool:
    """Whether a list holds actions, and not conditions or the things that one action is done to."""
    if not lead:
        return True
    modal = index_of(lead, "modal")
    cue = index_of(lead, "cue", start=modal)
    if cue < len(lead) and (
        cue >= len(lead) - 2 or _points_to_list(lead[cue:]) or lead[-1].kind in ("be", "preposition")
    ):
        return False
    if any(has(item, "shall") for item in listing.items):
        return True
    verb = main_verb(lead, modal) if modal < len(lead) else None
    if modal < len(lead) and verb is None:
        return not any(word.kind == "be" for word in lead[modal:]) or all(
            item[0].can_be("participle") for item in listing.items
        )
    is_general = verb is not None and lead[verb].lemma in (
        "do",
        "perform",
        "take",
        "execute",
        "carry",
        "occur",
        "happen",
    )
    return (
        is_general
        and _points_to_list(lead)
        and sum(starts_with_verb(item, eager=True) or find_verb(item, CERTAIN) is not None for item in listing.items)
        * 2
        > len(listing.items)
    )
