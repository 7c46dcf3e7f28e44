"""cega.yaml: which documents a review is about, and how they are read, checked and projected."""

from __future__ import annotations

import hashlib
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal

from cega.checks.options import CheckOptions, read_check_options
from cega.documents.options import ReadingOptions, read_reading_options
from cega.extraction.options import EXTRACTION_KEYS, ExtractionOptions, read_extraction_options
from cega.files.yaml_nodes import Node, check_format, load_yaml
from cega.files.yaml_text import flow_list, scalar
from cega.lifecycle.options import PhaseOptions, read_phase_options

SETTINGS_FILE = "cega.yaml"
SETTINGS_KEYS = ("format", "srs", "reading", *EXTRACTION_KEYS, "checked", "profile", "check", "phases")


@dataclass(frozen=True, slots=True)
class Settings:
    srs: tuple[str, ...] = ()
    """The documents' paths from the review folder, with forward slashes. Sources cite them by these names."""
    reading: ReadingOptions = field(default_factory=ReadingOptions)
    extraction: ExtractionOptions = field(default_factory=ExtractionOptions)
    check: CheckOptions = field(default_factory=CheckOptions)
    phases: PhaseOptions = field(default_factory=PhaseOptions)
    checked: Literal["all"] | tuple[str, ...] = ()
    """The sections and requirement ids that reviewers have been through."""
    profile: Path | None = None
    """The profile, where cega.yaml names one."""
    digest: str = ""
    """Changes whenever a setting that shapes the actual graph does."""


def load_settings(folder: Path) -> Settings:
    """A folder with no cega.yaml has the defaults."""
    path = folder / SETTINGS_FILE
    return read_settings(load_yaml(path), folder) if path.exists() else Settings()


def read_settings(root: Node, folder: Path) -> Settings:
    check_format(root)
    fields = {key: node for key, node in root.fields(SETTINGS_KEYS).items() if not node.is_empty}
    shaping = {key: _plain(fields[key]) for key in ("reading", *EXTRACTION_KEYS) if key in fields}
    return Settings(
        _paths(fields["srs"]) if "srs" in fields else (),
        read_reading_options(fields["reading"]) if "reading" in fields else ReadingOptions(),
        read_extraction_options({key: fields[key] for key in EXTRACTION_KEYS if key in fields}, folder),
        read_check_options(fields["check"], folder) if "check" in fields else CheckOptions(),
        read_phase_options(fields["phases"], folder) if "phases" in fields else PhaseOptions(),
        _checked(fields["checked"]) if "checked" in fields else (),
        folder / _path(fields["profile"]) if "profile" in fields else None,
        hashlib.sha256(json.dumps(shaping, sort_keys=True).encode()).hexdigest()[:16],
    )


def starter_settings(srs: tuple[str, ...], reading: ReadingOptions) -> str:
    """The text of a new cega.yaml. What reviewers add later is shown in comments, so that it is never a repeat."""
    lines = ["# Settings of this review. Paths start from this folder.", "format: 1", "srs:"]
    lines += [f"  - {scalar(name)}" for name in srs]
    if chosen := {key: value for key, value in asdict(reading).items() if value}:
        lines.append("reading:")
        lines += [f"  {key}: {scalar(v) if isinstance(v, str) else flow_list(v)}" for key, v in chosen.items()]
    lines += [
        "",
        "# List the sections or requirement ids that reviewers have been through, or write 'all':",
        "# checked: [3.1, FR-12]",
        "",
        "# Where the SRS words one event in two ways, name the wording to use, and run 'cega extract':",
        "# aliases:",
        "#   the badge is accepted: the card is valid",
    ]
    return "\n".join(lines) + "\n"


def _paths(node: Node) -> tuple[str, ...]:
    names: list[str] = []
    for item in [node] if isinstance(node.value, str) else node.items():
        if _path(item) in names:
            raise item.error(f"'{item.value}' is listed twice", "Name each document once.")
        names.append(_path(item))
    return tuple(names)


def _path(node: Node) -> str:
    if not node.text().strip() or "\0" in node.text():
        raise node.error("this is not a file's path", "Give its path from the review folder.")
    return Path(node.text().strip().replace("\\", "/")).as_posix()


def _checked(node: Node) -> Literal["all"] | tuple[str, ...]:
    names = tuple(name.strip() for name in node.texts() if name.strip())
    return "all" if [name.lower() for name in names] == ["all"] else names


def _plain(node: Node) -> Any:
    if isinstance(node.value, dict):
        return {key: _plain(value) for key, value in node.value.items()}
    return [_plain(item) for item in node.value] if isinstance(node.value, list) else node.value
