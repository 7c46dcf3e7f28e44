"""All the rules there are, and those that a user has asked for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from cega.checks.model import Rule
from cega.checks.options import CheckOptions
from cega.checks.packs import GROUPS, load_logic_pack, load_wording_pack
from cega.errors import InputError, did_you_mean
from cega.files.shipped import shipped


def catalogue(options: CheckOptions | None = None) -> dict[str, Rule]:
    """The rules by code, logic first. A rule in a user's pack replaces a wording rule with the same code."""
    rules = dict(_built_in())
    for path in options.rules if options else ():
        for code, rule in load_wording_pack(path).items():
            if code in rules and rules[code].family == "logic":
                raise InputError(f"'{code}' is the code of a logic rule", str(path), "Give your rule another code.")
            rules[code] = rule
    return rules


@cache
def _built_in() -> Mapping[str, Rule]:
    folder = shipped("rules")
    rules = load_logic_pack(folder / "logic.yaml")
    for path in sorted((folder / "wording").glob("*.yaml")):
        rules.update(load_wording_pack(path))
    return rules


@dataclass(frozen=True, slots=True)
class Selection:
    rules: Mapping[str, Rule]
    with_notes: frozenset[str]

    def wants(self, code: str, severity: str) -> bool:
        return code in self.rules and (severity != "note" or code in self.with_notes)


def select(options: CheckOptions) -> Selection:
    """Notes come only with `all` or a rule's own code. `ignore` wins, but a group never beats a code."""
    rules = catalogue(options)
    places = dict(options.places)
    for code in (*options.select, *options.ignore):
        _check_code(code, [*rules, *GROUPS], places.get(code))
    for suppression in options.suppress:
        for code in suppression.codes:
            _check_code(code, [*rules, *GROUPS], suppression.place)

    asked = set(options.select or ["default"])
    chosen = {
        code: rule
        for code, rule in rules.items()
        if code not in options.ignore
        and (code in asked or (_in_groups(rule, asked) and not is_named(rule, options.ignore)))
    }
    if not chosen:
        raise InputError("every rule is ignored, so nothing would be checked", hint="Select more, or ignore less.")
    return Selection(chosen, frozenset(code for code in chosen if {code, "all"} & asked))


def is_named(rule: Rule, names: Iterable[str]) -> bool:
    """Whether any of the codes or groups takes in the rule."""
    return any(name in (rule.code, rule.family, "all") or (name == "default" and rule.default) for name in names)


def _in_groups(rule: Rule, asked: set[str]) -> bool:
    return "all" in asked or (rule.default and is_named(rule, asked))


def _check_code(code: str, known: list[str], place: str | None) -> None:
    if code not in known:
        raise InputError(f"there is no rule '{code}'", place, did_you_mean(code, known) or "'cega rules' lists them.")
