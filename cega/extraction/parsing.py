"""Run the grammar on each sentence of a document."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from cega.documents.model import Sentence
from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.lists import scan_sentence
from cega.extraction.grammar.pronouns import resolve_pronouns
from cega.extraction.grammar.statements import read_statements
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.tree import Clause, Guard, Link, Notes, Statement
from cega.extraction.grammar.words import Words, at, span_of, trimmed
from cega.extraction.parse import Parse
from cega.extraction.scenarios import Role, scenario_roles
from cega.extraction.sequels import with_link_first
from cega.extraction.sublists import items_after, with_items
from cega.extraction.triage import Style, sort

LONGEST_SENTENCE = 20_000
TOO_TANGLED = "its structure is too tangled for the grammar"

_LEANS_BACK = re.compile(
    r"otherwise|else|if not\b|if so\b|in (?:this|that|all other)|then\b|after that|.{0,40}\balso\b", re.IGNORECASE
)
"""Looks ahead at a sentence that has not been parsed yet."""


def parse_document(sentences: Sequence[Sentence], scanner: Scanner) -> Iterator[Parse]:
    style = Style.of(sentences)
    roles = scenario_roles(sentences)
    earlier: Clause | None = None
    index = 0
    while index < len(sentences):
        items = items_after(sentences, index)
        sentence = with_items(sentences[index], items) if items else sentences[index]
        parse = Parse(sentence, Notes(scanner), items=items)
        role = roles.get(index)
        if sentence.role == "note":
            parse.set_aside("skipped", "it is a note")
        elif len(sentence.text) > LONGEST_SENTENCE:
            parse.set_aside("unread", f"it is longer than {LONGEST_SENTENCE:,} characters")
        else:
            is_near = index > 0 and are_one_requirement(sentences[index - 1], sentence)
            earlier = _run_grammar(parse, earlier, is_near, role)
        index += 1 + len(items)
        neighbours = (sentence, *sentences[index : index + 1])
        is_linked = any(part.link for part in parse.statements) or any(_LEANS_BACK.match(s.text) for s in neighbours)
        parse.stands_alone = not is_linked
        if role is None and len(neighbours) > 1 and _is_lead(parse, neighbours[1]):
            parse.is_lead = True
        elif parse.status == "read" and role is None:
            sort(parse, style)
        yield parse
        for item in items:
            yield Parse(item, Notes(scanner), status="skipped", reason=f"it is read as part of {sentence.id}")


def are_one_requirement(first: Sentence, second: Sentence) -> bool:
    return first.block == second.block or (first.id is not None and first.id == second.id)


def _is_lead(parse: Parse, following: Sentence) -> bool:
    """'If any of these occurs:' and its list, with 'then the unit shall ...' as a paragraph of its own."""
    is_only_condition = any(statement.guard for statement in parse.statements) and not parse.actions
    return is_only_condition and following.role == "body" and following.text.lower().startswith(("then ", "then,"))


def _run_grammar(parse: Parse, earlier: Clause | None, is_near: bool, role: Role | None) -> Clause | None:
    """Gives the sentence's last action, which a pronoun or a bare 'Otherwise, stop' in the next one leans on."""
    notes = parse.notes
    try:
        parse.words = scan_sentence(parse.sentence, notes.scanner)
        if len(whole := trimmed(parse.words)) == 1 and whole[0].kind == "bracket":
            parse.words = whole[0].inner
        parse.words = with_link_first(parse.words)
        is_linked = at(parse.words, 0).kind == "link"
        if role:
            parse.statements = _scenario_line(parse.words, role, notes)
            parse.is_lead = role != "outcome"
        else:
            parse.statements = read_statements(
                parse.words, notes, _unplaced(earlier) if is_linked and earlier else None
            )
        _drop_hollow_actions(parse)
        return resolve_pronouns(parse.statements, earlier if is_near or is_linked else None, notes)
    except (RecursionError, IndexError):
        # One strange sentence must not cost the user the whole document. It is listed as unread.
        parse.statements = []
        parse.set_aside("unread", TOO_TANGLED)
        return None


def _unplaced(clause: Clause) -> Clause:
    """Words that are borrowed from another sentence have no place in this one."""

    def moved(words: Words) -> Words:
        return [replace(word, start=-1, end=-1) for word in words]

    verb = moved([clause.verb])[0] if clause.verb else None
    return replace(
        clause, subject=moved(clause.subject), auxiliaries=moved(clause.auxiliaries), verb=verb, rest=moved(clause.rest)
    )


def _is_hollow(clause: Clause) -> bool:
    """'The controller shall:' demands nothing, once its list is lost. Nor does the 'True' of 'True when ...'."""
    if clause.verb is None:
        return not clause.rest
    return clause.verb.lower in ("true", "false") and not (clause.subject or clause.rest)


def _drop_hollow_actions(parse: Parse) -> None:
    for statement in (part for top in parse.statements for part in top.walk()):
        whole = [action for action in statement.actions if not _is_hollow(action.clause)]
        if len(whole) < len(statement.actions):
            parse.notes.doubt("a part of it names no action")
        statement.actions = whole


def _scenario_line(words: Words, role: Role, notes: Notes) -> list[Statement]:
    notes.fire("scenario")
    link: Link | None = None if role == "first" else "in_this_case"
    if role == "outcome":
        return [Statement(link=link, items=read_statements(words[1:], notes))]
    tree = read_condition(words[1:], notes)
    notes.cues.append(span_of(words[:1]))
    return [Statement(Guard((tree,)), link=link)] if tree else []
