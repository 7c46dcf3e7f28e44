from fractions import Fraction

import pytest
from scipy.stats import beta

from cega.graph.profile_file import load_profile, parse_profile

GRAPH = """
causes: {card: the card is valid, pin: the PIN is right, auto: the mode is auto, manual: the mode is manual}
effects: {open: {when: card and pin and (auto or manual)}}
constraints: [{require: [pin, card]}, {one: [auto, manual]}]
"""


@pytest.fixture
def estimate(cega, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(log, *options):
        (tmp_path / "log.csv").write_text(log, encoding="utf-8")
        return cega("profile", "--from", "log.csv", *options)

    return run


@pytest.fixture
def review(tmp_path):
    (tmp_path / "actual.yaml").write_text(GRAPH)
    (tmp_path / "benchmark.yaml").write_text(GRAPH.replace("card and pin", "card"))


def codes(run):
    return [warning["code"] for warning in run.json["warnings"]]


def test_each_estimate_is_the_jeffreys_mean_with_its_90_percent_interval(estimate):
    door = estimate("door\n" + "1\n" * 3 + "0\n" * 16, "--format", "json").json["causes"]["door"]
    assert (door["true"], door["of"], door["p"]) == (3, 19, 3.5 / 20)
    assert door["range"] == pytest.approx(beta(3.5, 16.5).interval(0.9), rel=1e-3)


def test_a_cause_never_seen_does_not_get_zero_nor_one_always_seen_certainty(estimate):
    run = estimate("never,always,count\nno,yes,999\n", "--format", "json")
    assert [cause["p"] for cause in run.json["causes"].values()] == [0.0005, 0.9995]
    assert "never-seen" in codes(run)


@pytest.mark.parametrize(
    "log",
    [
        "when,door,count\nMon,1,1200\nTue,0,799\n",
        'when,door,count\nMon,TRUE,"1,200"\nTue,FALSE,799\nTotal,,1999\n',
        "Gate log\n\nwhen;door;Count\nMon;x;1.2E+03\nTue;;799\nGrand total;;1999\n",
        "door,other,count\nyes,1,1200\nno,0,799\n,1,50\n",
    ],
)
def test_logs_as_people_keep_them(estimate, log):
    door = estimate(log, "--format", "json").json["causes"]["door"]
    assert (door["true"], door["of"]) == (1200, 1999)


@pytest.mark.usefixtures("review")
def test_a_reviews_ties_are_kept_and_the_result_can_be_used(estimate, cega, tmp_path):
    log = "The card is valid,pin,auto,manual,count\n1,1,1,0,59\n1,0,0,1,20\n0,0,1,0,20\n"
    assert estimate(log, "-o", "profile.yaml").status == 0
    profile = load_profile(tmp_path / "profile.yaml")
    pin = profile.causes["pin"]
    assert (pin.given, pin.otherwise, float(pin.p)) == ("card", 0, pytest.approx(59.5 / 80, abs=1e-4))
    assert {name: odds.p for name, odds in profile.choices[0].items()} == {
        "auto": Fraction("0.795"),
        "manual": Fraction("0.205"),
    }
    result = cega("predict", "--format", "json").json
    assert result["excluded_probability"] == 0
    assert result["failure_probability"] == pytest.approx(0.795 * 20.5 / 80, rel=1e-3)


@pytest.mark.usefixtures("review")
def test_what_the_log_lacks_or_contradicts_is_said(estimate):
    run = estimate("card,pin,colour\n1,1,red\n0,1,blue\n", "--format", "json")
    assert {"columns-left-out", "log-contradicts-profile", "not-estimated"} <= set(codes(run))


def test_causes_that_go_together_are_pointed_out(estimate):
    assert "causes-not-independent" in codes(estimate("a,b,count\n1,1,50\n0,0,50\n", "--format", "json"))
    assert codes(estimate("a,b,count\n1,1,50\n0,0,50\n1,0,50\n0,1,50\n", "--format", "json")) == []


def test_the_text_is_a_profile(estimate):
    assert parse_profile(estimate("on,no\n1,0\n0,0\n1,1\n").out).causes["on"].p == Fraction(5, 8)


def test_a_profile_with_numbers_is_not_overwritten(estimate, tmp_path):
    (tmp_path / "mine.yaml").write_text("causes: {a: 0.3}\n")
    assert estimate("a\n1\n0\n", "-o", "mine.yaml").status == 2
    assert (tmp_path / "mine.yaml").read_text() == "causes: {a: 0.3}\n"


@pytest.mark.parametrize(
    ("log", "problem"),
    [
        ("a,b\n1,0\n1,1\n0,1\n0,maybe\n", "log.csv:5: 'maybe' under 'b' is neither true nor false"),
        ("a,count\n1,2.5\n", "log.csv:2: '2.5' is not a count"),
        ("a,a\n1,0\n", "two columns are about 'a'"),
        ("a,b\n", "found no row of headings"),
    ],
)
def test_a_bad_log_is_refused(estimate, log, problem):
    run = estimate(log)
    assert run.status == 2
    assert problem in run.err


def test_a_ticked_column_beside_columns_of_yes_and_no_counts_its_empty_cells(estimate):
    run = estimate("rain,fire\nyes,x\nno,\nno,\n?,\n", "--format", "json")
    assert [(cause["true"], cause["of"]) for cause in run.json["causes"].values()] == [(1, 3), (1, 4)]
    assert "empty-is-false" in codes(run)


def test_a_log_of_ticks_alone_is_told_that_its_blank_rows_do_not_count(estimate):
    assert "number the rows" in " ".join(estimate("rain,fire\nx,\n,\n,x\n").err.split())
    run = estimate("day,rain,fire\n11,x,\n12,,\n13,,x\n", "--format", "json")
    assert (run.json["demands"], "number the rows" in str(run.json["warnings"])) == (3, False)


def test_empty_cells_that_could_be_false_or_unknown_are_an_error(estimate):
    run = estimate("rain,fire\nyes,yes\nno,\nno,\n")
    assert (run.status, "'fire' is never false" in run.err) == (2, True)
