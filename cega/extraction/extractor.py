"""Sentences become the actual graph."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from cega.documents.model import Document, Location, Sentence
from cega.documents.reading import read_string
from cega.errors import InputError
from cega.extraction.aliases import Aliases
from cega.extraction.assembly import Assembler
from cega.extraction.constraints.claims import suppression_ties
from cega.extraction.constraints.declarations import Declarations
from cega.extraction.constraints.intervals import numeric_ties
from cega.extraction.constraints.states import opposite_effects, state_ties
from cega.extraction.constraints.steps import step_ties
from cega.extraction.constraints.ties import Tie, lawful
from cega.extraction.demands import DemandReader
from cega.extraction.events import Event, Events
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.linking import link_conditions
from cega.extraction.mentions import Mentions
from cega.extraction.model import Extraction
from cega.extraction.options import ExtractionOptions
from cega.extraction.packs import load_rules
from cega.extraction.parsing import parse_document
from cega.extraction.record import Demand, Record
from cega.extraction.sequels import is_exception
from cega.extraction.terms import Speller
from cega.extraction.variants import Variants
from cega.extraction.vocabulary import Vocabulary, WordChange

DEFAULT_OPTIONS = ExtractionOptions()


def extract(documents: Sequence[Document], options: ExtractionOptions = DEFAULT_OPTIONS) -> Extraction:
    """The graph that the documents describe together. Raises InputError if one of them holds no requirement."""
    extractor = Extractor(options)
    extraction = extractor.extract(documents)
    readings = iter(extraction.readings)
    for document in documents:
        if {next(readings).status for _ in document.sentences} <= {"skipped"}:
            hint = "cega looks for sentences with 'shall' or a condition. 'cega sentences' shows the text that it saw."
            raise InputError("no requirements found", document.file, hint)
    return replace(extraction, warnings=(*extraction.warnings, *extractor.aliases.warnings()))


@lru_cache(maxsize=4)
def _scanner(words: tuple[WordChange, ...]) -> Scanner:
    return Scanner(Vocabulary(words))


class Extractor:
    """The rule packs and the user's words, made ready once for any number of documents."""

    def __init__(self, options: ExtractionOptions = DEFAULT_OPTIONS) -> None:
        self.pack = load_rules(options)
        self.scanner = _scanner(self.pack.words)
        self.speller = Speller(self.scanner, options.glossary)
        self.aliases = Aliases(options.aliases, self.scanner, self.speller)
        self._user_rule_of = {
            word: rule.name
            for rule in self.pack.rules.values()
            for change in (() if rule.built_in else rule.words)
            for entry in change.add
            for word in entry.split("/")
        }

    def extract_text(self, text: str) -> Extraction:
        """A few sentences on their own. A line that a document would take for a heading is read as a sentence."""
        document = read_string(text)
        if not document.sentences:
            document = Document(document.file, (Sentence(text.strip(), Location(document.file, 1)),))
        return self.extract([document])

    def extract(self, documents: Sequence[Document]) -> Extraction:
        events = Events(Variants(documents, self.speller))
        reader = DemandReader(Mentions(events, self.speller, self.aliases))
        declarations = Declarations(self.speller)
        records = self._read(documents, reader, declarations)
        for parse, record in declarations.settle(events):
            reader.forget()
            reader.read(parse, record)
        events.supply_actors()
        demands = _demands_by_effect(records)
        opposites = list(opposite_effects(events.effects, self.speller))
        undone = {effect for pair in opposites for effect in pair}
        link_conditions(events, demands, records, declarations.tied_causes, undone)

        causes = events.causes
        variables, declared = declarations.ties(events)
        inferred = (*state_ties(causes, self.speller), *numeric_ties(causes), *step_ties(demands))
        ties = _lawful((*declared, *inferred, *suppression_ties(demands, self.speller)), records)
        return Assembler(events, records, demands).extraction(ties, variables, opposites)

    def _read(self, documents: Sequence[Document], reader: DemandReader, declarations: Declarations) -> list[Record]:
        records: list[Record] = []
        for document in documents:
            reader.forget()
            for parse in parse_document(document.sentences, self.scanner):
                record = Record(len(records), parse.sentence, parse.status, parse.reason, parse.items)
                if is_exception(parse) and records:
                    records[-1].doubt("the next sentence makes an exception, which is not in its logic")
                records.append(record)
                for word in parse.words if self._user_rule_of else ():
                    if rule := self._user_rule_of.get(word.lower) or self._user_rule_of.get(word.lemma):
                        record.fire(rule)
                if not declarations.holds_back(parse, record) and parse.status == "read":
                    reader.read(parse, record)
        return records


def _demands_by_effect(records: Iterable[Record]) -> dict[Event, list[Demand]]:
    """A bare 'only if' keeps its `when` only where no other sentence demands the effect."""
    demands: dict[Event, list[Demand]] = {}
    for record in records:
        for demand in record.demands:
            demands.setdefault(demand.mention.event.root, []).append(demand)
    for group in demands.values():
        if any(demand.is_demand and not demand.is_only_limit for demand in group):
            for demand in group:
                demand.when = None if demand.is_only_limit else demand.when
    return demands


def _lawful(ties: Iterable[Tie], records: Sequence[Record]) -> list[Tie]:
    refused: list[Tie] = []
    kept = list(lawful(ties, refused))
    for tie in refused:
        for number in tie.stated_in:
            reason = f"its '{tie.kind}' constraint is left out, since it runs against an earlier one"
            if records[number].demands:
                records[number].doubt(reason)
            else:
                records[number].leave_unread(reason)
    return kept
