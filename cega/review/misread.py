"""`misread:` marks extraction's mistakes, which must not count against the author."""

from __future__ import annotations

from dataclasses import replace

from cega.errors import InputError
from cega.graph.model import Graph, Logic
from cega.review.constraint_pairs import constraint_edits
from cega.review.patching import CircularPatch, Patch, patched


def as_the_srs_says(actual: Graph, benchmark: Graph) -> Graph:
    """The actual graph, corrected wherever the benchmark marks a misread."""
    ids = [e.id for section in (benchmark.conditions, benchmark.effects) for e in section.values() if e.misread]
    ids += [cause.id for cause in benchmark.causes.values() if cause.misread]
    edits = [edit for edit in constraint_edits(actual, benchmark) if edit.edited and edit.edited.misread]
    if not ids and not edits:
        return actual
    patch = Patch(
        dict.fromkeys(ids),
        added=[edited for _, edited in edits if edited and not edited.drop],
        removed=[original for original, _ in edits if original],
    )
    try:
        return patched(actual, _restated(actual, benchmark), patch)
    except CircularPatch as circle:
        culprit = next((e for name in circle.cycle if (e := benchmark.entry(name)) and e.misread), None)
        raise InputError(
            f"with the misreads put into the actual graph, these depend on each other: {' -> '.join(circle.cycle)}",
            benchmark.place(culprit) if culprit else benchmark.file,
            "Mark the other entries of the circle as misread too, or name causes instead.",
        ) from None


def _restated(actual: Graph, benchmark: Graph) -> Graph:
    """The benchmark, with the logic under each `misread:` in place of the entry's own."""
    conditions, effects = dict(benchmark.conditions), dict(benchmark.effects)
    for name, condition in benchmark.conditions.items():
        if isinstance(condition.misread, Logic) and condition.misread.when is not None:
            conditions[name] = replace(condition, when=condition.misread.when)
    for name, effect in benchmark.effects.items():
        if isinstance(effect.misread, Logic):
            said, read = effect.misread, actual.effects.get(name, effect)
            # A key that the reviewer neither restated nor edited stays as it was read.
            kept = name in actual.effects
            when = read.when if said.when is None and kept and read.when == effect.when else said.when
            never = read.never if said.never is None and kept and read.never == effect.never else said.never
            effects[name] = replace(effect, when=when, never=never)
    return replace(benchmark, conditions=conditions, effects=effects)
