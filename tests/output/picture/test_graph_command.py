import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pygraphviz import AGraph

from tests.benchmarks import make_review

CASES = Path(__file__).parents[2] / "cases"
SVG = "{http://www.w3.org/2000/svg}"
GRAPH = """
causes: {card: the card is valid, pin: the PIN is right, lock: the site is locked, guard: the guard overrides}
effects:
  open: {text: open the gate, when: card and pin or guard, never: lock, source: ["srs.md:3 FR-1"]}
  beep: {text: sound the buzzer, when: not card, source: ["srs.md:4 FR-2"]}
  lamp: {text: light the lamp, when: card, source: ["srs.md:5 FR-3"]}
constraints:
  - exclusive: [lock, guard]
  - inclusive: [card, guard]
  - one: [pin, guard]
  - require: [pin, card]
  - mask: [open, beep]
  - require: [lamp, open]
"""
HOSTILE = [
    "<script>alert(1)</script>",
    "a \"quote\" & an 'other'",
    r"C:\new\Graph \N \G \l end\ ".strip(),
    '"]; x -> y; z [label="',
    "</td></tr></table>>",
    "&amp; &#60; &nbsp; ]]>",
    "{a|b} <IMG SRC='x.png'/>",
]


@pytest.fixture
def draw(cega, tmp_path):
    def run(actual, benchmark=None, *options, to="picture.svg"):
        graphs = {"actual.yaml": actual, "benchmark.yaml": benchmark}
        files = [tmp_path / name for name, text in graphs.items() if text]
        for file in files:
            file.write_text(graphs[file.name], encoding="utf-8")
        result = cega("graph", *files, *options, "-o", tmp_path / to)
        assert result.status == 0, result.err
        return tmp_path / to

    return run


def nodes(picture):
    """Each node's lines of text, with the x of its first line."""
    groups = [g for g in ElementTree.parse(picture).iter(f"{SVG}g") if g.get("class") == "node"]
    texts = [list(group.iter(f"{SVG}text")) for group in groups]
    return [([line.text for line in lines], float(lines[0].get("x"))) for lines in texts if lines]


def words(picture):
    return [line for lines, _ in nodes(picture) for line in lines]


def test_causes_stand_left_of_gates_and_gates_left_of_effects(draw):
    x = {lines[0]: x for lines, x in nodes(draw(GRAPH))}
    assert x["the card is valid"] < x["AND"] < x["OR"] < x["open the gate"]
    assert x["the card is valid"] < x["NOT"] < x["sound the buzzer"]
    assert x["the site is locked"] < x["forbids"] < x["open the gate"]


def test_constraints_have_their_letters_and_dashed_lines(draw):
    graph = AGraph(string=draw(GRAPH, to="graph.dot").read_text())
    dashed = [node for node in graph.nodes() if node.attr["style"] == "dashed"]
    assert sorted(node.attr["label"] for node in dashed) == ["E", "I", "M", "O", "R", "R"]
    assert [[edge.attr["style"] for edge in graph.edges(node)] for node in dashed] == [["dashed"] * 2] * 6


@pytest.mark.parametrize(("constraint", "target"), [("require: [a, b]", "second"), ("mask: [y, x]", "third")])
def test_the_arrow_points_to_what_is_required_or_masked(draw, constraint, target):
    text = "causes: {a: first, b: second}\neffects: {x: {text: third, when: a}, y: {text: fourth, when: b}}\n"
    graph = AGraph(string=draw(f"{text}constraints: [{{{constraint}}}]", to="graph.dot").read_text())
    (arrow,) = (edge for edge in graph.edges() if edge.attr["style"] == "dashed" and edge.attr["dir"] != "none")
    assert target in arrow[0 if arrow.attr["dir"] == "back" else 1].attr["label"]


def test_a_png_needs_no_system_graphviz(draw, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert draw(GRAPH, to="picture.PNG").read_bytes().startswith(b"\x89PNG")


def test_differences_are_marked_in_words_and_by_line_style(draw):
    actual = "causes: {a: one, b: two}\neffects: {x: {text: kept, when: a and b}, y: {text: unwanted, when: b}}"
    benchmark = "causes: {a: one, c: three}\neffects: {x: {text: kept, when: a and c, fault: {id: F-1}}}"
    lines = {lines[0]: lines for lines, _ in nodes(draw(actual, benchmark))}
    assert "Fault F-1" in lines["kept"]
    assert "− only in the SRS" in lines["unwanted"]
    assert "+ only in the benchmark" in lines["three"]
    graph = AGraph(string=draw(actual, benchmark, to="graph.dot").read_text())
    (gate,) = (node for node in graph.nodes() if node.attr["label"] == "AND")
    styles = {(edge.attr["style"], bool(edge.attr["penwidth"])) for edge in graph.in_edges(gate)}
    assert styles == {("", False), ("dotted", True), ("", True)}


def test_logic_that_is_only_written_differently_is_not_marked(draw):
    graph = "causes: {{a: one, b: two}}\neffects: {{x: {{when: {}}}}}".format
    assert sorted(words(draw(graph("not (a or b)"), graph("not a and not b")))) == sorted(
        ["one", "a", "two", "b", "NOT", "NOT", "AND", "x"]
    )


@pytest.mark.parametrize("case", sorted(path.name for path in CASES.iterdir() if path.is_dir()))
def test_every_kind_of_fault_is_marked(cega, tmp_path, case):
    assert cega("graph", CASES / case, "--faults", "-o", tmp_path / "faults.svg").status == 0
    marked = [line for line in words(tmp_path / "faults.svg") if line.startswith("Fault")]
    assert len(marked) == len(cega("faults", CASES / case, "--format", "json").json["faults"]) > 0


def test_an_effect_that_was_struck_out_and_has_left_the_srs_is_not_marked(draw):
    graph = "causes: {{a: one}}\neffects: {{x: {{when: a}}{}}}".format
    drawn = words(draw(graph(""), graph(", y: {when: false}")))
    assert "never demanded" in drawn
    assert not [line for line in drawn if "only in" in line]


def test_a_review_is_drawn_by_section(cega, tmp_path):
    example = Path(__file__).parents[3] / "specs" / "access-control"
    assert cega("graph", example, "--section", "3", "--by", "section", "-o", tmp_path / "part.svg").status == 0
    assert ">3 PIN entry<" in (tmp_path / "part.svg").read_text(encoding="utf-8")
    assert "the duress code is entered" in words(tmp_path / "part.svg")
    assert "the gate is forced" not in words(tmp_path / "part.svg")


def test_a_prohibition_keeps_its_word_on_a_sheet_of_panels(draw):
    assert "forbids" in words(draw(GRAPH, None, "--by", "requirement"))


def test_a_part_can_be_chosen(draw):
    chosen = words(draw(GRAPH, None, "--requirement", "fr-3"))
    assert "light the lamp" in chosen
    assert "sound the buzzer" not in chosen


def test_panels_are_in_reading_order(draw):
    effects = "".join(f"  e{n}: {{when: a}}\n" for n in range(11))
    picture = draw(f"causes: {{a: one}}\neffects:\n{effects}", None, "--by", "effect")
    titles = [t for t in ElementTree.parse(picture).iter(f"{SVG}text") if t.get("font-size") == "12.00"]
    titles.sort(key=lambda title: (float(title.get("y")), float(title.get("x"))))
    assert [title.text for title in titles] == [f"e{n}" for n in range(11)]


def test_a_large_graph_comes_in_pages_and_dot_holds_all_of_it(cega, tmp_path):
    make_review.write(tmp_path, 1, seed=1)
    assert "page 1 of" in cega("graph", tmp_path, "-o", tmp_path / "big.svg").err
    assert cega("graph", tmp_path, "-o", tmp_path / "big.dot").status == 0
    source = (tmp_path / "big.dot").read_text()
    assert all(f">f{feature}_effect{n}<" in source for feature in range(32) for n in range(16))
    assert max(panel.count(" -> ") for panel in source.split("subgraph cluster_")) < 80


def test_logic_too_large_to_draw_is_counted_and_said(cega, tmp_path):
    names = [f"c{n}" for n in range(400)]
    graph = {"causes": dict(zip(names, names, strict=True)), "effects": {"e": {"when": " or ".join(names)}}}
    (tmp_path / "wide.yaml").write_text(json.dumps(graph))
    assert "logic-too-large-to-draw" in cega("graph", tmp_path / "wide.yaml", "-o", tmp_path / "wide.svg").err
    drawn = words(tmp_path / "wide.svg")
    assert f"{400 - len(set(drawn) & set(names))} more, not drawn" in drawn


@pytest.mark.parametrize("text", HOSTILE)
def test_hostile_text_stays_text(draw, text):
    effect = {"text": text, "when": "a", "source": [f"srs.md:1 {text}"]}
    actual = json.dumps({"causes": {"a": text}, "effects": {"e": effect}})
    benchmark = json.dumps({"causes": {"a": text}, "effects": {"e": effect | {"when": "not a", "fault": {"id": text}}}})
    picture = draw(actual, benchmark, "--by", "requirement")
    assert sum(" ".join(lines).startswith(text) for lines, _ in nodes(picture)) == 2
    tags = {element.tag.removeprefix(SVG) for element in ElementTree.parse(picture).iter()}
    assert tags <= {"svg", "g", "title", "text", "path", "polygon", "polyline", "ellipse"}
    graph = AGraph(string=draw(actual, benchmark, "--by", "requirement", to="graph.dot").read_text())
    assert (graph.number_of_nodes(), graph.number_of_edges()) == (3, 3)


def test_control_characters_are_replaced(draw):
    picture = draw('causes: {a: "nul\\0 esc\\e[2J rtl\\u202e \\uffff"}\neffects: {e: {when: a}}')
    assert "nul\ufffd esc\ufffd[2J rtl\ufffd \ufffd" in words(picture)


def test_the_same_graph_gives_the_same_bytes(draw):
    assert draw(GRAPH, to="first.svg").read_bytes() == draw(GRAPH, to="second.svg").read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-o", "picture.jpg"], "SVG, PNG or DOT"),
        (["-o", "picture.svg", "--effect", "opne"], "Did you mean 'open'?"),
        (["-o", "picture.svg", "--page", "2"], "has 1 page"),
        (["-o", "picture.svg", "--faults"], "one graph has no faults"),
        (["-o", "picture.svg", "--by", "section"], "no record of the SRS's sections"),
    ],
)
def test_bad_requests_are_explained(cega, tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    Path("graph.yaml").write_text(GRAPH)
    result = cega("graph", "graph.yaml", *options)
    assert (result.status, message in result.err) == (2, True)
    assert not list(tmp_path.glob("picture*"))
