"""JSON Schemas of the files that people edit.

An editor reads YAML with types, where cega reads every value as text. So wherever cega takes text, these also take
a number, a boolean or nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from cega.checks.options import FAIL_LEVELS
from cega.extraction.vocabulary import WORD_LISTS
from cega.graph.model import CONSTRAINT_KINDS, SEVERITIES
from cega.lifecycle.phase_names import PHASE_SETS
from cega.lifecycle.rayleigh import EARLIEST_PEAK
from cega.review.history import STATUSES

Schema: TypeAlias = dict[str, Any]

_SCALARS = ["string", "number", "boolean", "null"]
_TEXT: Schema = {"type": _SCALARS}
_TEXTS: Schema = {"type": [*_SCALARS, "array"], "items": _TEXT}
_FLAG: Schema = {"anyOf": [{"type": "boolean"}, {"enum": ["true", "false", "yes", "no", "on", "off"]}]}
_COUNT: Schema = {"type": "integer", "minimum": 0}
_PROBABILITY: Schema = {
    "type": ["number", "string", "null"],
    "minimum": 0,
    "maximum": 1,
    "pattern": r"^\s*(\+?[0-9.,][0-9.,eE+\-−%/in _]*)?$",
}
_EXPRESSION = "ids, true, false, brackets, not, and, xor, or and atleast(k, a, b, ...)"


def _about(description: str, schema: Schema = _TEXT) -> Schema:
    return {"description": description, **schema}


def _keys(properties: Mapping[str, Schema], *required: str, short_form: Schema | None = None) -> Schema:
    """A mapping with fixed keys. `short_form` is the single value that may stand in its place."""
    others = short_form or {"type": [] if required else ["null"]}
    schema = {**others, "type": ["object", *others["type"]], "properties": properties, "additionalProperties": False}
    return {**schema, "required": list(required)} if required else schema


def _named(values: Schema) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": values}


def _list(items: Schema, **limits: int | bool) -> Schema:
    return {"type": ["array", "null"], "items": items, **limits}


def _word(words: Iterable[str]) -> Schema:
    """Editors offer the words; cega takes them in any case."""
    words = list(words)
    any_case = "|".join("".join(f"[{letter}{letter.upper()}]" for letter in word) for word in words)
    return {"anyOf": [{"enum": [*words, None]}, {"type": "string", "pattern": f"^({any_case})$"}]}


def _file(title: str, properties: Mapping[str, Schema], *required: str) -> Schema:
    version = _about("The version of this file's format.", {"enum": [1, "1", None]})
    # Draft 7 is the newest that the common YAML editors support in full.
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": title}
    return {**head, **_keys({"format": version, **properties}, *required)}


_FAULT_NOTES = {
    "id": _about("Your own id for the fault, such as F-1."),
    "severity": _about("How bad a failure from it would be.", _word(SEVERITIES)),
    "note": _about("What is wrong with the SRS."),
    "by": _about("Who found it."),
}
_SOURCE = _about("Where the SRS says it: the place, then the requirement's id.", _TEXTS)


def graph_schema() -> Schema:
    text = {"text": _about("The event in words, stated positively. It changes no figure.")}
    when = {"when": _about(f"When it holds: {_EXPRESSION}.")}
    never = {"never": _about(f"When it is forbidden: {_EXPRESSION}.")}

    def entry(own: Mapping[str, Schema], logic: Mapping[str, Schema]) -> dict[str, Schema]:
        misread = {"anyOf": [_FLAG, {**_keys(logic), "type": "object", "minProperties": 1}]} if logic else _FLAG
        return {
            **own,
            **logic,
            "source": _SOURCE,
            "uncertain": _about("Why extraction doubts its reading."),
            "fault": _about("Notes on a fault, or just its severity.", _keys(_FAULT_NOTES, short_form=_TEXT)),
            "misread": _about("true if extraction read the SRS wrongly; or the logic that the SRS gives.", misread),
        }

    group = {"type": "array", "items": _TEXT, "minItems": 2, "uniqueItems": True}
    pair = {**group, "maxItems": 2}
    constraint = {
        "exclusive": _about("At most one of these causes is true.", group),
        "inclusive": _about("At least one of these causes is true.", group),
        "one": _about("Exactly one of these causes is true.", group),
        "require": _about("The first can hold only if the second does: two causes, or two effects.", pair),
        "mask": _about("Where the first effect happens, the second is held back.", pair),
        "drop": _about("true removes the constraint, and keeps a place for its notes.", _FLAG),
    }
    one_kind = {"type": "object", "oneOf": [{"required": [kind]} for kind in CONSTRAINT_KINDS]}
    sections = {
        "causes": _about("The inputs, by id.", _named(_keys(entry(text, {}), short_form=_TEXT))),
        "conditions": _about("Named parts of the logic.", _named(_keys(entry(text, when), "when", short_form=_TEXT))),
        "effects": _about("The outputs, by id.", _named({**_keys(entry(text, when | never)), "type": "object"})),
        "constraints": _about("Ties among causes, or among effects.", _list(_keys(entry(constraint, {})) | one_kind)),
        "conflicts": _about(
            "Entries that a new draft has put in doubt. Delete each once it is settled.", _named(_TEXT)
        ),
    }
    return _file("cega graph (actual.yaml, benchmark.yaml)", sections, "effects")


def profile_schema() -> Schema:
    chance = _about("0.97, 97%, 2e-4 or 1/500. Left empty, it is a placeholder.", _PROBABILITY)
    choice = {
        "p": chance,
        "range": _about("The lowest and highest plausible values of p.", _list(_PROBABILITY, minItems=2, maxItems=2)),
    }
    tie = {
        "given": _about("An expression over causes. p is the chance where it holds."),
        "otherwise": _about("The chance where 'given' does not hold.", _PROBABILITY),
    }
    cause = {**_keys(choice | tie, short_form=chance), "dependencies": {"otherwise": ["given"]}}
    groups = _list(_named(_keys(choice, short_form=chance)))
    keys = {
        "demand": _about("What one input is, such as: one attempt to pass the gate."),
        "rate": _about("How often a demand comes, such as: 1200 per day."),
        "mission": _about("The time over which no failure should happen, such as: 8 hours. It needs 'rate'."),
        "causes": _about("How likely each cause is on one demand.", _named(cause)),
        "choices": _about("Groups of causes, of each of which at most one is true.", groups),
        "default": _about("Stands in for empty or absent probabilities.", _PROBABILITY),
    }
    return _file("cega operational profile (profile.yaml)", keys) | {"dependencies": {"mission": ["rate"]}}


def settings_schema() -> Schema:
    reading = {
        "text_column": _about("The table column or ReqIF attribute that holds the requirements."),
        "id_column": _about("The column or attribute that holds their ids."),
        "sheet": _about("Read only this sheet of a workbook."),
        "encoding": _about("The code page of text that is not Unicode, such as cp1250."),
        "include": _about("Read only these sections, by number or title.", _TEXTS),
        "exclude": _about("Leave out these sections, by number or title.", _TEXTS),
    }
    entries = {"type": [*_SCALARS, "array"], "items": _TEXTS}
    word_list = _keys({"add": entries, "remove": entries}, short_form=entries)
    keys = {
        "srs": _about("The documents, by their paths from this folder.", _TEXTS),
        "reading": _about("How the documents are read.", _keys(reading)),
        "aliases": _about("A wording of an event: the wording to use.", _named(_TEXTS)),
        "glossary": _about("A term: what it stands for in every event.", _named(_TEXTS)),
        "words": _about("Changes to extraction's word lists.", _keys(dict.fromkeys(WORD_LISTS, word_list))),
        "rules": _about("More rule packs for extraction.", _TEXTS),
        "checked": _about("The sections and requirement ids that reviewers have been through, or all.", _TEXTS),
        "profile": _about("The profile's path, where it is not profile.yaml in this folder."),
        "check": _about("Which findings 'cega check' gives.", _check_keys()),
        "phases": _about("The project's phases, for the projection to release.", _phase_keys()),
    }
    return _file("cega review settings (cega.yaml)", keys)


def _check_keys() -> Schema:
    suppression = {
        "requirement": _about("The requirement's id."),
        "text": _about("Some of the requirement's words, where it has no id."),
        "code": _about("The codes of the findings to accept.", _TEXTS),
        "reason": _about("Why they are acceptable."),
    }
    keys = {
        "select": _about("Rule codes, or the groups default, all, logic and wording.", _TEXTS),
        "ignore": _about("Rule codes to leave out.", _TEXTS),
        "fail_on": _about("The lowest severity that fails the check.", _word(FAIL_LEVELS)),
        "baseline": _about("A file of known findings."),
        "rules": _about("Your own packs of wording rules.", _TEXTS),
        "suppress": _about("Findings that the authors accept.", _list(_keys(suppression, "code", "reason"))),
    }
    return _keys(keys)


def _phase_keys() -> Schema:
    number = {"type": ["number", "string", "null"], "pattern": r"^[0-9.eE+\-]+$"}
    keys = {
        "names": _about("Six to nine phases, or the name of a set.", {**_TEXTS, "examples": list(PHASE_SETS)}),
        "found": _about("Defects found in each phase after the review.", _named({**number, "minimum": 0})),
        "peak": _about("When most defects are found, in phases from the start.", {**number, "minimum": EARLIEST_PEAK}),
        "past_projects": _about("A table of earlier projects' defects by phase."),
    }
    return _keys(keys)


def history_schema() -> Schema:
    draft = {
        "label": _about("The name given to 'cega predict --record'."),
        "conditional_failure_probability": _about("Among the inputs that can happen.", _PROBABILITY),
        "open_faults": _about("The faults still in that draft.", _COUNT),
        "found_faults": _about("All faults found up to that draft.", _COUNT),
        "failure_probability": _about("Among all inputs.", _PROBABILITY),
        "date": {"description": "When it was recorded."},  # some readers make it a date, and some leave it text
        "warnings": _about("The codes of the warnings that came with the figure.", _TEXTS),
    }
    fault = {
        "element": _about("The effect, condition or constraint at fault."),
        "status": _about("Whether a draft has mended it.", _word(STATUSES)),
        "category": _about("The kind of fault."),
        "entry": _about("The benchmark entry with its notes, where that is not 'element'."),
        **_FAULT_NOTES,
        "source": _SOURCE,
        "description": _about("The fault in the SRS's words."),
        "actual": _about("What the SRS said."),
        "benchmark": _about("What it should have said."),
    }
    drafts = _list(_keys(draft, "label", "conditional_failure_probability", "open_faults", "found_faults"))
    faults = _list(_keys(fault, "element", "status"))
    keys = {"drafts": _about("The recorded drafts, oldest first.", drafts), "faults": _about("Their faults.", faults)}
    return _file("cega review history (history.yaml)", keys)


SCHEMAS = {"graph": graph_schema, "profile": profile_schema, "settings": settings_schema, "history": history_schema}
