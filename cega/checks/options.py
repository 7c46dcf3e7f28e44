"""What a user can say about which findings they want."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias, cast

from cega.files.yaml_nodes import Node

CHECK_KEYS = ("select", "ignore", "fail_on", "baseline", "rules", "suppress")
SUPPRESSION_KEYS = ("requirement", "text", "code", "reason")
FAIL_LEVELS = ("error", "warning", "note", "never")

FailLevel: TypeAlias = Literal["error", "warning", "note", "never"]


@dataclass(frozen=True, slots=True)
class Suppression:
    """Findings that the authors have looked at and accept, on a requirement given by its id or by some of its words."""

    codes: tuple[str, ...]
    reason: str
    requirement: str | None = None
    text: str | None = None
    place: str | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class CheckOptions:
    select: tuple[str, ...] = ()
    """Rule codes, or the groups default, all, logic and wording. None means default."""
    ignore: tuple[str, ...] = ()
    fail_on: FailLevel = "warning"
    baseline: Path | None = None
    """A file of known findings, which are then neither shown nor failed on."""
    rules: tuple[Path, ...] = ()
    """The user's own packs of wording rules."""
    suppress: tuple[Suppression, ...] = ()
    places: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)
    """Where each code was typed. Codes are checked once the packs are loaded."""


def read_check_options(node: Node, folder: Path) -> CheckOptions:
    """The `check:` key of cega.yaml. Paths are relative to `folder`."""
    fields = {key: value for key, value in node.fields(CHECK_KEYS).items() if not value.is_empty}
    select, ignore = (_codes(fields.get(key)) for key in ("select", "ignore"))
    return CheckOptions(
        select=tuple(select),
        ignore=tuple(ignore),
        fail_on=cast(FailLevel, fields["fail_on"].word(FAIL_LEVELS)) if "fail_on" in fields else "warning",
        baseline=_path(folder, fields["baseline"].text()) if "baseline" in fields else None,
        rules=tuple(_path(folder, name) for name in fields["rules"].texts()) if "rules" in fields else (),
        suppress=tuple(map(_suppression, fields["suppress"].items())) if "suppress" in fields else (),
        places=(*select.items(), *ignore.items()),
    )


def split_codes(text: str) -> list[str]:
    """'conflict, TBD' is two codes."""
    return text.lower().replace(",", " ").split()


def _codes(node: Node | None) -> dict[str, str]:
    """Each code, with its place."""
    if node is None:
        return {}
    items = [node] if isinstance(node.value, str) and not node.is_empty else node.items()
    return {code: item.place for item in items for code in split_codes(item.text())}


def _path(folder: Path, name: str) -> Path:
    return folder / name.strip().replace("\\", "/")


def _suppression(node: Node) -> Suppression:
    fields = {key: value for key, value in node.fields(SUPPRESSION_KEYS).items() if not value.is_empty}
    requirement, text, reason = (
        " ".join(fields[key].text().split()) if key in fields else "" for key in ("requirement", "text", "reason")
    )
    codes = tuple(_codes(fields.get("code")))
    if not (requirement or text):
        hint = "Add 'requirement:' with its id, or 'text:' with some of its words. To drop a rule, use 'ignore:'."
        raise node.error("the suppression names no requirement", hint)
    if not codes:
        raise node.error("the suppression names no rule", "Add 'code:' with the code that the finding shows.")
    if not reason:
        raise node.error("the suppression gives no reason", "Add 'reason:' and say why the finding is acceptable.")
    return Suppression(codes, reason, requirement or None, text or None, node.place)
