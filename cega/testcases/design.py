"""From a graph or a review to its tests."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from cega.engine.budget import Budget
from cega.engine.circuit import FALSE, Circuit
from cega.engine.meaning import Meaning
from cega.engine.solver import Solver
from cega.errors import InputError, Notice
from cega.graph.model import Graph
from cega.graph.words import requirement_ids, text_of
from cega.review.faults import list_faults
from cega.review.folder import Review, coverage
from cega.review.history import history_of
from cega.review.study import Study
from cega.testcases.fault_tests import FaultTests
from cega.testcases.model import Case, Form, Impossible, Pair, Subject, Suite, Table
from cega.testcases.outcomes import Outcomes, never
from cega.testcases.relaxed import Relaxed
from cega.testcases.rows import Causes, Row, Rows, each
from cega.testcases.scope import Scope, tables
from cega.testcases.search import Search
from cega.testcases.simulation import Simulation
from cega.testcases.unique_cause import UniqueCause
from cega.wording import counted, listed


def suite_for_graph(graph: Graph, budget: Budget | None = None) -> Suite:
    designer = _Designer(Meaning(Circuit(), graph), list(graph.causes), [graph], budget)
    return designer.suite([])


def suite_for_review(review: Review, budget: Budget | None = None) -> Suite:
    """The benchmark's tests, then one for each open fault."""
    study = Study(review, budget)
    designer = _Designer(study.comparison.benchmark, study.comparison.causes, study.graphs, budget)
    fault_tests, hidden, faults = FaultTests(study), [], list_faults(study, history_of(review.folder))
    for fault in (fault for fault in faults if fault.status == "open"):
        if test := fault_tests.test(fault, f"T{len(designer.tests) + 1}"):
            affected = (name for effect in test.actual for name in designer.subjects[effect].requirements)
            designer.tests.append(replace(test, requirements=test.requirements or tuple(dict.fromkeys(affected))))
        else:
            hidden.append(fault.id)
    warnings = list(review.warnings)
    if hidden:
        message = f"No test shows {listed(hidden, 10)}: where that logic differs, the effects still come out the same."
        warnings.append(Notice("fault-without-test", message))
    if noted := [fault.id for fault in faults if fault.status == "unquantified"]:
        message = (
            f"No test shows {listed(noted, 10)}, whose logic is the same in both graphs. Add a cause for the situation "
            "in which the SRS goes wrong, and name it in the effect's 'when'."
        )
        warnings.append(Notice("unquantified-faults", message))
    if (read := coverage(review)) and read.unread:
        message = (
            f"cega could not read {counted(read.unread, 'sentence')} of the SRS. Such a sentence has no test until a "
            "reviewer adds its logic to the benchmark. 'cega checklist' lists them."
        )
        warnings.append(Notice("unread-sentences", message))
    return designer.suite(warnings)


class _Designer:
    def __init__(self, meaning: Meaning, causes: list[str], graphs: Sequence[Graph], budget: Budget | None) -> None:
        """`graphs` give the texts, the one under test first."""
        self.meaning = meaning
        self.graphs = graphs
        self.search = Search(meaning, Scope(causes, [meaning]), Solver(meaning.circuit, budget=budget))
        self.usual = self._allowed_input(causes, budget)
        self.tests: list[Case] = []
        self.tables: list[Table] = []
        self.pairs: list[Pair] = []
        self.impossible: list[Impossible] = []
        self.subjects = {name: self._subject(name) for graph in graphs for name in graph.effects}
        for table_causes, effects in tables(self.search.scope, list(meaning.graph.effects)):
            self._add_table(Rows(self.search, table_causes, effects, self.usual), effects)

    def suite(self, warnings: Iterable[Notice]) -> Suite:
        causes = {name: text_of(name, self.graphs) for name in self.search.scope.causes}
        parts = (tuple(self.tests), tuple(self.tables), tuple(self.pairs), tuple(self.impossible))
        return Suite(*parts, causes, self.subjects, tuple(warnings))

    def _allowed_input(self, causes: list[str], budget: Budget | None) -> dict[str, bool]:
        meaning, scope = self.meaning, self.search.scope
        if (values := Solver(meaning.circuit, meaning.constraints, budget=budget).complete({}, causes)) is not None:
            return values
        blocks = (scope.constraints([cause]) for cause in causes)
        clash = next(block for block in blocks if not self.search.solver.satisfiable(self.search.allowed(block)))
        message = f"no input keeps all of {listed((c.id for c in clash), 10)}, so there is nothing to test"
        raise InputError(
            message, meaning.graph.place(clash[0]), "Correct the constraints, which contradict each other."
        )

    def _subject(self, effect: str) -> Subject:
        entries = [graph.effects[effect] for graph in self.graphs if effect in graph.effects]
        sources = next((entry.source for entry in entries if entry.source), ())
        return Subject(text_of(effect, self.graphs), effect in self.meaning.forbidden, tuple(requirement_ids(sources)))

    def _add_table(self, rows: Rows, effects: list[str]) -> None:
        chosen, pairs = self._choose_pairs(rows, effects)
        checks: dict[Row, set[int]] = {row: set() for row in chosen}
        for (number, _), (_, one, other) in pairs.items():
            checks[one].add(number)
            checks[other].add(number)
        self._show_every_output(rows, effects, checks)
        ids = {row: f"T{len(self.tests) + count}" for count, row in enumerate(checks, 1)}
        outcomes = Outcomes(self.meaning, effects)
        for row, numbers in checks.items():
            values = rows.values(row)
            requirements = (name for number in sorted(numbers) for name in self.subjects[effects[number]].requirements)
            self.tests.append(Case(ids[row], values, *outcomes.on(values), tuple(dict.fromkeys(requirements))))
        self.tables.append(Table(tuple(rows.causes), tuple(effects), tuple(ids.values())))
        for (number, cause), (form, one, other) in sorted(pairs.items()):
            others = tuple(map(rows.name, each(one ^ other ^ cause)))
            self.pairs.append(Pair(effects[number], rows.name(cause), (ids[one], ids[other]), form, others))

    def _choose_pairs(
        self, rows: Rows, effects: list[str]
    ) -> tuple[Iterable[Row], dict[tuple[int, Causes], tuple[Form, Row, Row]]]:
        strict = UniqueCause(self.search, rows, effects)
        strict.choose()
        pairs: dict[tuple[int, Causes], tuple[Form, Row, Row]] = {}
        for number, cause, row in strict.pairs():
            pairs.setdefault((number, cause), ("alone", row, row ^ cause))
        relaxed = Relaxed(self.search, rows, effects, strict.chosen)
        for number, causes in enumerate(strict.left):
            for cause in each(causes):
                if pair := relaxed.pair(number, cause):
                    pairs[number, cause] = pair
                else:
                    self.impossible.append(self.search.why_not(effects[number], rows.name(cause)))
        return strict.chosen, pairs

    def _show_every_output(self, rows: Rows, effects: list[str], checks: dict[Row, set[int]]) -> None:
        """Pairs may never see an effect held back or forbidden, and an effect with no causes has no pairs at all."""
        circuit, goals = self.meaning.circuit, []
        for number, effect in enumerate(effects):
            on, na = self.meaning.output(effect)
            signals = (on, na, circuit.all_of([on ^ 1, na ^ 1]), never(self.meaning, effect))
            goals += [(number, signal) for signal in signals if signal != FALSE]
        simulation = Simulation(circuit, (signal for _, signal in goals))
        seen = {row: simulation.run(rows.values(row)) for row in checks}
        for place, (number, signal) in enumerate(goals):
            showing = [row for row in checks if seen[row][place]]
            if not showing and (found := self.search.where(effects[number], signal)) is not None:
                showing = [row := rows.row(found, rows.usual)]
                seen[row], checks[row] = simulation.run(rows.values(row)), set()
            if showing and not any(number in checks[row] for row in showing):
                checks[showing[0]].add(number)
