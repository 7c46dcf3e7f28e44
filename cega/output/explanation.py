"""How some text was read, for `cega explain`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from cega.extraction.model import Extraction, Reading, Span
from cega.extraction.packs import Rule
from cega.graph.expression import Expression, spell
from cega.graph.model import Constraint
from cega.graph.words import constraint_in_words
from cega.output.terminal import table, wrapped

_VERDICTS = {"skipped": "Skipped", "unread": "Not read"}


def explanation_json(text: str, extraction: Extraction) -> dict[str, Any]:
    graph, readings = extraction.graph, extraction.readings
    causes = {cause.id: cause.text for reading in readings for cause in reading.causes}
    texts = {effect.id: effect.text for reading in reversed(readings) for effect in reading.effects}
    return {
        "text": text,
        "causes": [{"id": name, "text": causes.get(name, cause.text)} for name, cause in graph.causes.items()],
        "effects": [
            {"id": name, "text": texts[name], "when": _spelled(effect.when), "never": _spelled(effect.never)}
            for name, effect in graph.effects.items()
        ],
        "constraints": [{constraint.kind: list(constraint.members)} for constraint in graph.constraints],
        "rules": list(dict.fromkeys(rule for reading in readings for rule in reading.rules)),
        "sentences": [
            {"text": r.sentence.text, "status": r.status, "reason": r.reason, "uncertain": r.uncertain}
            for r in readings
        ],
    }


def _spelled(expression: Expression | None) -> str | None:
    return None if expression is None else spell(expression)


def explanation_text(extraction: Extraction, rules: Mapping[str, Rule]) -> str:
    graph, readings = extraction.graph, extraction.readings
    parts = ["\n".join(map(_sentence, readings)) or "Skipped: it holds no sentence."]
    if graph.causes:
        parts.append("Causes\n" + table((), [(name, cause.text) for name, cause in graph.causes.items()]))
    if graph.effects:
        lines = ["Effects"]
        for name, effect in graph.effects.items():
            logic = [
                f"{key}: {spell(e)}" for key, e in (("when", effect.when), ("never", effect.never)) if e is not None
            ]
            lines.append(wrapped(effect.text, f"  {name}  ", "    "))
            lines += [wrapped(line, "    ", "      ") for line in logic or ["always"]]
        parts.append("\n".join(lines))
    if graph.constraints:
        parts.append("Constraints\n" + "\n".join(_constraint(c, extraction) for c in graph.constraints))
    if fired := dict.fromkeys(name for reading in readings for name in reading.rules):
        parts.append("Rules\n" + table((), [(name, rules[name].summary if name in rules else "") for name in fired]))
    return "\n\n".join(parts)


def _constraint(constraint: Constraint, extraction: Extraction) -> str:
    return wrapped(f"{constraint.kind}: {constraint_in_words(constraint, [extraction.graph])}", "  ", "    ")


def _sentence(reading: Reading) -> str:
    lines = [wrapped(_marked_up(reading))]
    if reading.status != "read":
        lines.append(wrapped(f"{_VERDICTS[reading.status]}: {reading.reason}.", "  "))
    if reading.uncertain:
        lines.append(wrapped(f"Uncertain: {reading.uncertain}.", "  "))
    return "\n".join(lines)


def _marked_up(reading: Reading) -> str:
    """The sentence with each clause in brackets: '[cue: If] [cause: it rains], [effect: the fan shall stop].'"""
    marks: Sequence[tuple[Span, str]] = [
        *((span, "cue") for span in reading.cues),
        *((cause.span, "cause") for cause in reading.causes),
        *(
            (effect.span, "forbidden" if effect.when is None and effect.never else "effect")
            for effect in reading.effects
        ),
        *((span, "unread") for span in reading.unread_conditions),
    ]
    edges: list[tuple[int, int, int, str]] = []
    for (start, end), label in dict.fromkeys(marks):
        if start < end:
            edges += [(start, 1, -end, f"[{label}: "), (end, 0, -start, "]")]
    text, pieces, position = reading.sentence.text, [], 0
    for offset, _, _, mark in sorted(edges):
        pieces += [text[position:offset], mark]
        position = offset
    return " ".join("".join([*pieces, text[position:]]).split())
