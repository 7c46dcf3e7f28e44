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
from cega.extraction.demands import Demand, DemandReader, Record
from cega.extraction.events import Event, Events
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.linking import link_conditions
from cega.extraction.model import Extraction
from cega.extraction.naming import Namer
from cega.extraction.options import ExtractionOptions
from cega.extraction.packs import load_rules
from cega.extraction.parsing import parse_document
from cega.extraction.terms import Speller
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

    def extract(self, documents: Sequence[Document]) -> Extraction:
        events = Events()
        records = self._read(documents, events)
        events.supply_actors()
        demands = _demands_by_effect(records)
        link_conditions(events, demands, records)
        _name(events, records)
        assembler = Assembler(events, records, demands)
        return Extraction(
            assembler.graph(()),
            tuple(assembler.reading(record, ()) for record in records),
            key_words={event.id: event.meaning.key_words for event in (*events.causes, *events.effects)},
        )

    def extract_text(self, text: str) -> Extraction:
        """A few sentences on their own. A line that a document would take for a heading is read as a sentence."""
        document = read_string(text)
        if not document.sentences:
            document = Document(document.file, (Sentence(text.strip(), Location(document.file, 1)),))
        return self.extract([document])

    def _read(self, documents: Sequence[Document], events: Events) -> list[Record]:
        reader = DemandReader(events, self.speller, self.aliases)
        records: list[Record] = []
        for document in documents:
            reader.start_document()
            for parse in parse_document(document.sentences, self.scanner):
                notes = parse.notes
                record = Record(len(records), parse.sentence, parse.status, parse.reason)
                records.append(record)
                if parse.status == "read":
                    record.rules, record.doubts = notes.rules, notes.doubts
                    record.cues, record.unread = notes.cues, notes.unread
                    reader.read(parse, record)
        return records


def _demands_by_effect(records: Iterable[Record]) -> dict[Event, list[Demand]]:
    demands: dict[Event, list[Demand]] = {}
    for record in records:
        for demand in record.demands:
            demands.setdefault(demand.mention.event.root, []).append(demand)
    for group in demands.values():
        if any(d.never is None or (d.when is not None and not d.is_only_limit) for d in group):
            for demand in group:
                demand.when = None if demand.is_only_limit else demand.when
    return demands


def _name(events: Events, records: Sequence[Record]) -> None:
    namer = Namer()
    for event in (*events.causes, *events.effects):
        event.id = namer.name(event.meaning, event.is_effect)
        for number in event.sentences if len(event.sentences) > 1 else ():
            records[number].fire("no-duplicate-event")
