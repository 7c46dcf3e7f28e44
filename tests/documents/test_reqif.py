import pytest

from cega.errors import InputError
from tests.documents.writers import reqif, spec_object, zipped

CLOSE = "When the tank is full, the valve shall close."
RICH = "<xhtml:div>When the tank is <!-- check --><xhtml:b>full</xhtml:b>, the valve shall close.</xhtml:div>"
ONE = reqif(spec_object("_a", {"ReqIF.ForeignID": "R-1", "ReqIF.Text": RICH}))


@pytest.mark.parametrize(
    "values",
    [
        {"ReqIF.ForeignID": "R-1", "ReqIF.Text": RICH, "ReqIF.Name": "When the tank is full, the valve shall cl..."},
        {"IE PUID": "R-1", "Absolute Number": "17", "Object Text": RICH, "Rationale": "It must not spill."},
        {"ID": "R-1", "Description": CLOSE, "Name": "Closing"},
        {"UID": "R-1", "STATEMENT": CLOSE, "TITLE": "Closing"},
        {"requirementID": "R-1", "PlainText": CLOSE, "RichText": RICH},
        {"Kennung": "R-1", "Anforderung": RICH},
        {"ReqIF.Name": "R-1", "ReqIF.Description": RICH},
        {"Legacy ID": "R-1", "Primary Text": f"<p>{CLOSE}</p>"},
        {"ReqIF.ForeignID": "R-1", "ReqIF.Text": "<xhtml:div/>", "ReqIF.Description": RICH},
        {"ReqIF.ForeignID": "R-1", "ReqIF.Name": CLOSE},
    ],
)
def test_the_attribute_names_of_different_tools(reading, values):
    read = reading("a.reqif", reqif(spec_object("_a", values)))
    assert (read.pairs, read.places, read.warnings) == ([("R-1", CLOSE)], ["a.reqif:#_a"], {})


def test_order_and_sections_come_from_the_hierarchy(reading):
    objects = [
        spec_object("_loose", {"ReqIF.Text": "The horn shall sound."}),
        spec_object("_second", {"ReqIF.Text": "The fan shall run."}),
        spec_object("_first", {"ReqIF.Text": "The pump shall stop."}),
        spec_object("_title", {"ReqIF.ChapterName": "Plant"}, "Heading"),
    ]
    read = reading("a.reqif", reqif(*objects, order=[("_title", ["_first", "_second", "_first"])]))
    assert read.texts == ["The pump shall stop.", "The fan shall run.", "The horn shall sound."]
    assert read.sections == ["Plant", "Plant", "Outside the hierarchy"]


@pytest.mark.parametrize("lead_in", ["The pump shall stop:", "The pump shall stop"])
def test_child_objects_complete_their_parent(reading, lead_in):
    texts = {"3.4": lead_in, "3.4.a": "If the tank is full.", "3.4.b": "If the key is off.", "3.5": "It shall beep."}
    objects = [spec_object(key, {"ID": key, "Text": text}) for key, text in texts.items()]
    assert reading("a.reqif", reqif(*objects, order=[("3.4", ["3.4.a", "3.4.b"]), "3.5"])).pairs == [
        ("3.4", f"{lead_in} a) If the tank is full. b) If the key is off."),
        ("3.5", "It shall beep."),
    ]


def test_a_list_in_xhtml(reading):
    value = (
        "<xhtml:div>It shall stop if:<xhtml:ul><xhtml:li>hot</xhtml:li><xhtml:li>dry</xhtml:li></xhtml:ul></xhtml:div>"
    )
    assert reading("a.reqif", reqif(spec_object("_a", {"ReqIF.Text": value}))).texts == [
        "It shall stop if: • hot • dry"
    ]


def test_a_symbol_that_starts_a_line_does_not_replace_the_id(reading):
    value = "The log shall hold these.\nV1 = first voltage\nV2 = second voltage\nThe log shall be kept."
    read = reading("a.reqif", reqif(spec_object("_a", {"ID": "R-1", "Text": value})))
    assert {identifier for identifier, _ in read.pairs} == {"R-1"}


def test_several_files_in_one_archive(reading):
    other = reqif(spec_object("_b", {"ReqIF.ForeignID": "R-2", "ReqIF.Text": "The fan shall run."}))
    archive = zipped({"1.reqif": ONE, "more/2.REQIF": other, "picture.png": b"\x89PNG"})
    assert reading("a.reqifz", archive).pairs == [("R-1", CLOSE), ("R-2", "The fan shall run.")]


@pytest.mark.parametrize(
    "content",
    [
        "<!-- exported -->\n" + ONE,
        "\n  " + ONE,
        ONE.replace("<DATATYPES>", '<DATATYPES><ENUM-VALUE IDENTIFIER="_e"/>'),
        ONE.replace("tank is", "tank&nbsp;is"),
        ONE.replace("tank is", "tank\x0bis"),
        ONE.replace(' xmlns:xhtml="http://www.w3.org/1999/xhtml"', ""),
        ONE.replace("UTF-8", "UTF-16").encode("utf-16"),
        ONE.encode("utf-16"),
    ],
    ids=["comment", "space", "enum", "entity", "control", "namespace", "utf-16", "misdeclared"],
)
def test_slightly_invalid_exports(reading, content):
    assert reading("a.reqif", content).pairs == [("R-1", CLOSE)]


def test_a_deleted_object_is_reported(reading):
    read = reading("a.reqif", reqif(spec_object("_a", {"ReqIF.Text": CLOSE, "ReqIF.ForeignDeleted": "true"})))
    assert not read.body
    assert "a.reqif:#_a" in read.warnings["left-out-deleted"]


def test_ambiguous_attributes_are_named(reading):
    content = reqif(spec_object("_a", {"Customer": CLOSE, "Supplier": "The valve shall shut."}))
    with pytest.raises(InputError, match=r"(?s)'Customer' or 'Supplier'.*--text-column"):
        reading("a.reqif", content)
    assert reading("a.reqif", content, text_column="Supplier").texts == ["The valve shall shut."]


@pytest.mark.parametrize("attribute", ["Derived", "Comment"])
def test_an_unread_attribute_with_a_requirement_is_reported(reading, attribute):
    objects = [spec_object("_a", {"ReqIF.Text": CLOSE}), spec_object("_b", {attribute: "The fan shall run."})]
    assert f"'{attribute}' was not read" in reading("a.reqif", reqif(*objects)).warnings["unread-column"]


def test_objects_that_share_an_identifier_are_all_read(reading):
    pump, fan = (spec_object("_1", {"ReqIF.Text": f"The {name} shall run."}) for name in ("pump", "fan"))
    both = ["The pump shall run.", "The fan shall run."]
    assert reading("a.reqifz", zipped({"a.reqif": reqif(pump), "b.reqif": reqif(fan)})).texts == both
    assert reading("b.reqif", reqif(pump, fan)).texts == both
    assert reading("c.reqifz", zipped({"a.reqif": reqif(pump), "b.reqif": reqif(pump, fan)})).texts == both


def test_signs_that_were_not_escaped_are_kept(reading):
    wanted = "If a < 5 & b <= 2, the pump shall stop."
    read = reading("a.reqif", reqif(spec_object("_a", {"ReqIF.Text": f"<xhtml:div>{wanted}</xhtml:div>"})))
    assert (read.texts, read.warnings) == ([wanted], {})
