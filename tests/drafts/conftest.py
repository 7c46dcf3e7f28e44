from pathlib import Path

import pytest

from cega.documents.model import Location, Sentence
from cega.extraction.model import CauseMention, EffectMention, Extraction, Reading, Span
from cega.graph.graph_file import load_graph
from cega.graph.words import in_words
from cega.review.patching import named_by


def extract_graph_file(paths, settings, read=None):
    """Stands in for extraction: the SRS is a graph file, and each of its effects is one sentence."""
    graph = load_graph(Path(paths[0]))
    readings = []
    for effect in graph.effects.values():
        logic = [in_words(e, [graph]) if e is not None else "" for e in (effect.when, effect.never)]
        place, _, requirement = (effect.source[0] if effect.source else "srs:0").partition(" ")
        file, _, line = place.partition(":")
        sentence = Sentence(" / ".join([effect.text, *logic]), Location(file, int(line)), requirement or None)
        causes = tuple(CauseMention(name, graph.entry(name).text, Span(0, 1)) for name in named_by(effect))
        readings.append(Reading(sentence, "read", None, causes, (EffectMention(effect.id, effect.text, Span(0, 1)),)))
    return Extraction(graph, tuple(readings))


@pytest.fixture
def graphs_as_srs(monkeypatch):
    """The merge is tested on exact graphs, whatever extraction makes of English."""
    monkeypatch.setattr("cega.review.snapshot.extract_paths", extract_graph_file)
    monkeypatch.setattr("os.fsync", lambda handle: None)
