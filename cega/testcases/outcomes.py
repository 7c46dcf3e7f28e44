"""What a graph gives on a test's values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cega.engine.circuit import FALSE, Signal
from cega.engine.meaning import Meaning
from cega.testcases.model import Outcome
from cega.testcases.simulation import Simulation


class Outcomes:
    def __init__(self, meaning: Meaning, effects: Sequence[str]) -> None:
        self._effects = effects
        signals = (signal for effect in effects for signal in (*meaning.output(effect), never(meaning, effect)))
        self._simulation = Simulation(meaning.circuit, signals)

    def on(self, values: Mapping[str, bool]) -> tuple[dict[str, Outcome], tuple[str, ...]]:
        """For an allowed input: each effect's output, and the effects that are forbidden."""
        found = self._simulation.run(values)
        outputs: dict[str, Outcome] = {
            effect: "NA" if na else 1 if on else 0
            for effect, on, na in zip(self._effects, found[::3], found[1::3], strict=True)
        }
        return outputs, tuple(effect for effect, banned in zip(self._effects, found[2::3], strict=True) if banned)


def never(meaning: Meaning, effect: str) -> Signal:
    entry = meaning.graph.effects.get(effect)
    return FALSE if entry is None or entry.never is None else meaning.expression(entry.never)
