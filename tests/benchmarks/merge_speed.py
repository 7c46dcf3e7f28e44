"""How the time to carry a review over to a new draft grows with the SRS.

    python tests/benchmarks/merge_speed.py

In the new draft every line moves, and a tenth each of the requirements are reworded, changed, deleted and added.
The reviewer has edited one effect in 25 and filled in the profile. Extraction is not timed.
"""

import random
import re
import tempfile
import time
from pathlib import Path
from unittest import mock

from cega.review import update
from cega.review.start import start_review

SIZES = (750, 3000)
TARGET = 1.5
"""The most that the time for one requirement may grow from the smaller SRS to the larger."""


def srs(size, is_redraft, with_ids):
    rng = random.Random(1)
    lines = ["# Plant", *([""] * is_redraft)]
    for number in range(size):
        fate = number % 10 if is_redraft else None
        tank = "tank" if fate != 1 else "storage tank"
        joint = "and" if fate != 2 else "or"
        mode = f"the mode of line {number // 6} is {('Auto', 'Manual', 'Service')[rng.randrange(3)]}"
        label = f"R-{number}: " if with_ids else ""
        if fate != 3:
            lines.append(f"{label}If {tank} {number} is full {joint} {mode}, the controller shall stop pump {number}.")
        if fate == 4:
            label = f"N-{number}: " if with_ids else ""
            lines.append(f"{label}If pipe {number} is blocked, the controller shall open drain {number}.")
    return "\n\n".join(lines)


def seconds_to_merge(size, with_ids):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "srs.md").write_text(srs(size, False, with_ids))
        start_review(folder / "srs.md", folder)
        rng = random.Random(2)
        for file, pattern, edit, share in (
            ("benchmark.yaml", r"when: .* and .*", r"\g<0> and tank_0_full  # checked", 0.04),
            ("profile.yaml", r"tank_\d+_full:", r"\g<0> 0.01", 1),
        ):
            lines = (folder / file).read_text().split("\n")
            lines = [re.sub(pattern, edit, line) if rng.random() < share else line for line in lines]
            (folder / file).write_text("\n".join(lines))
        (folder / "srs.md").write_text(srs(size, True, with_ids))
        snapshot = update.take_snapshot(folder, [folder / "srs.md"], update.load_settings(folder), None)
        with mock.patch.object(update, "take_snapshot", return_value=snapshot):
            start = time.process_time()
            result = update.update_review(folder)
            seconds = time.process_time() - start
    print(f"  {size:>5} requirements: {seconds:5.2f} s of CPU, {len(result.changes)} changes")
    return seconds


if __name__ == "__main__":
    for with_ids in (True, False):
        print("With requirement ids" if with_ids else "Without")
        small, large = (seconds_to_merge(size, with_ids) / size for size in SIZES)
        print(f"  Growth of the time for one requirement: {large / small:.2f} (target: at most {TARGET})")
