"""The two graphs are compared by id, so an id that a reviewer has changed would pass for a fault."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from cega.errors import Notice
from cega.graph.model import Cause, Effect, Graph
from cega.wording import listed


def renamed_ids(actual: Graph, benchmark: Graph) -> Iterator[Notice]:
    pairs = [*_same_text(actual.causes, benchmark.causes), *_same_text(actual.effects, benchmark.effects)]
    if pairs:
        renames = listed((f"{old} is {new}" for old, new in pairs), 10)
        yield Notice(
            "id-renamed",
            f"The benchmark has the same text under another id: {renames}. The graphs are compared by id, so each "
            "counts as a different event, and may give faults that are none. Put the actual graph's ids back.",
        )


def _same_text(said: Mapping[str, Cause | Effect], meant: Mapping[str, Cause | Effect]) -> list[tuple[str, str]]:
    missing = {entry.text.casefold(): name for name, entry in said.items() if name not in meant}
    added = ((name, entry.text.casefold()) for name, entry in meant.items() if name not in said)
    return [(missing[text], name) for name, text in added if text in missing]
