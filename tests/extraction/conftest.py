import pytest

from cega.documents.reading import read_string
from cega.extraction.extractor import extract
from cega.extraction.options import ExtractionOptions
from cega.graph.expression import spell
from cega.graph.graph_file import parse_graph
from cega.graph.graph_text import dump_graph


@pytest.fixture
def extracted():
    """Extract a draft, and see that its graph loads again. Paragraphs are parted by " / ", lines by " // "."""

    def run(text, **options):
        document = read_string(text.replace(" // ", "\n").replace(" / ", "\n\n"), "srs.txt")
        extraction = extract([document], ExtractionOptions(**options))
        assert parse_graph(dump_graph(extraction.graph)) == extraction.graph
        return extraction

    return run


@pytest.fixture
def logic(extracted):
    """Each effect's id with its logic, as in {"open_gate": "card_valid NEVER lockdown"}."""

    def spelled(effect):
        never = "" if effect.never is None else f"NEVER {spell(effect.never)}"
        return f"{'' if effect.when is None else spell(effect.when)} {never}".strip() or "always"

    return lambda text, **options: {e.id: spelled(e) for e in extracted(text, **options).graph.effects.values()}
