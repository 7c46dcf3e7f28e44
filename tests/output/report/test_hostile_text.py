import json
import re

import pytest

from cega.extraction.model import Span
from cega.output.report.anchors import Anchors
from cega.output.report.marking import Event, stretches

TEXTS = [
    "</td></script><script>alert(1)</script><img src=x onerror=alert(1)>",
    '" onmouseover="alert(1)" \' x=\'',
    r"{{ 7 * 7 }} {% raw %} \N \G \\ &lt; ]]> <!--",
]


def assert_only_our_markup(page):
    assert len(page.root.xpath("//script")) == len(page.root.xpath("//style")) == 1
    assert not page.root.xpath("//img | //iframe | //object | //comment() | //@src | //@style")
    assert not page.root.xpath("//@*[starts-with(name(), 'on')]")
    assert not re.search("[\x00-\x08\x0b-\x1f\x7f\u202e]", page.source)


@pytest.mark.parametrize("text", TEXTS)
def test_the_files_of_a_review_stay_text(report, tmp_path, text):
    effect = {"text": f"e {text}", "when": "a", "source": [f"srs.md:1 {text}"]}
    causes = {"a": f"a {text}", "b": "nul\0 esc\x1b[2J rtl\u202e"}
    note = {"id": f"id {text}", "note": f"note {text}", "by": f"by {text}"}
    draft = {"label": f"label {text}", "conditional_failure_probability": 0.5, "open_faults": 1, "found_faults": 1}
    files = {
        "actual": {"causes": causes, "effects": {"e": effect}},
        "benchmark": {"causes": causes, "effects": {"e": effect | {"when": "a and b", "fault": note}}},
        "profile": {"demand": f"demand {text}", "causes": {"a": 0.1}, "default": 0.5},
        "history": {"drafts": [draft]},
        "cega": {"phases": {"names": [f"phase {text}", *"abcde"]}},
    }
    for name, content in files.items():
        (tmp_path / f"{name}.yaml").write_text(json.dumps(content))
    page = report(tmp_path)
    assert_only_our_markup(page)
    (body,) = page.texts("//main")
    assert [
        word for word in ("a", "e", "id", "note", "by", "demand", "label", "phase") if f"{word} {text}" not in body
    ] == []
    assert f"a{text}".replace(" ", "") in "".join(page.texts("//*[@id='graph']//text")).replace(" ", "")


def test_an_srs_stays_text(cega, report, tmp_path):
    sentences = [f"If the field is {text}, the panel shall show {text} with TBD." for text in TEXTS]
    rows = (f'R-{n},"{sentence.replace(chr(34), 2 * chr(34))}"' for n, sentence in enumerate(sentences))
    srs = tmp_path / "a&b's.csv"
    srs.write_text("\n".join(["id,text", *rows, 'R-9,"The panel shall  show\ta\u00a0\x1b[2J \u202e sign."']), "utf-8")
    assert cega("init", srs, "-d", tmp_path).status == 0
    page = report(tmp_path)
    assert_only_our_markup(page)
    read = [sentence["text"] for sentence in cega("sentences", srs, "--format", "json").json["sentences"]]
    assert (
        "".join(page.texts("//*[@class='sentence']")).replace(" ", "").startswith("".join(read[:-1]).replace(" ", ""))
    )
    assert "<script>alert(1)</script>" in page.text("text")
    assert page.texts("//h1") == ["a&b's.csv"]
    assert page.warnings == ["no-faults-recorded"]


def test_names_that_look_alike_get_their_own_anchors():
    anchors = Anchors()
    given = [anchors.new("fault", name) for name in ("a b", "a-b", "a--b", "a-b--2", "a b 2", "火", "水", "x" * 99)]
    assert len(set(given)) == len(given)
    assert all(re.fullmatch(r"[A-Za-z0-9_.-]+", anchor) for anchor in given)


def test_marks_that_overlap_keep_every_character():
    outer, inner = Event("effect", "outer", Span(2, 10)), Event("cause", "inner", Span(4, 6))
    marked = stretches("0123456789ab", [outer, inner, Event("cause", "none", Span(0, 0))], [(Span(5, 11), "tbd")])
    assert [(stretch.event and stretch.event.node, stretch.pieces) for stretch in marked] == [
        (None, [("01", ())]),
        ("outer", [("23", ())]),
        ("inner", [("4", ()), ("5", ("tbd",))]),
        ("outer", [("6789", ("tbd",))]),
        (None, [("a", ("tbd",)), ("b", ())]),
    ]
