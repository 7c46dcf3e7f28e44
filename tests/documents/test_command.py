import itertools

from cega.cli import progress
from tests.documents.writers import pdf, text

SRS = """\
    # 3 Pump
    FR-1 The pump shall stop if:
    - the tank is [red]full[/red]

    Rationale: It spills.
    """
AMBIGUOUS = "ID,Customer,Supplier\n1,The pump shall stop.,The pump shall halt."


def test_text(cega, save):
    run = cega("sentences", save("a.md", SRS))
    assert run.out.splitlines() == [
        "a.md",
        "",
        "3 Pump",
        "  2  [FR-1] The pump shall stop if:",
        "       • the tank is [red]full[/red]",
        "  5  (note) Rationale: It spills.",
        "",
        "1 sentence and 1 note. With 'shall' or 'must': 1, of which 1 with an id.",
    ]
    assert (run.status, run.err) == (0, "")


def test_json_of_several_files(cega, save):
    run = cega("sentences", save("a.md", SRS), save("b.txt", "It shall beep."), "--format", "json")
    assert [(s["id"], s["location"], s["section"], s["role"]) for s in run.json["sentences"]] == [
        ("FR-1", "a.md:2", "3 Pump", "body"),
        (None, "a.md:5", "3 Pump", "note"),
        (None, "b.txt:1", None, "body"),
    ]
    assert run.json["sentences"][0]["items"] == [{"marker": "•", "text": "the tank is [red]full[/red]", "items": []}]


def test_a_document_with_no_requirements_says_so(cega, save):
    run = cega("sentences", save("a.txt", "This is a letter."), "--format", "json")
    assert [warning["code"] for warning in run.json["warnings"]] == ["no-requirements"]


def test_a_document_with_no_sentence_is_an_error(cega, save):
    run = cega("sentences", save("a.md", "# Only a heading\n"))
    assert (run.status, run.out) == (2, "")
    assert "a.md: no requirements found" in run.err


def test_a_review_folder_is_read_with_its_settings(cega, save):
    save("review/a.csv", AMBIGUOUS)
    save("review/b.md", "# 1 Preface\nIt shall be read.\n# 2 Fan\nThe fan shall run.")
    save("review/cega.yaml", "srs: [a.csv, b.md]\nreading:\n  text_column: Supplier\n  exclude: [1]".encode("utf-16"))

    def read(*flags):
        run = cega("sentences", "review", "--format", "json", *flags)
        assert run.json["warnings"] == []
        return [(sentence["location"], sentence["text"]) for sentence in run.json["sentences"]]

    assert read() == [("a.csv:row2", "The pump shall halt."), ("b.md:4", "The fan shall run.")]
    assert read("--text-column", "Customer")[0] == ("a.csv:row2", "The pump shall stop.")


def test_a_folder_that_is_no_review(cega, save):
    save("papers/a.txt", "It shall beep.")
    run = cega("sentences", "papers")
    assert run.status == 2
    assert "no cega.yaml" in run.err


def test_progress_shows_only_on_a_terminal(cega, save, monkeypatch):
    monkeypatch.setattr(progress.time, "monotonic", itertools.count().__next__)
    name = save("a.pdf", pdf(*(text(60, 300, f"Pump {number} shall stop.") for number in range(4))))
    assert cega("sentences", name).err == ""
    monkeypatch.setattr(progress.sys.stderr, "isatty", lambda: True)
    shown = cega("sentences", name).err
    assert "\rReading a.pdf  75%" in shown
    assert shown.endswith(" \r")
