"""One panel of a picture: some effects, with all that leads to them. Its size is bounded, whatever the graph."""

from __future__ import annotations

from collections import deque
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from cega.graph.expression import Expression, Gate
from cega.graph.governing import governed_by
from cega.graph.model import Cause, Condition, Effect
from cega.output.picture.alignment import Pair, operands, overlay
from cega.output.picture.subject import Named, Side, Subject, Tie

MOST_EDGES = 150
"""Layout time grows faster than the square of the edges, and so does the reader's."""
_MOST_EDGES_TO_UNFOLD = MOST_EDGES // 3
_EDGES_PER_GATE = 3
_FEW_MEMBERS, _MOST_MEMBERS = 4, 30
_MOST_TIES = 12
_NESTED_CONDITIONS = 2
_LETTERS = {"exclusive": "E", "inclusive": "I", "one": "O", "require": "R", "mask": "M"}
_CONSTANT_LOGIC: dict[tuple[Expression | None, Expression | None], str] = {
    (True, None): "always",
    (None, True): "forbidden at all times",
    (None, None): "never demanded",
}
"""What to say in place of inputs, by `when` and `never`."""

Kind: TypeAlias = Literal["cause", "condition", "effect", "gate", "constraint", "note"]
Role: TypeAlias = Literal["when", "never", "member", "target"]


class Node(NamedTuple):
    kind: Kind
    text: str
    name: str | None = None
    """The id of the entry that it stands for."""
    remark: str = ""
    fault: str | None = None
    only: Side | None = None


class Edge(NamedTuple):
    """Ends are indexes of nodes. A constraint is always the tail, and its `target` is the required or masked."""

    tail: int
    head: int
    role: Role
    only: Side | None


@dataclass(frozen=True, slots=True)
class Panel:
    title: str
    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]
    defined: tuple[str, ...]
    """The entries whose logic it shows, and the constraints that it shows with every member."""
    deferred: tuple[str, ...]
    """Conditions that it names without their logic."""
    is_cut: bool
    """Some gate or constraint has more inputs than are drawn."""


def panel_of(subject: Subject, title: str, roots: Sequence[str], ties: Sequence[Tie] = ()) -> Panel:
    """The entries `roots` and the constraints `ties`, with both graphs laid over each other."""
    builder = _Builder(subject, roots, None, _NESTED_CONDITIONS)
    builder.add_ties([*ties, *builder.ties_in_reach()], whole=ties)
    return builder.panel(title)


def fault_panel(subject: Subject, element: str, side: Side) -> Panel | None:
    """A faulty entry as one graph has it, marked where the other differs. None if that graph lacks it."""
    ties = [tie for tie in subject.ties if tie.element == element and tie.only == side]
    entry = subject.versions(element)[side == "benchmark"] if element in subject.changes else None
    is_named = (subject.actual.entry(element) or subject.benchmark.entry(element)) is not None
    roots = [element] if is_named and (isinstance(entry, Cause) or _logic(entry) != (None, None)) else []
    builder = _Builder(subject, roots, side, 0)
    builder.add_ties(ties, whole=ties)
    return builder.panel("") if builder.nodes else None


class _Builder:
    """Works breadth first from the roots, so that what does not fit is the farthest from them."""

    def __init__(self, subject: Subject, roots: Sequence[str], side: Side | None, depth: int) -> None:
        self.subject, self.side = subject, side
        self.nodes: list[Node] = []
        self.edges: list[Edge] = []
        self.indexes: dict[Hashable, int] = {}
        self.defined: list[str] = []
        self.deferred: list[str] = []
        self.is_cut = False
        self.waiting: deque[tuple[list[Pair], int, Role, int]] = deque()
        """Inputs still to draw, the node that they feed, their role, and how many conditions may yet unfold."""
        for name in roots:
            self.define(name, depth)
        while self.waiting:
            self.feed(*self.waiting.popleft())

    def panel(self, title: str) -> Panel:
        return Panel(title, tuple(self.nodes), tuple(self.edges), (*self.defined,), (*self.deferred,), self.is_cut)

    def add(self, node: Node, key: Hashable = None) -> int:
        self.nodes.append(node)
        if key is not None:
            self.indexes[key] = len(self.nodes) - 1
        return len(self.nodes) - 1

    def define(self, name: str, depth: int) -> int:
        (said, forbade), (meant, forbids) = map(_logic, self.subject.versions(name))
        is_steady = (said, forbade) == (meant, forbids) and not isinstance(self.subject.entry(name), Cause)
        remark = _CONSTANT_LOGIC.get((meant, forbids), "") if is_steady else ""
        index = self.add(self.named(name, remark), name)
        self.defined.append(name)
        if not remark:
            self.waiting.append((overlay(said, meant), index, "when", depth))
            self.waiting.append((overlay(forbade, forbids), index, "never", depth))
        return index

    def named(self, name: str, remark: str = "") -> Node:
        said, meant = self.subject.versions(name)
        entry = (said if self.side == "actual" else None) or self.subject.entry(name)
        kind: Kind = "cause" if isinstance(entry, Cause) else "effect" if isinstance(entry, Effect) else "condition"
        change = self.subject.changes.get(name)
        # An effect that is never demanded is as good as absent.
        present = [None if _is_void(version) else version for version in (said, meant)]
        only = _only(*present) if any(present) else None
        fault = change.fault if change and self.side is None else None
        return Node(kind, entry.text or name, name, remark, fault, only)

    def feed(self, pairs: list[Pair], head: int, role: Role, depth: int) -> None:
        shown = [pair for pair in pairs if self.side is None or _only(*pair) in (None, self.side)]
        room = max(0, MOST_EDGES - len(self.edges)) if len(shown) > 1 else 1
        if len(shown) > room:
            shown.sort(key=lambda pair: pair.said == pair.meant)
            self.edges.append(Edge(self.cut(len(shown) - room), head, role, None))
        for pair in shown[:room]:
            own = pair[self.side == "benchmark"] if self.side else None
            if isinstance(own, Gate) and own.operator in ("and", "or") and len(own.operands) == 1:
                self.feed(operands(pair), head, role, depth)
            else:
                self.edges.append(Edge(self.node_for(pair, depth), head, role, _only(*pair)))

    def cut(self, count: int) -> int:
        self.is_cut = True
        return self.add(Node("note", f"{count:,} more, not drawn"))

    def node_for(self, pair: Pair, depth: int) -> int:
        part = pair.said if pair.meant is None else pair.meant
        if isinstance(part, str):
            return self.reference(part, depth)
        if not isinstance(part, Gate):
            return self.add(Node("note", "always" if part else "never", only=_only(*pair)))
        if pair not in self.indexes:
            text = f"≥{part.k}" if part.operator == "atleast" else part.operator.upper()
            index = self.add(Node("gate", text, only=_only(*pair)), pair)
            self.waiting.append((operands(pair), index, "when", depth))
        return self.indexes[pair]

    def reference(self, name: str, depth: int) -> int:
        if name in self.indexes:
            return self.indexes[name]
        entry, versions = self.subject.entry(name), self.subject.versions(name)
        if isinstance(entry, Effect):
            return self.add(self.named(name, "drawn separately"), name)
        if not any(isinstance(version, Condition) for version in versions):
            return self.add(self.named(name), name)
        is_new = None in versions and depth == 0
        edges_to_come = _EDGES_PER_GATE * len(self.waiting) + _size(entry)
        if (depth > 0 or is_new) and len(self.edges) + edges_to_come < _MOST_EDGES_TO_UNFOLD:
            return self.define(name, depth - 1)
        self.deferred.append(name)
        return self.add(self.named(name, "drawn separately"), name)

    def ties_in_reach(self) -> list[Tie]:
        """Constraints among the panel's causes, and those that hold back its effects."""
        near = (self.subject.ties_by_member.get(node.name or "", ()) for node in self.nodes)
        found = dict.fromkeys(tie for ties in near for tie in ties[: _MOST_TIES**2])
        return [tie for tie in found if self.is_in_reach(tie)][:_MOST_TIES]

    def is_in_reach(self, tie: Tie) -> bool:
        members = tie.constraint.members
        if isinstance(self.subject.entry(members[0]), Effect):
            return governed_by(tie.constraint) in self.defined
        return sum(name in self.indexes for name in members) > 1

    def add_ties(self, ties: Sequence[Tie], whole: Sequence[Tie]) -> None:
        for tie in dict.fromkeys(ties):
            kind, members = tie.constraint.kind, tie.constraint.members
            is_directed = kind in ("require", "mask")
            is_whole = tie in whole or len(members) <= _FEW_MEMBERS
            shown = [name for name in members if is_whole or name in self.indexes][:_MOST_MEMBERS]
            change = self.subject.changes.get(tie.element) if tie.only and self.side is None else None
            index = self.add(Node("constraint", _LETTERS[kind], tie.element, "", change and change.fault, tie.only))
            for place, name in enumerate(shown):
                member = self.reference(name, -1)
                self.edges.append(Edge(index, member, "target" if is_directed and place else "member", tie.only))
            if rest := len(members) - len(shown):
                more = self.cut(rest) if tie in whole else self.add(Node("note", f"{rest:,} more, drawn separately"))
                self.edges.append(Edge(index, more, "member", tie.only))
            else:
                self.defined.append(tie.constraint.id)


def _logic(entry: Named | None) -> tuple[Expression | None, Expression | None]:
    """When an entry holds, and when it is forbidden; None for not at all."""
    if entry is None or isinstance(entry, Cause):
        return None, None
    if isinstance(entry, Condition):
        return entry.when, None
    when = True if entry.when is None and entry.never is None else entry.when
    return when or None, entry.never or None


def _is_void(entry: Named | None) -> bool:
    return isinstance(entry, Effect) and _logic(entry) == (None, None)


def _only(said: object, meant: object) -> Side | None:
    return "benchmark" if said is None else "actual" if meant is None else None


def _size(entry: Named) -> int:
    def edges(part: Expression | None) -> int:
        return 1 + sum(map(edges, part.operands)) if isinstance(part, Gate) else 1

    return edges(_logic(entry)[0])
