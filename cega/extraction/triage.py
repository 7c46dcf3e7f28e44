"""Tell requirements from the text around them. A sentence that may be one is never skipped: it is `unread`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from cega.documents.cues import is_requirement
from cega.documents.model import Sentence
from cega.extraction.grammar.tree import Action, Clause
from cega.extraction.grammar.words import Word, Words, at, has, head_of
from cega.extraction.parse import Parse
from cega.extraction.sequels import amendment_in, is_exception

_FEW, _MANY = 5, 50
_SHORTEST_REQUIREMENT = 6
_FORMAL_SHARE = 0.2
_TRUSTED_ID_SHARE = 0.5
_NEVER_BINDING = ("rationale", "reason", "justification", "example", "examples")
_GIVES_A_REASON = re.compile(
    r"(?:this|that) is (?:because|so that|to |in order to|(?:done|needed|necessary|intended) (?:to|because|so))"
    r"|the (?:reason|rationale|intent|intention|motivation)(?: (?:for|of|behind) this(?: \w+)?)? is (?:that|to)\b",
    re.IGNORECASE,
)
_ILLUSTRATES = re.compile(
    r"(?:for (?:example|instance)|this (?:ensures|prevents|avoids|helps|protects))\b", re.IGNORECASE
)
"""Unlike a reason, such a sentence may state a rule of its own, if it has a condition."""
_SECTION_NUMBER = re.compile(r"^(?:appendix \w+|[\dA-Z][\d.]*)[.:)]?\s+", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Style:
    """How a document marks its requirements."""

    says_shall: bool
    ids_mark_requirements: bool
    binding_ids: Collection[str | None]
    """The requirements that say 'shall' somewhere. Their other sentences are commentary."""

    @classmethod
    def of(cls, sentences: Sequence[Sentence]) -> Style:
        body = [sentence for sentence in sentences if sentence.role == "body"]
        binding = [sentence for sentence in body if is_requirement(sentence.text)]
        ids, binding_ids = ({sentence.id for sentence in group} - {None} for group in (body, binding))
        says_shall = len(binding) >= min(max(_FEW, _FORMAL_SHARE * len(body)), _MANY)
        # Some documents number every paragraph, so that an id says nothing.
        return cls(says_shall, not says_shall or len(binding_ids) >= _TRUSTED_ID_SHARE * len(ids), binding_ids)


def sort(parse: Parse, style: Style) -> None:
    sentence = parse.sentence
    modals = (word for word in _all_words(parse.words) if word.kind == "modal")
    parse.is_binding = any(modal.lower in ("shall", "must", "should") for modal in modals)
    has_id = sentence.id is not None and style.ids_mark_requirements and sentence.id not in style.binding_ids
    parse.is_remark = _is_remark(parse)
    if parse.is_remark:
        parse.set_aside("skipped", "it is a question" if sentence.text.endswith("?") else "it is a note")
    elif is_exception(parse) and not (parse.is_binding or parse.is_conditional):
        parse.set_aside("unread", "it makes an exception to another requirement")
    elif amendment_in(parse) == "lifts":
        return
    elif reason := _why_no_requirement(parse):
        # Where requirements have no 'shall', a condition in an overview may well be one.
        is_doubtful = parse.is_conditional and not style.says_shall
        parse.set_aside("unread" if is_doubtful else "skipped", reason)
    elif not parse.actions:
        _sort_without_action(parse, style, has_id)
    elif not parse.is_binding:
        _sort_plain_statement(parse, style, has_id)
        if parse.status == "skipped" and parse.notes.unread and not style.says_shall:
            parse.set_aside("unread", "it seems to have a condition, which could not be read")


def _all_words(words: Words) -> Iterator[Word]:
    for word in words:
        yield word
        for part in (word.inner, *word.items) if word.kind in ("bracket", "list") else ():
            yield from _all_words(part)


def _is_remark(parse: Parse) -> bool:
    """'Source: the unit shall ...' is a requirement with a label, where 'Rationale: it must ...' is none."""
    words, text = parse.words, parse.sentence.text
    if not has(words[:1], "note_labels"):
        is_illustration = _ILLUSTRATES.match(text) and not parse.is_conditional
        return not parse.is_binding and bool(text.endswith("?") or _GIVES_A_REASON.match(text) or is_illustration)
    has_colon = any(word.text == ":" for word in words[1:5]) and at(words, 1).kind != "open"
    if parse.is_binding:
        return has_colon and words[0].lower in _NEVER_BINDING
    return has_colon or at(words, 1).kind == "comma"


def _why_no_requirement(parse: Parse) -> str | None:
    sentence = parse.sentence
    if parse.actions and _is_definition(parse.actions[0].clause) and not parse.is_conditional:
        return "it is a definition"
    if sentence.headings and sentence.id is None and not is_requirement(sentence.text):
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
    if has(clause.rest, "shall") or at(clause.subject, 0).lower in ("this", "that", "it"):
        return False
    following = [word.lower for word in clause.rest[:2]]
    if clause.is_passive:
        return "as" in following and (clause.modal is None or verb.lemma == "refer")
    return verb.lemma in ("mean", "denote", "signify") or (clause.modal is None and following[:1] in (["to"], ["for"]))


def _sort_without_action(parse: Parse, style: Style, has_id: bool) -> None:
    """In a document that says 'shall', an id alone is no sign: references and data items have ids too."""
    has_condition = any(statement.guard for statement in parse.statements) or has(parse.words, "if")
    is_numbered_text = has_id and not style.says_shall and len(parse.words) > _SHORTEST_REQUIREMENT
    if has_condition and (parse.is_binding or has_id or not style.says_shall):
        parse.set_aside("unread", "it has a condition, but no action was found")
    elif parse.is_binding or is_numbered_text:
        parse.set_aside("unread", "no action was found in it")
    else:
        parse.set_aside("skipped", "it states no action")


def _sort_plain_statement(parse: Parse, style: Style, has_id: bool) -> None:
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
    if clause.auxiliaries or clause.verb is None:
        return bool(clause.auxiliaries)
    return has_article or (bool(clause.rest) and clause.verb.can_be("s"))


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
