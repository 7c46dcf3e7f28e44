"""A test suite as decision tables, for a terminal or a spreadsheet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from cega.output.csv_table import csv_table
from cega.output.suite_words import fault_purpose, outcome, purposes, relaxation, why_impossible
from cega.output.terminal import table, width, wrapped
from cega.testcases.model import Case, Pair, Suite, Table
from cega.wording import counted, listed

_FEWEST_COLUMNS = 8
_FORMS = {
    "tied": "tied: a constraint makes other causes change too, but the effect names none of them.",
    "masking": "masking: a constraint makes causes change that the effect also names. In both tests, the cause by "
    "itself would still change the effect (masking MC/DC).",
}


def suite_text(suite: Suite) -> str:
    if not suite.tests:
        return "The graph has no effects, so there is nothing to test."
    tests = {test.id: test for test in suite.tests}
    pairs: dict[str, list[Pair]] = {}
    for pair in suite.pairs:
        pairs.setdefault(pair.effect, []).append(pair)
    parts = [wrapped(_key(suite))] if suite.tables else []
    for number, one in enumerate(suite.tables, 1):
        title = f"Decision table {number} of {len(suite.tables)}" if len(suite.tables) > 1 else "Decision table"
        parts += [title, *_table_text(one, [tests[name] for name in one.tests], pairs, suite)]
    used = {pair.form for pair in suite.pairs}
    if notes := [wrapped(note, "  ", "    ") for form, note in _FORMS.items() if form in used]:
        parts.append("\n".join(["Where a cause cannot change alone", *notes]))
    if suite.impossible:
        rows = ([gap.effect, gap.cause, why_impossible(gap)] for gap in suite.impossible)
        parts.append(f"Causes that no tests can show changing the effect\n{table(['Effect', 'Cause', 'Why'], rows)}")
    if fault_tests := [test for test in suite.tests if test.fault]:
        parts += ["Tests for faults", *(_fault_text(test, suite) for test in fault_tests)]
    return "\n\n".join([*parts, wrapped(_summary(suite, len(fault_tests)))])


def suite_csv(suite: Suite) -> str:
    """A row for each test. An empty cell is a cause that the test leaves open, or an effect that it does not check."""
    causes = {name: f"given: {name}" for test in suite.tests for name in test.values}
    tested = dict.fromkeys(name for test in suite.tests for name in test.expected)
    effects = {name: f"{'forbidden' if suite.effects[name].prohibition else 'expect'}: {name}" for name in tested}
    cause_places = {name: place for place, name in enumerate(causes)}
    effect_places = {name: place for place, name in enumerate(effects, len(causes))}
    why = purposes(suite)
    lines = [csv_table(["test", "requirements", "fault", "purpose", *causes.values(), *effects.values()], [])]
    for test in suite.tests:
        # These cells hold only 0, 1 and NA. There may be many millions, so they go round the CSV writer.
        cells = [""] * (len(causes) + len(effects))
        for name, value in test.values.items():
            cells[cause_places[name]] = "1" if value else "0"
        for name, output in test.expected.items():
            cells[effect_places[name]] = str(output)
        words = csv_table([test.id, "; ".join(test.requirements), test.fault or "", " ".join(why[test.id])], [])
        lines.append(f"{words[:-1]},{','.join(cells)}\n")
    return "".join(lines)


def _key(suite: Suite) -> str:
    marks = ["Each column is a test. A cause is true (T) or false (F). An effect happens (1) or does not (0)."]
    if any("NA" in test.expected.values() for test in suite.tests if not test.fault):
        marks.append("NA: a mask or require holds it back.")
    if any(test.forbidden for test in suite.tests):
        marks.append("X: it is forbidden, and must not happen.")
    if any(subject.prohibition for subject in suite.effects.values()):
        marks.append("A dash: it is not forbidden, so there is nothing to check.")
    return " ".join(marks)


def _table_text(one: Table, tests: Sequence[Case], pairs: Mapping[str, list[Pair]], suite: Suite) -> Iterator[str]:
    if one.causes:
        yield table(["Cause", "Text"], ([name, suite.causes[name]] for name in one.causes))
    yield table(["Effect", "Text"], ([name, _effect_text(name, suite)] for name in one.effects))
    lead = 2 + max(map(len, (*one.causes, *one.effects)))
    columns = max(_FEWEST_COLUMNS, (width() - lead) // (len(tests[-1].id) + 1))
    yield from (_grid(one, tests[start : start + columns], suite) for start in range(0, len(tests), columns))
    shown = [
        [effect, "; ".join(f"{pair.cause} {'/'.join(pair.tests)}{relaxation(pair)}" for pair in pairs[effect])]
        for effect in one.effects
        if effect in pairs
    ]
    if shown:
        yield table(["Effect", "Each cause, and the two tests that show it changing the effect"], shown)


def _effect_text(effect: str, suite: Suite) -> str:
    subject = suite.effects[effect]
    text = f"Prohibition of '{subject.text}'" if subject.prohibition else subject.text
    return f"{text} [{', '.join(subject.requirements)}]" if subject.requirements else text


def _grid(one: Table, tests: Sequence[Case], suite: Suite) -> str:
    size, lead = len(tests[-1].id) + 1, max(map(len, (*one.causes, *one.effects)))

    def line(name: str, cells: Sequence[str]) -> str:
        return f"  {name:{lead}}{''.join(cell.rjust(size) for cell in cells)}"

    return "\n".join(
        [
            line("", [test.id for test in tests]),
            *(line(name, ["T" if test.values[name] else "F" for test in tests]) for name in one.causes),
            "  " + "=" * (lead + size * len(tests)),
            *(line(name, [_mark(test, name, suite) for test in tests]) for name in one.effects),
        ]
    )


def _mark(test: Case, effect: str, suite: Suite) -> str:
    if test.expected[effect] == "NA":
        return "NA"
    if effect in test.forbidden:
        return "X"
    return "-" if suite.effects[effect].prohibition else str(test.expected[effect])


def _fault_text(test: Case, suite: Suite) -> str:
    expected = (f"'{suite.effects[name].text}' {outcome(test, name, suite)}" for name in test.actual)
    details = {
        "True": ", ".join(name for name, value in test.values.items() if value),
        "False": ", ".join(name for name, value in test.values.items() if not value),
        "Expect": "" if test.ruled_out_by else "; ".join(expected),
        "Requirements": ", ".join(test.requirements),
    }
    lines = [wrapped(f"{label}: {text}", "    ", "      ") for label, text in details.items() if text]
    return "\n".join([wrapped(fault_purpose(test, suite), f"  {test.id}  ", "    "), *lines])


def _summary(suite: Suite, fault_tests: int) -> str:
    alone = sum(pair.form == "alone" for pair in suite.pairs)
    counts = {
        "shown by that cause alone": alone,
        "shown together with a tied cause": len(suite.pairs) - alone,
        "impossible to show": len(suite.impossible),
    }
    tests = counted(len(suite.tests), "test") + (f", {fault_tests:,} of them for faults" if fault_tests else "")
    links = listed(f"{count:,} {what}" for what, count in counts.items() if count)
    return f"{tests}. Links from a cause to an effect: {links or 'none'}."
