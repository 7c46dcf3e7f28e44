import codecs

import pytest
import yaml

from cega.errors import InputError
from cega.graph.expression import parse
from cega.graph.graph_file import load_graph, parse_graph
from cega.graph.graph_text import dump_graph
from cega.graph.model import Cause, Effect, FaultNote, Graph, Logic

FULL = """\
format: 1
causes:
  card_valid:
    text: the card is valid
    source: ["srs.md:12 4.20"]
  pin_valid: the PIN is valid  # short form
  lockdown: the café is in lockdown
conditions:
  authorised: card_valid and pin_valid
effects:
  open_gate:
    text: open the gate
    when: authorised
    never: lockdown
    fault: {id: 4.20, severity: Major, note: ignores an outage, by: AK}
    misread: {when: card_valid}
  call_guard: {text: call the guard, when: not open_gate}
constraints:
  - require: [pin_valid, card_valid]
    drop: yes
  - mask: [call_guard, open_gate]
    fault: minor
"""
HEAD = "causes:\n  door_open: the door is open\n  rain: it rains\n"


def test_every_part_is_read():
    graph = parse_graph(FULL)
    assert graph.causes["card_valid"].source == ("srs.md:12 4.20",)
    assert graph.conditions["authorised"].when == parse("card_valid and pin_valid")
    gate = graph.effects["open_gate"]
    assert gate.function == parse("authorised and not lockdown")
    assert gate.fault == FaultNote("4.20", "major", "ignores an outage", "AK")
    assert gate.misread == Logic(when="card_valid")
    assert graph.cause_constraints == []
    assert [(c.id, c.fault.severity) for c in graph.effect_constraints] == [("mask(call_guard, open_gate)", "minor")]


def test_writing_loses_nothing():
    graph = parse_graph(FULL)
    assert parse_graph(dump_graph(graph, "a header")) == graph


@pytest.mark.parametrize(
    "text",
    ["no", "4.20", "a: b", "x #y", '"quoted"', "- item", "{a}", "*star", " lead", "a\nb", "\x1b[31m", "\u2028", "~"],
)
def test_users_text_stays_text_for_any_yaml_reader(text):
    graph = Graph({"on": Cause("on", text, source=(text,))}, {}, {"null": Effect("null", text, "on")})
    assert parse_graph(dump_graph(graph)) == graph
    assert yaml.safe_load(dump_graph(graph))["effects"]["null"] == {"text": text, "when": "on"}


def test_ids_that_look_like_booleans():
    graph = parse_graph("causes: {on: heater is on, no: contact is open, null: unset}\neffects: {off: {when: null}}")
    assert list(graph.causes) == ["on", "no", "null"]
    assert graph.effects["off"].when == "null"


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "cp1252"),
    ],
)
def test_as_windows_saves_it(tmp_path, mark, encoding):
    (tmp_path / "g.yaml").write_bytes(mark + FULL.replace("\n", "\r\n").encode(encoding))
    assert load_graph(tmp_path / "g.yaml") == parse_graph(FULL)


@pytest.mark.parametrize(
    ("rest", "place", "words"),
    [
        ("effects:\n  beep: {when: rain and dor_open}", "5:25", "Did you mean 'door_open'"),
        ("effects:\n  beep:\n    wen: rain", "6:5", "Did you mean 'when'"),
        ("  rain: again\neffects:", "4:3", "repeated from line 3"),
        ("effects:\n  rain: {when: door_open}", "5:3", "already an id on line 3"),
        ("effects:\n  a: {when: b}\n  b: {when: a}", "5:3", "a -> b -> a"),
        ("effects:\n  a: {when: a}", "5:3", "a -> a"),
        ("effects:\n  a: {never: rain}\n  b: {when: a}", "6:13", "prohibition"),
        ("effects:\n  beep: rain", "5:3", "needs 'text' and 'when'"),
        ("effects:\n  beep:\n    when:", "6:10", "empty"),
        ("effects:\n  beep:\n    when: !rain", "6:11", "Write 'not'"),
        ("effects:\n  beep: {text: beep, loudly, when: rain}", "5:22", "comma"),
        ("effects:\n  beep:\n    text: say: hello", "6:14", "quotes"),
        ("effects:\n\tbeep: {when: rain}", "5:1", "tab"),
        ("effects:\n  beep: {when: rain\n", "5:9", "Close the bracket"),
        ("effects:\n  open gate: {when: rain}", "5:3", "cannot be an id"),
        ("effects:\n  a: {when: rain, fault: {severity: majr}}", "5:37", "Did you mean 'major'"),
        ("effects: {a: {when: rain}}\nconstraints:\n- require: [a, rain]", "6:12", "mixes"),
        ("effects: {}\nconstraints:\n- mask: [door_open, rain]", "6:9", "among effects"),
        ("effects: {}\nconstraints:\n- exclusive: [rain]", "6:14", "at least two"),
        ("effects: {}\nconstraints:\n- one: [rain, snow]", "6:15", "unknown id 'snow'"),
        ("effects: {a: {}, b: {}}\nconstraints:\n- mask: [a, b]\n- mask: [b, a]", "7", "circle"),
        ("format: 2\nnovelty: 1", "4:9", "Upgrade"),
        ("effects: {}\n---\neffects: {}", "6:1", "second YAML document"),
        ("", "1:1", "not a graph"),
    ],
)
def test_mistakes_have_a_place_and_a_remedy(rest, place, words):
    with pytest.raises(InputError) as caught:
        parse_graph(HEAD + rest, "g.yaml")
    assert caught.value.place == f"g.yaml:{place}"
    assert words in str(caught.value)


def test_anchors_and_shared_keys():
    graph = parse_graph(HEAD + "effects:\n  a: &same {text: a, when: rain}\n  b: {<<: *same, text: b}")
    assert graph.effects["b"] == Effect("b", "b", "rain")


@pytest.mark.parametrize(
    ("entry", "advice"),
    [("severity: major", "under 'fault:'"), ("drop: true", "when: false"), ("never:a", "space after the colon")],
)
def test_a_key_in_the_wrong_place_is_told_where_to_go(entry, advice):
    with pytest.raises(InputError) as raised:
        parse_graph(f"causes: {{a: x}}\neffects:\n  e: {{when: a, {entry}}}")
    assert advice in raised.value.hint
