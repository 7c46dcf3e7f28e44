from textwrap import dedent

import pytest

from cega.documents.options import ReadingOptions
from cega.documents.reading import read


class Reading:
    def __init__(self, document):
        self.sentences = document.sentences
        self.body = [sentence for sentence in document.sentences if sentence.role == "body"]
        self.texts = [sentence.text for sentence in self.body]
        self.pairs = [(sentence.id, sentence.text) for sentence in self.body]
        self.places = [str(sentence.location) for sentence in self.body]
        self.sections = [sentence.section for sentence in self.body]
        self.notes = [sentence.text for sentence in document.sentences if sentence.role == "note"]
        self.warnings = {warning.code: warning.message for warning in document.warnings}


@pytest.fixture
def save(tmp_path, monkeypatch):
    """Write a file into the current folder, and give its name."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
        return name

    return write


@pytest.fixture
def reading(save):
    return lambda name, content, **options: Reading(read(save(name, content), ReadingOptions(**options)))
