"""`cega tests`: decision tables and test cases."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from cega.cli import console
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.cli.console import FORMAT_OPTION
from cega.cli.review import GraphOrReviewArgument, lone_graph, review_from
from cega.engine.budget import Budget, run_within
from cega.errors import LimitError
from cega.output.gherkin import gherkin
from cega.output.plain_data import plain
from cega.output.suite_text import suite_csv, suite_text
from cega.testcases.design import suite_for_graph, suite_for_review
from cega.testcases.model import Suite
from cega.wording import counted, listed


class SuiteFormat(StrEnum):
    text = "text"
    json = "json"
    csv = "csv"
    gherkin = "gherkin"


def command(
    paths: GraphOrReviewArgument = None,
    output: Annotated[SuiteFormat, FORMAT_OPTION] = SuiteFormat.text,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
) -> None:
    """Give the decision table, and few tests in which each cause changes each effect on its own (MC/DC).

    For a review, the tests follow the benchmark, and each fault gets a test that software built to the SRS fails.
    """
    try:
        suite, title = _suite(paths, budget_from(max_memory, timeout))
    except LimitError as error:
        # The engine's own hint offers sampling, which yields no tests.
        raise LimitError(error.message, error.place, "Allow more with --timeout or --max-memory.") from None
    console.warn(suite.warnings)
    if output is SuiteFormat.json:
        console.show_json(plain(suite), suite.warnings)
    elif output is SuiteFormat.text:
        console.show(suite_text(suite))
    elif output is SuiteFormat.gherkin:
        console.show(gherkin(suite, title))
    else:
        console.show(suite_csv(suite))
        if suite.impossible:
            links = counted(len(suite.impossible), "link")
            console.tell(f"No tests can show {links} from a cause to an effect. --format text lists which, and why.")


def _suite(paths: list[Path] | None, budget: Budget) -> tuple[Suite, str]:
    """With the name of what it tests."""
    if paths and (graph := lone_graph(paths)):
        return run_within(budget, suite_for_graph, graph, budget), paths[0].name
    review = review_from(paths, None, with_profile=False)
    names = (Path(file).name for file in review.settings.srs or [review.benchmark.file or ""])
    return run_within(budget, suite_for_review, review, budget), listed(names, 3)
