"""Run the grammar on each sentence, and tell requirements from the text around them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from cega.documents.cues import is_requirement
from cega.documents.model import Sentence
from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.lists import scan_sentence
from cega.extraction.grammar.pronouns import resolve_pronouns
from cega.extraction.grammar.statements import read_statements
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.tree import Action, Clause, Guard, Link, Notes, Statement
from cega.extraction.grammar.words import Word, Words, at, has, head_of, span_of
from cega.extraction.model import Status
from cega.extraction.scenarios import Role, scenario_roles

LONGEST_SENTENCE = 20_000
TOO_TANGLED = "its structure is too tangled for the grammar"

_FORMAL_COUNT = 5
_FORMAL_SHARE = 0.2
_TRUSTED_ID_SHARE = 0.5
_SECTION_NUMBER = re.compile(r"^(?:appendix \w+|[\dA-Z][\d.]*)[.:)]?\s+", re.IGNORECASE)
_BINDING = re.compile(r"\b(?:shall|must|should)\b", re.IGNORECASE)


@dataclass(slots=True)
class Parse:
    sentence: Sentence
    notes: Notes
    words: Words = ()
    statements: list[Statement] = field(default_factory=list)
    status: Status = "read"
    reason: str | None = None
    is_remark: bool = False
    """A note or a question, from which nothing at all is taken."""
    is_binding: bool = False
    """It says 'shall', 'must' or 'should'."""
    is_lead: bool = False
    """It is only a condition, for the lines that follow."""
    stands_alone: bool = True
    """The next sentence does not lean on it with an 'otherwise'."""

    @property
    def actions(self) -> list[Action]:
        return [action for top in self.statements for statement in top.walk() for action in statement.actions]

    @property
    def is_conditional(self) -> bool:
        parts = [statement for top in self.statements for statement in top.walk()]
        return any(
            part.guard or part.link not in (None, "then") or any(a.guard for a in part.actions) for part in parts
        )

    def set_aside(self, status: Status, reason: str) -> None:
        self.status, self.reason = status, reason


@dataclass(frozen=True, slots=True)
class _Style:
    """How a document marks its requirements."""

    says_shall: bool
    ids_mark_requirements: bool
    binding_ids: Collection[str | None]
    """The requirements that say 'shall' somewhere. Their other sentences are commentary."""

    @classmethod
    def of(cls, sentences: Sequence[Sentence]) -> _Style:
        body = [sentence for sentence in sentences if sentence.role == "body"]
        binding = [sentence for sentence in body if is_requirement(sentence.text)]
        ids, binding_ids = ({sentence.id for sentence in group} - {None} for group in (body, binding))
        says_shall = len(binding) >= max(_FORMAL_COUNT, _FORMAL_SHARE * len(body))
        # Some documents number every paragraph, so that an id says nothing.
        return cls(says_shall, not says_shall or len(binding_ids) >= _TRUSTED_ID_SHARE * len(ids), binding_ids)


def parse_document(sentences: Sequence[Sentence], scanner: Scanner) -> Iterator[Parse]:
    style = _Style.of(sentences)
    roles = scenario_roles(sentences)
    earlier: Clause | None = None
    for index, sentence in enumerate(sentences):
        parse = Parse(sentence, Notes(scanner))
        if sentence.role == "note":
            parse.set_aside("skipped", "it is a note")
        elif len(sentence.text) > LONGEST_SENTENCE:
            parse.set_aside("unread", f"it is longer than {LONGEST_SENTENCE:,} characters")
        else:
            is_near = index > 0 and _are_neighbours(sentences[index - 1], sentence)
            earlier = _run_grammar(parse, earlier, is_near, roles.get(index))
        following = sentences[index + 1].text[:9].lower() if index + 1 < len(sentences) else ""
        parse.stands_alone = not following.startswith(("otherwise", "else", "if not", "in this c"))
        if parse.status == "read" and index not in roles:
            _sort(parse, style)
        yield parse


def _are_neighbours(first: Sentence, second: Sentence) -> bool:
    return first.block == second.block or (first.id is not None and first.id == second.id)


def _run_grammar(parse: Parse, earlier: Clause | None, is_near: bool, role: Role | None) -> Clause | None:
    """Gives the sentence's last action, which a pronoun or a bare 'Otherwise, stop' in the next one leans on."""
    notes = parse.notes
    try:
        parse.words = scan_sentence(parse.sentence, notes.scanner)
        is_linked = at(parse.words, 0).kind == "link"
        if role:
            parse.statements = _scenario_line(parse.words, role, notes)
            parse.is_lead = role != "outcome"
        else:
            parse.statements = read_statements(parse.words, notes, earlier if is_linked else None)
        return resolve_pronouns(parse.statements, earlier if is_near or is_linked else None, notes)
    except (RecursionError, IndexError):
        # One strange sentence must not cost the user the whole document. It is listed as unread.
        parse.statements = []
        parse.set_aside("unread", TOO_TANGLED)
        return None


def _scenario_line(words: Words, role: Role, notes: Notes) -> list[Statement]:
    notes.fire("scenario")
    link: Link | None = None if role == "first" else "in_this_case"
    if role == "outcome":
        return [Statement(link=link, items=read_statements(words[1:], notes))]
    tree = read_condition(words[1:], notes)
    notes.cues.append(span_of(words[:1]))
    return [Statement(Guard((tree,)), link=link)] if tree else []


def _sort(parse: Parse, style: _Style) -> None:
    sentence, actions = parse.sentence, parse.actions
    is_binding = parse.is_binding = any(
        _BINDING.fullmatch(word.text) for word in _all_words(parse.words) if word.kind == "modal"
    )
    has_id = sentence.id is not None and style.ids_mark_requirements and sentence.id not in style.binding_ids
    parse.is_remark = _is_remark(parse)
    if parse.is_remark:
        parse.set_aside("skipped", "it is a question" if sentence.text.endswith("?") else "it is a note")
    elif reason := _why_no_requirement(parse):
        parse.set_aside("skipped", reason)
    elif not actions:
        if any(statement.guard for statement in parse.statements) and (has_id or not style.says_shall or is_binding):
            parse.set_aside("unread", "it has a condition, but no action was found")
        elif is_binding or (has_id and not style.says_shall):
            parse.set_aside("unread", "no action was found in it")
        else:
            parse.set_aside("skipped", "it states no action")
    elif not is_binding:
        _sort_plain_statement(parse, style, has_id)


def _all_words(words: Words) -> Iterator[Word]:
    for word in words:
        yield word
        for part in (word.inner, *word.items) if word.kind in ("bracket", "list") else ():
            yield from _all_words(part)


def _is_remark(parse: Parse) -> bool:
    words, text = parse.words, parse.sentence.text
    is_label = at(words, 1).kind == "comma" or (
        any(word.text == ":" for word in words[1:5]) and at(words, 1).kind != "open"
    )
    if has(words[:1], "note_labels") and is_label:
        return not is_requirement(text) or words[0].lower not in ("note", "notes")
    return text.endswith("?") and not parse.is_binding


def _why_no_requirement(parse: Parse) -> str | None:
    sentence = parse.sentence
    if parse.actions and _is_definition(parse.actions[0].clause) and not parse.is_conditional:
        return "it is a definition"
    if not is_requirement(sentence.text) and sentence.id is None:
        background = parse.notes.scanner.vocabulary.lists["background_sections"]
        titles = [_SECTION_NUMBER.sub("", heading).lower() for heading in sentence.headings[-2:]]
        if title := next((title for title in titles if _is_background(title, background)), None):
            return f"it stands under '{title}' and has no 'shall'"
    return None


def _is_background(title: str, background: dict[str, None]) -> bool:
    return all(part.strip() in background for part in re.split(r",? and |,|&", title))


def _is_definition(clause: Clause) -> bool:
    """'X means Y', 'X is defined as Y', but not 'the user shall define a route'."""
    verb = clause.verb
    if verb is None or "defining_verbs" not in verb.tags:
        return False
    following = [word.lower for word in clause.rest[:2]]
    if clause.is_passive:
        return "as" in following and (clause.modal is None or verb.lemma == "refer")
    return verb.lemma in ("mean", "denote", "signify") or (clause.modal is None and following[:1] in (["to"], ["for"]))


def _sort_plain_statement(parse: Parse, style: _Style, has_id: bool) -> None:
    """A sentence with no 'shall' is a requirement if it has a condition or an id, or if its document has no other."""
    actions = parse.actions
    is_in_requirement = parse.sentence.id is not None and style.ids_mark_requirements
    if not parse.is_conditional and not any(map(_is_whole, actions)):
        parse.set_aside("skipped", "it is a label, and no sentence")
    elif parse.is_conditional or has_id:
        if style.says_shall and not has_id:
            parse.notes.doubt("it has no 'shall', so it may only describe")
    elif not any(map(_is_action, actions)):
        parse.set_aside("skipped", "it describes, and demands no action")
    elif style.says_shall and not is_in_requirement and not any(map(_is_promise, actions)):
        parse.set_aside("skipped", "it has neither 'shall' nor a condition, unlike this document's requirements")
    elif style.says_shall:
        parse.notes.doubt("it has no 'shall', so it may only describe")


def _is_whole(action: Action) -> bool:
    """Unlike 'Trigger values' and 'Number of calls dropped', which can be read as a subject and a verb."""
    clause = action.clause
    has_article = any(word.kind in ("determiner", "pronoun") for word in (*clause.subject[:1], *clause.rest[:1]))
    is_symbol = clause.verb is None and not clause.auxiliaries
    return not is_symbol and bool(
        clause.auxiliaries or has_article or (clause.rest and clause.verb and clause.verb.can_be("s"))
    )


def _is_action(action: Action) -> bool:
    clause = action.clause
    if clause.modal is not None or has(clause.auxiliaries, "able_to"):
        return True
    if "external_actors" in head_of(clause.subject).tags and not clause.is_passive:
        return False  # what a user does is an input
    return clause.verb is not None and "verbs" in clause.verb.tags and clause.verb.lemma != "contain"


def _is_promise(action: Action) -> bool:
    """'will', 'is required to', 'may not' and 'cannot', but not a plain 'can' or 'would'."""
    modal = action.clause.modal
    if modal is None:
        return False
    return "shall" in modal.tags or modal.lower == "will" or ("may" in modal.tags and action.forbidden)
