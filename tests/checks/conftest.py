import pytest

from cega.checks.options import CheckOptions
from cega.checks.run import check
from cega.documents.reading import read_string
from cega.extraction.extractor import extract


@pytest.fixture
def in_process(monkeypatch):
    """Hundreds of small drafts need no child process each. The tests of the command keep it."""
    monkeypatch.setattr("cega.checks.deciding.run_within", lambda _, function, *arguments: function(*arguments))


@pytest.fixture
def checked(in_process):
    """Check a draft: checked("If ...", select=("conflict",)). Paragraphs are parted by " / ", lines by " // "."""

    def run(text, profile=None, budget=None, **options):
        document = read_string(text.replace(" // ", "\n").replace(" / ", "\n\n"), "srs.txt")
        return check(extract([document]), CheckOptions(**options), profile, budget=budget)

    return run


@pytest.fixture
def codes(checked):
    return lambda text, **options: [finding.code for finding in checked(text, **options).findings]
