"""Write profiles: the starter for a new review, an estimated one, and lines for a user to paste."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from cega.files.yaml_editor import New
from cega.files.yaml_text import comment, scalar
from cega.graph.graph_text import expression_scalar
from cega.graph.model import Constraint, Graph
from cega.graph.profile import NONE_OF_THESE, Odds, Profile
from cega.graph.profile_ties import BY_CHANCE, connected, members_of, ties_for

_STARTER_HEADER = """\
How likely each cause is on one demand. Type a number after the colon: 0.97, 97%, 2e-4 or 1/500.
You need not fill them all in: 'cega predict' lists the ones that its result depends on.
Under 'given', 'p' is the chance where that holds, and 'otherwise' the chance where it does not."""
_NOTES = {
    "demand": "say what one use of the software is, such as: one attempt to pass the gate",
    "default": "stands in for the empty values under 'causes'",
    "choices": "at most one of each group is true; the empty ones share what the others leave",
}


def starter_profile(graph: Graph) -> Profile:
    """A placeholder for every cause, tied so that no weight lies on inputs that the constraints rule out."""
    taken = {entry.id for entry in graph.entries()}
    tied: dict[str, dict[str, Odds]] = {}
    choices: list[dict[str, Odds]] = []
    for constraints in connected(graph.cause_constraints):
        if ties := ties_for(constraints, taken):
            choices += [dict.fromkeys(group, Odds()) for group in ties.choices]
            # Causes that are tied stand together, at the place of the first of them.
            tied |= dict.fromkeys(members_of(constraints), ties.causes)
    causes = {name: odds for cause in graph.causes for name, odds in tied.get(cause, {cause: Odds()}).items()}
    return Profile(causes, tuple(choices), Fraction(1, 2))


def starter_text(graph: Graph) -> str:
    return dump_profile(starter_profile(graph), lambda name: note_on(name, [graph]), _STARTER_HEADER)


def dump_profile(profile: Profile, note: Callable[[str], str], header: str = "") -> str:
    """`note` gives the comment beside each cause. A rate and a mission time are written in hours."""
    items = [New("format", "1")]
    items.append(New("demand", scalar(profile.demand)) if profile.demand else New("demand", "", _NOTES["demand"]))
    if profile.demands_per_hour:
        items.append(New("rate", f"{profile.demands_per_hour:.10g} per hour"))
    if profile.mission_hours:
        items.append(New("mission", f"{profile.mission_hours:.10g} hours"))
    if profile.default is not None:
        items.append(New("default", number(profile.default), _NOTES["default"]))
    items.append(New("causes", [odds_item(name, odds, note(name)) for name, odds in profile.causes.items()]))
    if profile.choices:
        groups = [New(None, [odds_item(n, odds, note(n)) for n, odds in group.items()]) for group in profile.choices]
        items.append(choices_item(groups))
    return "\n".join([*map(comment, header.splitlines()), *(line for item in items for line in item.lines())]) + "\n"


def lines_for(constraints: Iterable[Constraint], profile: Profile | None, graphs: Sequence[Graph]) -> list[str]:
    """Profile lines under which these constraints always hold, to replace the present lines of the causes they list.

    They keep what the first graph's other constraints and the profile's choices say about those causes, and the
    profile's numbers where they still fit. There are none for constraints that cannot hold.
    """
    profile = profile or Profile()
    wanted = list(constraints)
    listed_already = [Constraint("exclusive", tuple(n for n in g if not is_helper(n))) for g in profile.choices]
    related = connected([*wanted, *(graphs[0].cause_constraints if graphs else ()), *listed_already])
    entries = profile.entries()
    taken = {*entries, *(entry.id for graph in graphs for entry in graph.entries())}
    causes: list[New] = []
    groups: list[New] = []
    for together in related:
        ties = ties_for(together, taken) if not set(wanted).isdisjoint(together) else None
        for name, odds in ties.causes.items() if ties else ():
            causes.append(odds_item(name, _with_number(odds, entries.get(name)), note_on(name, graphs)))
        for group in ties.choices if ties else ():
            known = {name: entries[name].p if name in entries else None for name in group}
            total = sum(p for p in known.values() if p is not None)
            fits = total == 1 if None not in known.values() else total < 1
            items = [odds_item(name, Odds(known[name] if fits else None), note_on(name, graphs)) for name in group]
            groups.append(New(None, items))
    sections = [New("causes", causes), New("choices", groups)]
    return [line for section in sections if section.value for line in section.lines()]


def choices_item(groups: Sequence[New]) -> New:
    return New("choices", groups, _NOTES["choices"])


def odds_item(name: str, odds: Odds, note: str = "") -> New:
    if odds.given is None and odds.range is None:
        return New(scalar(name), number(odds.p), note)
    keys = [] if odds.given is None else [New("given", expression_scalar(odds.given))]
    keys.append(New("p", number(odds.p)))
    if odds.range:
        keys.append(New("range", f"[{', '.join(map(number, odds.range))}]"))
    if odds.given is not None:
        keys.append(New("otherwise", number(odds.otherwise)))
    return New(scalar(name), keys, note)


def number(value: Fraction | None) -> str:
    """Exactly, so as a ratio where a decimal would round."""
    if value is None or value.denominator == 1:
        return "" if value is None else str(value)
    decimal = repr(float(value))
    if Fraction(decimal) != value:
        return str(value)
    return decimal if "." in decimal else decimal.replace("e", ".0e")  # other YAML readers need the dot


def note_on(name: str, graphs: Sequence[Graph]) -> str:
    """A cause's text, or what a helper line is for."""
    if cause := next((graph.causes[name] for graph in graphs if name in graph.causes), None):
        return cause.text
    if name.startswith(NONE_OF_THESE):
        return "none of this group is true; leave it empty, and it takes what is left"
    if BY_CHANCE in name:
        return f"{note_on(name.rpartition(BY_CHANCE)[0], graphs)}, where the constraints leave that open"
    return ""


def is_helper(name: str) -> bool:
    return name.startswith(NONE_OF_THESE) or BY_CHANCE in name


def _with_number(shape: Odds, present: Odds | None) -> Odds:
    if present is None or (present.given is not None and shape.given is None):
        return shape
    if present.given is not None:
        return present if present.given == shape.given and present.otherwise == shape.otherwise else shape
    if shape.p is None:
        return replace(shape, p=present.p, range=present.range)
    return replace(shape, otherwise=present.p) if shape.given is not None and shape.otherwise is None else shape
