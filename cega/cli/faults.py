"""`cega faults`: the differences between the two graphs, as classified faults."""

from __future__ import annotations

from cega.cli import console
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.cli.console import TableFormat, TableFormatOption
from cega.cli.review import ProfileOption, ReviewArgument, TopOption, review_from
from cega.engine.budget import run_within
from cega.output.faults_text import faults_csv, faults_text
from cega.output.plain_data import plain
from cega.review.attribution import WORST_FAULTS
from cega.review.estimate import fault_log


def command(
    paths: ReviewArgument = None,
    profile: ProfileOption = None,
    output: TableFormatOption = TableFormat.text,
    top: TopOption = WORST_FAULTS,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
) -> None:
    """List the review's faults: what the SRS says, what it should say, and a situation that shows it.

    With --format csv this is a fault log for a spreadsheet.
    """
    budget = budget_from(max_memory, timeout)
    log = run_within(budget, fault_log, review_from(paths, profile), top, budget)
    console.warn(log.warnings)
    if output is TableFormat.json:
        console.show_json(plain(log), log.warnings)
    else:
        console.show(faults_csv(log.faults) if output is TableFormat.csv else faults_text(log.faults))
