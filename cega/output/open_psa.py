"""A fault tree in the Open-PSA Model Exchange Format."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from cega.output.fault_tree import Argument, Description, FaultTree, Gate

SIGNATURE = "<!-- Written by 'cega export'. The next export replaces this file. -->"
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def open_psa(tree: FaultTree, about: Description) -> str:
    root = Element("opsa-mef")
    definition = _define(root, "define-fault-tree", about)
    for gate in tree.gates:
        _formula(_define(definition, "define-gate", gate.about), gate)
    data = SubElement(root, "model-data")
    for event, probability in tree.basic_events:
        SubElement(_define(data, "define-basic-event", event), "float", value=repr(probability))
    for event, state in tree.house_events:
        SubElement(_define(data, "define-house-event", event), "constant", value=str(state).lower())
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{SIGNATURE}\n{tostring(root, encoding="unicode")}\n'


def _define(parent: Element, tag: str, about: Description) -> Element:
    """The format allows no empty label or attribute."""
    element = SubElement(parent, tag, name=about.name)
    if label := _text(about.label):
        SubElement(element, "label").text = label
    if values := {name: text for name, value in about.attributes.items() if (text := _text(value))}:
        attributes = SubElement(element, "attributes")
        for name, value in values.items():
            SubElement(attributes, "attribute", name=name, value=value)
    return element


def _formula(parent: Element, gate: Gate) -> None:
    if gate.operator:
        parent = SubElement(parent, gate.operator, {"min": str(gate.k)} if gate.operator == "atleast" else {})
    for argument in gate.arguments:
        _argument(parent, argument)


def _argument(parent: Element, argument: Argument) -> None:
    SubElement(SubElement(parent, "not") if argument.negated else parent, argument.kind, name=argument.name)


def _text(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", " ".join(text.split()))
