"""Text becomes classed words. A listed phrase, a quotation and a bracket each become one word."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias, cast

from spacy.lang.en import English
from spacy.tokens import Doc
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex

from cega.extraction.grammar.lexicon import Senses, senses_of
from cega.extraction.grammar.words import AUXILIARIES, NOMINALS, STARTERS, Kind, Word, at
from cega.extraction.vocabulary import COMPARISON_LISTS, CUE_LISTS, LINK_LISTS, Vocabulary

MAX_BRACKET_DEPTH = 8

NUMBER = re.compile(r"[-+−]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?|[-+−]?\.\d+|0[xX][0-9a-fA-F]+")
_OPERATOR = r"[<>!=/]=|=[<>]|<>|[<>=≤≥≠]"
_PLACEHOLDER = re.compile(r"(?<!\w)<[A-Za-z](?:[\w -]{0,60}\w)?>(?!\w)")
_BREAKS = r"""[()\[\]{}"“”„«»`;]"""
_UNIT = r"(?:(?<=^\d)|(?<=^[-\d][\d.])|(?<=^[-\d][\d.]{2})|(?<=^[-\d][\d.]{3}))[°º]?[A-Za-zµ/]{1,4}"
_CLOSERS = {'"': '"”', "“": '”"“', "„": "“”", "«": "»", "`": "`", "'": "'’", "‘": "’'"}
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_TIME_UNITS = ("s", "month")
_CONTRACTED = {"n't": "not", "n’t": "not"}
_BEFORE_NOT = {"ca": "can", "wo": "will", "sha": "shall"}
_BEFORE_IS = ("it", "there", "that", "he", "she")
_ALSO_NAMES = frozenset(("can", "it", "is", "on", "off", "no", "us", "in", "out", "up", "down", "may", "do", "am"))
_PUNCTUATION: dict[str, Kind] = {
    **dict.fromkeys((",", "–", "—", "--"), "comma"),
    **dict.fromkeys((";", ":", ".", "!", "?", "...", "…"), "stop"),
    **dict.fromkeys(("'s", "’s"), "possessive"),
    **dict.fromkeys(("either", "both", "neither"), "marker"),
}
_LISTS_OF_KIND: dict[Kind, tuple[str, ...]] = {
    "modal": ("shall", "will", "may"),
    "be": ("be",),
    "have": ("have",),
    "do": ("do", "fails_to"),
    "able": ("able_to", "unable_to"),
    "not": ("not",),
    "conjunction": ("and", "or"),
    "comparison": COMPARISON_LISTS,
    "relative": ("relatives",),
    "determiner": ("articles", "determiners", "some"),
    "pronoun": ("pronouns",),
    "preposition": ("prepositions", "such_as"),
    "cue": (*CUE_LISTS, "even_if", "because"),
    "link": LINK_LISTS,
    "adverb": ("adverbs", "asides", "together", "in_order", "particles"),
}

_Class: TypeAlias = tuple[str, Kind, frozenset[str], Senses]


@cache
def _tokenizer() -> Callable[[str], Doc]:
    """spaCy's English tokenizer, set to keep 'km/h' and 'on-board' whole, and to split 'T<=LO'."""
    tokenizer: Any = English().tokenizer
    kept = ("n't", "n’t", "cannot", "Cannot", "e.g.", "i.e.", "vs.")
    tokenizer.rules = {text: parts for text, parts in (tokenizer.rules or {}).items() if text.endswith(kept)}
    tokenizer.url_match = None
    tokenizer.vocab.lex_attr_getters = {}  # nothing here reads a word's shape or norm, and they are slow to make
    tokenizer.prefix_search = compile_prefix_regex([_OPERATOR, _BREAKS, "['‘,$€£•]", r"!(?=[\w(])"]).search
    suffixes = [_OPERATOR, _BREAKS, "['’]s", r"\.\.\.", "['’,:!?%…]", r"(?<!\.[a-z])\.", _UNIT]
    tokenizer.suffix_search = compile_suffix_regex(suffixes).search
    infixes = [rf"(?<!-)(?:{_OPERATOR})", _BREAKS, r"(?<=\D),|,(?=\D)", "—", "&&", r"\|\|"]
    tokenizer.infix_finditer = compile_infix_regex(infixes).finditer
    return cast("Callable[[str], Doc]", tokenizer)


class Scanner:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.tokenizer = _tokenizer()
        self.classes: dict[str, _Class] = {}
        self.phrases: dict[str, list[tuple[list[str], str]]] = {}
        for phrase in vocabulary.phrases:
            if len(parts := [token.text for token in self.tokenizer(phrase)]) > 1:
                self.phrases.setdefault(parts[0], []).append((parts, phrase))
        for candidates in self.phrases.values():
            candidates.sort(key=lambda candidate: -len(candidate[0]))

    def scan(self, text: str, start: int = 0, end: int | None = None) -> list[Word]:
        words = []
        for token in self.tokenizer(text[start:end]):
            spelling = token.text
            if not spelling.isspace():
                offset = start + token.idx
                words.append(self.word(spelling, offset, offset + len(spelling)))
        words = self._join_phrases(_join_placeholders(_join_quotations(words, text), text), text)
        _settle_capitals(words, is_shouted=text.isupper())
        return _join_brackets(words, text)

    def word(self, text: str, start: int, end: int) -> Word:
        found = self.classes.get(text)
        if found is None:
            found = self.classes[text] = self._classify(text)
        return Word(text, *found, start, end)

    def _classify(self, text: str) -> _Class:
        lower = _CONTRACTED.get(text.lower(), text.lower())
        tags = self.vocabulary.phrases.get(lower, frozenset())
        kind = self._closed_kind(text, lower, tags)
        if kind is not None and not (kind == "cue" and "opening_if" in tags):  # 'given' and 'provided' are verbs too
            return lower, kind, tags, Senses()
        senses = self._senses(lower, tags)
        verb_tags = self.vocabulary.verbs.get(senses.verb or lower, ())
        tags = tags.union(verb_tags, self.vocabulary.nouns.get(senses.noun or "", ()))
        if self.vocabulary.units.get(lower, (0, ""))[1] in _TIME_UNITS:
            tags |= {"duration"}
        return lower, kind or _open_kind(text, senses), tags, senses

    def _closed_kind(self, text: str, lower: str, tags: frozenset[str]) -> Kind | None:
        if lower in _PUNCTUATION:
            return _PUNCTUATION[lower]
        if NUMBER.fullmatch(text) or lower in self.vocabulary.numbers:
            return "number"
        kind = (
            next((kind for kind, lists in _LISTS_OF_KIND.items() if tags.intersection(lists)), None) if tags else None
        )
        if any(map(str.isalnum, text)):
            return kind
        return "operator" if kind == "comparison" else kind or "symbol"

    def _senses(self, lower: str, tags: frozenset[str]) -> Senses:
        senses = senses_of(lower, self.vocabulary.lists["verbs"])
        if senses.noun is None and senses.verb in self.vocabulary.nouns and senses.forms & {"base", "s"}:
            senses = senses._replace(noun=senses.verb)
        return senses._replace(adjective=True) if "adjectives" in tags else senses

    def _join_phrases(self, words: list[Word], text: str) -> list[Word]:
        joined = []
        index = 0
        while index < len(words):
            word, length = words[index], 1
            if word.lower in _BEFORE_NOT and at(words, index + 1).kind == "not":
                word = self.word(_BEFORE_NOT[word.lower], word.start, word.end)
            elif word.kind == "modal" and at(words, index - 1).lower in ("the", "an"):  # 'the can'
                word = word.recast("name")
            elif word.text == "!" and at(words, index + 1).start == word.end:
                word = self.word("not", word.start, word.end)
            elif word.kind == "possessive" and at(words, index - 1).lower in _BEFORE_IS:
                word = self.word("is", word.start, word.end)
            for parts, phrase in self.phrases.get(word.lower, ()):
                if at(words, index + 1).lower != parts[1]:
                    continue
                run = words[index : index + len(parts)]
                if [part.lower for part in run] != parts:
                    continue
                whole = self.word(phrase, word.start, run[-1].end)
                if _is_one_phrase(whole, at(words, index - 1), run, at(words, index + len(run))):
                    whole.text = phrase.replace(" ", "") if whole.kind == "operator" else text[whole.start : whole.end]
                    is_set_off = "," in parts and at(words, index + len(run)).text == ","  # 'if, and only if,'
                    word, length = whole, len(run) + is_set_off
                    break
            joined.append(word)
            index += length
        return joined


def _open_kind(text: str, senses: Senses) -> Kind:
    is_other_class = senses.noun or senses.verb or (senses.adjective and not text.lower().endswith("ly"))
    if senses.adverb and not is_other_class:
        return "adverb"
    has_inner_capital = any(map(str.isupper, text[1:])) and not text.isupper()
    return "name" if has_inner_capital or "_" in text or any(map(str.isdigit, text)) else "open"


def _is_one_phrase(whole: Word, before: Word, run: list[Word], after: Word) -> bool:
    """Whether listed words belong together here."""
    first, last = run[0], run[-1]
    if first.lower == "or" and "fixed_phrases" in whole.tags:  # '5 or below', but 'above 9 or below 5'
        takes_phrase = last.kind in ("comparison", "not", "marker")
        return after.lower != "than" and not (takes_phrase and after.kind in NOMINALS | STARTERS | {"comparison"})
    if whole.kind in ("modal", "do") and last.lower == "to":  # not 'is to the left' or 'from FAIL to PASS'
        is_name = (first.text.isupper() and last.text.islower()) or "articles" in before.tags
        is_unknown = after.kind == "open" and not after.senses.verb and first.kind not in AUXILIARIES
        is_elided = after.kind in ("edge", "stop", "comma") and "may" in whole.tags  # 'but it does not have to'
        has_verb = after.kind in ("be", "have", "do", "adverb") or after.can_be("base") or is_unknown
        return not is_name and (has_verb or is_elided)
    if first.kind == "cue" and whole.kind in ("link", "adverb"):  # not 'if not all are set'
        may_take_object = last.kind == "not" and run[-2].kind in AUXILIARIES
        starts_clause = after.kind == "pronoun" or "articles" in after.tags
        stands_apart = after.kind in ("comma", "stop", "edge", "link") or after.text == ")"
        return stands_apart or (starts_clause and not may_take_object)
    return not (first.senses.verb and whole.kind == "cue" and before.kind == "be")  # not 'shall be provided that'


def _settle_capitals(words: list[Word], is_shouted: bool) -> None:
    """A capital inside a sentence makes a name. The capital that opens one is dropped."""
    for index, word in enumerate(words):
        if not word.text[0].isupper() or word.kind in ("name", "quote") or word.text == "I":
            continue
        before, after = at(words, index - 1), at(words, index + 1)
        opens = before.kind in ("edge", "stop")
        if before.kind == "comma" and _is_command(word, after):
            word.text = word.lower
        elif _is_name(word, after, opens, is_shouted):
            word.tags = word.tags if word.kind == "open" else word.tags & {"particles"}
            word.kind = "name"
        elif word.kind != "open" or is_shouted or _is_common_word(word, after):
            word.text = word.lower


def _is_name(word: Word, after: Word, opens: bool, is_shouted: bool) -> bool:
    if word.text == "A":
        is_letter = after.kind in AUXILIARIES or after.kind in ("operator", "conjunction", "comma", "edge")
        return is_letter or not (opens or (is_shouted and after.kind == "open"))
    if is_shouted or (opens and word.text.istitle()):
        return False
    if word.lower in ("may", "is", "do"):
        return after.kind in ("number", "edge", "stop", "comma")
    return word.kind == "open" or word.lower in _ALSO_NAMES or (word.kind == "adverb" and word.text.istitle())


def _is_command(word: Word, after: Word) -> bool:
    return word.can_be("base") and word.text.istitle() and (after.kind == "quote" or "articles" in after.tags)


def _is_common_word(word: Word, after: Word) -> bool:
    """Whether the word that opens a sentence has its capital for that reason alone."""
    is_ordinary = (
        word.senses.verb or word.senses.adjective or word.is_plural or (word.senses.noun and after.kind == "open")
    )
    return bool(is_ordinary) and after.text[:1].islower()


def _join_quotations(words: list[Word], text: str) -> list[Word]:
    joined = []
    unclosed: set[str] = set()
    index = 0
    while index < len(words):
        word = words[index]
        index += 1
        if word.text in _CLOSERS and word.text not in unclosed:
            if word.text == "'" and text[word.start - 1 : word.start].isalnum():
                word.kind = "possessive"
            elif (close := _closing_quote(words, index, _CLOSERS[word.text])) is None:
                unclosed.add(word.text)
            else:
                quoted = text[word.start : words[close].end]
                word = Word(quoted, quoted[1:-1].lower(), "quote", frozenset(), Senses(), word.start, words[close].end)
                index = close + 1
        joined.append(word)
    return joined


def _join_placeholders(words: list[Word], text: str) -> list[Word]:
    """'<MAX_COUNT>' is a name, and no pair of comparisons."""
    joined: list[Word] = []
    end = -1
    for word in words:
        if word.text == "<" and (match := _PLACEHOLDER.match(text, word.start)):
            end = match.end()
            joined.append(Word(match[0], match[0].lower(), "name", frozenset(), Senses(), word.start, end))
        elif word.end > end:
            joined.append(word)
    return joined


def _closing_quote(words: list[Word], start: int, closers: str) -> int | None:
    return next((index for index in range(start, len(words)) if words[index].text in closers), None)


def _join_brackets(words: list[Word], text: str) -> list[Word]:
    joined: list[Word] = []
    opened: list[int] = []
    for word in words:
        if word.text in _BRACKETS:
            opened.append(len(joined))
        elif opened and word.text == _BRACKETS[joined[opened[-1]].text]:
            first = opened.pop()
            if len(opened) < MAX_BRACKET_DEPTH:
                start, inner = joined[first].start, joined[first + 1 :]
                del joined[first:]
                whole = text[start : word.end]
                word = Word(whole, whole.lower(), "bracket", frozenset(), Senses(), start, word.end, inner)
        joined.append(word)
    return joined
