"""The phases of a project, and the ways in which people write their names."""

from __future__ import annotations

import re
from collections.abc import Sequence

from cega.errors import InputError, Notice

FEWEST_PHASES, MOST_PHASES = 6, 9
DEVELOPMENT_PHASES = ("preliminary design", "detailed design", "code", "unit test", "integration test", "system test")
REVIEW_PHASES = ("requirements", *DEVELOPMENT_PHASES)
PHASE_SETS = {
    "development": DEVELOPMENT_PHASES,
    "review": REVIEW_PHASES,
    "acceptance": (*REVIEW_PHASES, "acceptance test"),
}

AFTER_RELEASE = re.compile(
    r"((after|post) ?(release|delivery)|field|escaped|latent|operations?|production|maintenance)(?! test)( .*)?"
)
_SAME_WORDS = {"coding": "code", "testing": "test", "tests": "test", "requirement": "requirements"}


def phase_key(name: str) -> str:
    """The same for 'Unit Testing' and 'unit_test'."""
    return " ".join(_SAME_WORDS.get(word, word) for word in re.split(r"[\s_-]+", name.strip().casefold()))


def require_phase_set(names: Sequence[str], place: str | None = None) -> None:
    if not FEWEST_PHASES <= len(names) <= MOST_PHASES:
        message = f"the model needs {FEWEST_PHASES} to {MOST_PHASES} phases, not {len(names)}"
        raise InputError(message, place, "List every phase up to release, those still to come as well.")
    keys = [phase_key(name) for name in names]
    for index, key in enumerate(keys):
        if key in keys[:index]:
            raise InputError(f"the phase '{names[index]}' is listed twice", place, "Give each phase its own name.")


def release_warnings(names: Sequence[str]) -> tuple[Notice, ...]:
    """The model's release comes after its last phase, whatever that is called."""
    if not AFTER_RELEASE.fullmatch(phase_key(names[-1])):
        return ()
    message = (
        f"'{names[-1]}' is taken as one more phase before release, so its defects count as found in time, and the "
        "latent ones are those left after it. For the figures at release, leave it out."
    )
    return (Notice("phase-after-release", message),)
