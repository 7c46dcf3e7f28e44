"""What a user can say about the phases of their project."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from cega.errors import did_you_mean
from cega.files.yaml_nodes import Node
from cega.lifecycle.arguments import LARGEST
from cega.lifecycle.calibration import Calibration
from cega.lifecycle.phase_names import PHASE_SETS, REVIEW_PHASES, phase_key, require_phase_set
from cega.lifecycle.rayleigh import EARLIEST_PEAK
from cega.wording import listed

PHASE_KEYS = ("names", "found", "peak", "past_projects")


@dataclass(frozen=True, slots=True)
class PhaseOptions:
    names: tuple[str, ...] = REVIEW_PHASES
    """Six to nine phases. The review is the first."""
    found: tuple[float | None, ...] = ()
    """Defects found in the second phase, the third, and so on; None is no data."""
    peak: float | None = None
    """In phases from the start. If None, it is fitted to `found`, or else assumed."""
    calibration: Calibration | None = None

    @property
    def has_counts(self) -> bool:
        return any(count is not None for count in self.found)


def read_phase_options(node: Node, folder: Path) -> PhaseOptions:
    """The `phases:` key of cega.yaml."""
    fields = {key: value for key, value in node.fields(PHASE_KEYS).items() if not value.is_empty}
    names = _names(fields["names"]) if "names" in fields else REVIEW_PHASES
    return PhaseOptions(
        names,
        _found(fields["found"], names) if "found" in fields else (),
        _peak(fields["peak"], len(names)) if "peak" in fields else None,
        _calibration(fields["past_projects"], folder) if "past_projects" in fields else None,
    )


def _names(node: Node) -> tuple[str, ...]:
    names = tuple(name.strip() for name in node.texts())
    if len(names) == 1 and names[0].lower() in PHASE_SETS:
        return PHASE_SETS[names[0].lower()]
    require_phase_set(names, node.place)
    return names


def _found(node: Node, names: tuple[str, ...]) -> tuple[float | None, ...]:
    keys = [phase_key(name) for name in names]
    counts: dict[int, float] = {}
    for name, entry in node.mapping().items():
        if phase_key(name) not in keys:
            hint = did_you_mean(name, names) or f"The phases are {listed(names)}; 'names:' sets others."
            raise entry.key_error(f"there is no phase '{name}'", hint)
        index = keys.index(phase_key(name))
        if entry.is_empty:
            continue
        if index == 0:
            raise entry.key_error(f"the count for '{name}' comes from the review's faults", "Delete this line.")
        if index in counts:
            raise entry.key_error(f"the phase '{names[index]}' is listed twice", "Keep one of the two lines.")
        counts[index] = entry.number()
        if not 0 <= counts[index] <= LARGEST:
            raise entry.error(f"{entry.value} is not a count of defects", "Leave it empty if there is no data.")
    return tuple(counts.get(index) for index in range(1, max(counts, default=0) + 1))


def _peak(node: Node, phases: int) -> float:
    if not EARLIEST_PEAK <= node.number() <= phases:
        hint = "It counts phases from the start: 2.5 is the middle of the third."
        raise node.error(f"the peak must be between {EARLIEST_PEAK} and {phases}, not {node.value}", hint)
    return node.number()


def _calibration(node: Node, folder: Path) -> Calibration:
    from cega.lifecycle.reading.phase_data import read_calibration

    path = folder / node.text()
    if not path.is_file():
        raise node.error(f"there is no file '{node.value}'", "Give its path from the review folder.")
    return read_calibration(path)
