"""Text becomes classed words. A listed phrase, a quotation and a bracket each become one word."""

from __future__ import annotations

import re
from functools import cache
from typing import TypeAlias

from spacy.lang.en import English
from spacy.tokenizer import Tokenizer
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex

from cega.extraction.grammar.lexicon import Senses, senses_of
from cega.extraction.grammar.words import AUXILIARIES, Kind, Word, at
from cega.extraction.vocabulary import COMPARISON_LISTS, CUE_LISTS, LINK_LISTS, Vocabulary

MAX_BRACKET_DEPTH = 8

NUMBER = re.compile(r"[-+−]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?|[-+−]?\.\d+|0[xX][0-9a-fA-F]+")
_OPERATOR = r"[<>!=/]=|=[<>]|<>|[<>=≤≥≠]"
_BREAKS = r"""[()\[\]{}"“”„«»`;]"""
_UNIT = r"(?:(?<=^\d)|(?<=^[-\d][\d.])|(?<=^[-\d][\d.]{2})|(?<=^[-\d][\d.]{3}))[°º]?[A-Za-zµ/]{1,4}"
_CLOSERS = {'"': '"”', "“": '”"“', "„": "“”", "«": "»", "`": "`", "'": "'’", "‘": "’'"}
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_CONTRACTED = {"n't": "not", "n’t": "not"}
_BEFORE_NOT = {"ca": "can", "wo": "will", "sha": "shall"}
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
def _tokenizer() -> Tokenizer:
    """spaCy's English tokenizer, set to keep 'km/h' and 'on-board' whole, and to split 'T<=LO'."""
    tokenizer: Tokenizer = English().tokenizer
    kept = ("n't", "n’t", "cannot", "Cannot", "e.g.", "i.e.", "vs.")
    tokenizer.rules = {text: parts for text, parts in (tokenizer.rules or {}).items() if text.endswith(kept)}
    tokenizer.url_match = None
    tokenizer.prefix_search = compile_prefix_regex([_OPERATOR, _BREAKS, "['‘,$€£•]"]).search
    suffixes = [_OPERATOR, _BREAKS, "['’]s", r"\.\.\.", "['’,:!?%…]", r"(?<!\.[a-z])\.", _UNIT]
    tokenizer.suffix_search = compile_suffix_regex(suffixes).search
    infixes = [rf"(?<!-)(?:{_OPERATOR})", _BREAKS, r"(?<=\D),|,(?=\D)", "—", "&&", r"\|\|"]
    tokenizer.infix_finditer = compile_infix_regex(infixes).finditer
    return tokenizer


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
        words = self._join_phrases(_join_quotations(words, text), text)
        self._settle_names(words, shouted=text.isupper())
        return _join_brackets(words, text)

    def word(self, text: str, start: int, end: int) -> Word:
        found = self.classes.get(text)
        if found is None:
            found = self.classes[text] = self._classify(text)
        return Word(text, *found, start, end)

    def _classify(self, text: str) -> _Class:
        vocabulary = self.vocabulary
        lower = _CONTRACTED.get(text.lower(), text.lower())
        tags = vocabulary.phrases.get(lower, frozenset())
        if lower in _PUNCTUATION:
            return lower, _PUNCTUATION[lower], tags, Senses()
        if NUMBER.fullmatch(text) or lower in vocabulary.numbers:
            return lower, "number", tags, Senses()
        has_letters = any(map(str.isalnum, text))
        for kind, lists in _LISTS_OF_KIND.items() if tags else ():
            if not tags.isdisjoint(lists):
                return lower, "operator" if kind == "comparison" and not has_letters else kind, tags, Senses()
        if not has_letters:
            return lower, "symbol", tags, Senses()
        senses = senses_of(lower, vocabulary.lists["verbs"])
        if senses.noun is None and senses.verb in vocabulary.nouns and senses.forms & {"base", "s"}:
            senses = senses._replace(noun=senses.verb)
        if "adjectives" in tags:
            senses = senses._replace(adjective=True)
        tags = tags.union(vocabulary.verbs.get(senses.verb or lower, ()), vocabulary.nouns.get(senses.noun or "", ()))
        only_adverb = (
            senses.adverb and not (senses.noun or senses.verb) and (lower.endswith("ly") or not senses.adjective)
        )
        is_code = (
            "_" in text or any(map(str.isdigit, text)) or not (text[1:].islower() or text.isupper() or not text[1:])
        )
        return lower, "adverb" if only_adverb else "name" if is_code else "open", tags, senses

    def _join_phrases(self, words: list[Word], text: str) -> list[Word]:
        joined = []
        index = 0
        while index < len(words):
            word = words[index]
            index += 1
            if word.lower in _BEFORE_NOT and at(words, index).kind == "not":
                word = self.word(_BEFORE_NOT[word.lower], word.start, word.end)
            for parts, phrase in self.phrases.get(word.lower, ()):
                run = words[index - 1 : index - 1 + len(parts)]
                if [part.lower for part in run] == parts and not _is_plain_prose(
                    phrase, at(words, index + len(run) - 1)
                ):
                    word = self.word(phrase, word.start, run[-1].end)
                    word.text = phrase.replace(" ", "") if word.kind == "operator" else text[word.start : word.end]
                    index += len(parts) - 1
                    break
            joined.append(word)
        return joined

    def _settle_names(self, words: list[Word], shouted: bool) -> None:
        """A capital inside a sentence makes a name. The capital that opens one is dropped."""
        for index, word in enumerate(words):
            if not word.text[0].isupper():
                continue
            opens = index == 0 or words[index - 1].kind == "stop"
            after = at(words, index + 1)
            if word.text == "A":
                is_letter = after.kind in AUXILIARIES or after.kind in ("operator", "conjunction", "comma", "edge")
                if is_letter or not (opens or (shouted and after.kind == "open")):
                    word.kind, word.tags = "name", frozenset()
                else:
                    word.text = "a"
            elif word.kind == "open":
                if opens and word.text[1:].islower():
                    if after.text[:1].islower() and self._is_common(word, after):
                        word.text = word.lower
                elif not shouted:
                    word.kind = "name"
            elif word.lower in _ALSO_NAMES and not (opens and word.text.istitle()) and not shouted:
                if word.lower not in ("may", "is", "do") or after.kind in ("number", "edge", "stop", "comma"):
                    word.kind, word.tags = "name", word.tags & {"particles"}
            elif word.kind == "adverb" and not opens and word.text.istitle():
                word.kind = "name"
            elif word.kind not in ("name", "quote", "number") and word.text != "I":
                word.text = word.lower

    @staticmethod
    def _is_common(word: Word, after: Word) -> bool:
        return bool(word.senses.verb or word.senses.adjective or (word.senses.noun and after.kind == "open"))


def _is_plain_prose(phrase: str, after: Word) -> bool:
    """'is to' is a modal before a verb, and not in 'is to the left'."""
    return phrase in ("is to", "are to", "has to", "have to") and after.kind != "be" and not after.can_be("base")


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
