"""What the text, the CSV and the Gherkin of a test suite all say."""

from __future__ import annotations

from cega.testcases.model import Case, Impossible, Pair, Suite
from cega.wording import listed

RULED_OUT = "Check that this input cannot arise, or is refused."


def outcome(test: Case, effect: str, suite: Suite) -> str:
    """What the test expects, to follow the effect's name."""
    if test.expected[effect] == "NA":
        return "does not apply" if test.ruled_out_by else "is held back"
    if effect in test.forbidden:
        return "is forbidden, and must not happen"
    if suite.effects[effect].prohibition:
        return "is not forbidden"
    return "happens" if test.expected[effect] else "does not happen"


def srs_outcome(test: Case, effect: str, suite: Suite) -> str:
    """What the SRS says instead, in the test of a fault."""
    if test.actual[effect] == "NA":
        return f"rules out {effect}"
    if suite.effects[effect].prohibition:
        return f"forbids {effect}" if test.actual[effect] else f"does not forbid {effect}"
    return f"demands {effect}" if test.actual[effect] else f"does not demand {effect}"


def purposes(suite: Suite) -> dict[str, list[str]]:
    """Why each test is there, by its id."""
    shown: dict[str, dict[tuple[str, str, tuple[str, ...]], list[str]]] = {test.id: {} for test in suite.tests}
    for pair in suite.pairs:
        for test_id, partner in (pair.tests, pair.tests[::-1]):
            shown[test_id].setdefault((partner, pair.cause, pair.also_changed), []).append(pair.effect)
    found = {}
    for test in suite.tests:
        found[test.id] = [
            f"With {partner}, shows that {cause} changes {listed(effects)}"
            + (f"; constraints make {listed(others)} change too." if others else ".")
            for (partner, cause, others), effects in shown[test.id].items()
        ] or [fault_purpose(test, suite) if test.fault else "Shows an outcome that no pair of tests does."]
    return found


def fault_purpose(test: Case, suite: Suite) -> str:
    if test.ruled_out_by:
        allowed = f"the SRS allows this input, which breaks {listed(test.ruled_out_by)}"
        return f"Shows fault {test.fault}: {allowed}. {RULED_OUT}"
    wrong = listed(srs_outcome(test, effect, suite) for effect in test.actual)
    return f"Shows fault {test.fault}: on this input the SRS {wrong}."


def relaxation(pair: Pair) -> str:
    return f" ({pair.form}: also {listed(pair.also_changed)})" if pair.also_changed else ""


def why_impossible(gap: Impossible) -> str:
    if gap.reason == "logic":
        return "the logic names it, but never depends on it"
    return f"ruled out by {listed(gap.constraints, 6)}"
