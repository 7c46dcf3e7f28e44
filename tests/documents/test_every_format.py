"""One SRS, saved in every format, gives the same graph."""

import pytest

from cega.documents.reading import read
from cega.extraction.extractor import extract
from cega.extraction.options import ExtractionOptions
from cega.graph.expression import parse
from tests.documents import writers

TITLE = "3.1 Pump"
REQUIREMENTS = [
    ("4.2", "If the tank is full and the valve is not open, the controller shall stop the pump.", []),
    (
        "4.20",
        "The controller shall sound the alarm if any of the following holds:",
        ["the motor is hot", "the pipe is blocked"],
    ),
    ("4.21", "While the supply is below 3.5 V, the controller shall not start the fan.", []),
]
RATIONALE = "The plant must last."


def typed(words, items):
    return words + "".join(f"\n- {item}" for item in items)


def tagged(words, items, prefix=""):
    listing = "".join(f"<{prefix}li>{item}</{prefix}li>" for item in items)
    return f"<{prefix}div>{words}{f'<{prefix}ul>{listing}</{prefix}ul>' * bool(items)}</{prefix}div>"


def rows():
    return [["ID", "Requirement", "Rationale"], *([key, typed(*rest), RATIONALE] for key, *rest in REQUIREMENTS)]


def separated(separator):
    return "\r\n".join(separator.join(f'"{cell}"' for cell in row) for row in rows())


def prose(heading):
    return "\n\n".join([heading, *(f"{key} {typed(*rest)}" for key, *rest in REQUIREMENTS)])


def word():
    body = [writers.paragraph(TITLE, style="Heading2")]
    for key, words, items in REQUIREMENTS:
        body += [writers.paragraph(f"{key}\t{words}"), *(writers.paragraph(item, number=(1, 0)) for item in items)]
    return writers.docx(*body, numbering=writers.numbering([("bullet", "o")]))


def pdf():
    pages = []
    for number, (key, words, items) in enumerate(REQUIREMENTS, 1):
        listing = "".join(writers.text(80, 330 + 12 * index, f"- {item}") for index, item in enumerate(items))
        pages.append(writers.wrapped(60, 300, f"{key} {words}", 50) + listing + writers.text(300, 770, str(number)))
    return writers.pdf(*pages)


def reqif():
    values = [{"ReqIF.ForeignID": key, "ReqIF.Text": tagged(*rest, "xhtml:")} for key, *rest in REQUIREMENTS]
    return writers.reqif(*(writers.spec_object(f"_{index}", value) for index, value in enumerate(values)))


FORMATS = {
    "srs.txt": lambda: prose(TITLE).encode("utf-16"),
    "srs.md": lambda: prose(f"## {TITLE}"),
    "srs.docx": word,
    "srs.pdf": pdf,
    "srs.html": lambda: f"<h2>{TITLE}</h2>" + "".join(tagged(f"<b>{k}</b> {w}", i) for k, w, i in REQUIREMENTS),
    "srs.xlsx": lambda: writers.xlsx({"SRS": rows()}),
    "srs.csv": lambda: separated(";"),
    "srs.tsv": lambda: separated("\t"),
    "srs.reqif": reqif,
    "srs.reqifz": lambda: writers.zipped({"srs.reqif": reqif()}),
}


@pytest.mark.parametrize("name", FORMATS)
def test_the_same_graph(save, name):
    document = read(save(name, FORMATS[name]()))
    graph = extract([document], ExtractionOptions()).graph
    assert not document.warnings
    ids = {cause.text: cause.id for cause in graph.causes.values()}
    texts = [
        "the tank is full",
        "the valve is open",
        "the motor is hot",
        "the pipe is blocked",
        "the supply is below 3.5 V",
    ]
    assert list(ids) == texts
    full, valve_open, hot, blocked, low = ids.values()
    assert [(e.text, e.when, e.never, e.source[0].split()[-1]) for e in graph.effects.values()] == [
        ("the controller shall stop the pump", parse(f"{full} and not {valve_open}"), None, "4.2"),
        ("the controller shall sound the alarm", parse(f"{hot} or {blocked}"), None, "4.20"),
        ("the controller shall start the fan", None, parse(low), "4.21"),
    ]
    assert not graph.constraints
