import math
import subprocess
import sys
from pathlib import Path

import pytest

CAUSES = "causes: {a: the door is open, b: the engine is on, c: the belt is fastened, idle: it rains}\n"
NUMBERS = "causes: {a: 0.1, b: 0.2, c: 0.3}\n"
PACS = Path(__file__).parents[2] / "specs" / "pacs"


@pytest.fixture
def predict(cega, tmp_path):
    def run(
        *flags, actual="effects: {e: {when: a}}", benchmark="effects: {e: {when: a and b}}", profile=NUMBERS, text=False
    ):
        (tmp_path / "actual.yaml").write_text(CAUSES + actual)
        (tmp_path / "benchmark.yaml").write_text(CAUSES + benchmark)
        (tmp_path / "profile.yaml").write_text(profile)
        return cega("predict", tmp_path, *flags, "--format", "text" if text else "json")

    return run


def warnings(run):
    return {warning["code"]: warning["message"] for warning in run.json["warnings"]}


def test_a_sound_review_has_no_warning(predict):
    run = predict()
    assert (run.status, run.err, warnings(run)) == (0, "", {})
    assert "Failure probability: 0.08 per demand, about 1 in 12" in predict(text=True).out


@pytest.mark.parametrize(("limit", "status"), [("0.08", 0), ("1/10", 0), ("0.079", 1), ("2", 2), ("nan", 2)])
def test_the_gate(predict, limit, status):
    assert predict("--max-failure", limit).status == status


def test_a_profile_that_contradicts_the_constraints_cannot_pass_on_the_plain_figure(cega):
    run = cega("predict", PACS, "--max-failure", "0.001", "--format", "json")
    assert run.json["failure_probability"] < 0.001
    assert run.status == 1
    assert "exclusive(c1, c2, c3)" in warnings(run)["profile-contradicts-constraints"]
    assert "Failure probability: 0.588" in cega("predict", PACS).out


def test_everything_excluded_is_an_error(predict):
    rule = "\nconstraints: [exclusive: [a, b]]"
    run = predict(
        actual="effects: {e: {when: a}}" + rule, benchmark="effects: {}" + rule, profile="causes: {a: 1, b: 1}"
    )
    assert (run.status, run.out) == (2, "")
    assert "exclusive(a, b)" in run.err


def test_no_fault_is_no_estimate(predict, tmp_path):
    same = {"benchmark": "effects: {e: {when: a}}"}
    run = predict("--max-failure", "0.5", **same)
    assert (run.status, run.json["failure_probability"], run.json["projection"]) == (1, 0, None)
    assert "no-faults-recorded" in warnings(run)
    text = predict(text=True, **same).out
    assert text.startswith("No estimate") and "Reliability" not in text
    (tmp_path / "cega.yaml").write_text("checked: all")
    assert predict("--max-failure", "0.5", **same).status == 0


def test_only_the_placeholders_that_matter_are_asked_for(predict):
    run = predict(profile="causes: {a: 0.1, b: , c: }")
    assert run.status == 2
    assert "b:  # the engine is on" in run.err and "belt" not in run.err and "rains" not in run.err
    run = predict("--max-failure", "0.5", profile="causes: {a: 0.1}\ndefault: 0.25")
    assert (run.status, run.json["placeholders"]) == (1, ["b"])
    assert run.json["failure_probability"] == pytest.approx(0.075)
    assert "rests-on-placeholders" in warnings(run)


def test_an_unquantified_fault_counts_as_found_and_fails_the_gate(predict):
    run = predict(
        "--max-failure",
        "0.5",
        actual="effects: {e: {when: a}, f: {when: c}}",
        benchmark="effects: {e: {when: a and b}, f: {when: c, fault: {id: F-2}}}",
    )
    assert run.status == 1
    assert "F-2" in warnings(run)["unquantified-faults"]
    assert run.json["projection"]["total_faults"] == pytest.approx(2 / (1 - math.exp(-1 / 12.5)))


def test_an_unconditional_fault_has_no_projection(predict):
    run = predict(benchmark="effects: {e: {when: a}, log: {text: keep a log}}")
    assert (run.json["failure_probability"], run.json["projection"]) == (1, None)
    assert warnings(run)["unconditional-fault"].startswith("log fails")


def test_failures_on_inputs_that_cannot_happen(predict):
    run = predict(benchmark="effects: {e: {when: a}}\nconstraints: [exclusive: [a, b]]")
    message = warnings(run)["failures-on-ruled-out-inputs"]
    assert message.startswith("0.02 of")
    pasted = "\n".join(line[2:] for line in message.splitlines()[1:]) + "\ndefault: 0.5"
    run = predict(benchmark="effects: {e: {when: a}}\nconstraints: [exclusive: [a, b]]", profile=pasted)
    assert run.json["failure_probability"] == 0
    assert "faults-never-occur" in warnings(run)
    assert run.json["projection"] is None


def test_the_projection_of_four_faults_at_one_per_cent(predict):
    benchmark = "effects: {" + ", ".join(f"e{i}: {{when: a}}" for i in range(4)) + "}"
    projection = predict(actual="effects: {}", benchmark=benchmark, profile="causes: {a: 1%}").json["projection"]
    release = projection["phases"][-1]
    assert (projection["total_faults"], release["latent"]) == pytest.approx((52.026664, 1.032266), rel=1e-6)
    assert release["failure_probability_fixed"] == pytest.approx(0.00259029, rel=1e-5)
    assert release["failure_probability_left_in"] == pytest.approx(0.01256439, rel=1e-6)


def test_full_precision_far_below_machine_epsilon(predict):
    run = predict(profile="causes: {a: 1e-20, b: 0.99999999999999999999}")
    assert run.json["failure_probability"] == pytest.approx(1e-40, rel=1e-12, abs=0)


def test_which_fault_to_fix_first(predict):
    benchmark = "effects: {e: {when: a, fault: minor}, f: {when: b, fault: major}, g: {when: c, fault: major}}"
    got = predict("--target", "0.15", "--top", "1", actual="effects: {}", benchmark=benchmark).json
    assert [(f["id"], f["probability"], f["probability_if_fixed"]) for f in got["faults"]] == [
        ("g", pytest.approx(0.3), pytest.approx(0.28)),
        ("f", pytest.approx(0.2), None),
        ("e", pytest.approx(0.1), None),
    ]
    assert got["fixes_to_target"] == 2
    assert got["by_severity"] == pytest.approx({"major": 0.44, "minor": 0.1})


def test_the_cause_that_carries_all_the_risk_ranks_first(predict):
    got = predict(actual="effects: {}", benchmark="effects: {e: {when: a and (b or c)}}").json
    assert got["failure_probability"] == pytest.approx(0.044)
    assert next(iter(got["sensitivity"])) == "a"
    assert got["sensitivity"]["a"]["derivative"] == pytest.approx(0.44)


def test_ranges_reach_the_projection(predict):
    point = predict().json["projection"]["phases"][-1]["failure_probability_left_in_range"]
    got = predict(profile="causes: {a: {p: 0.1, range: [0.05, 0.2]}, b: 0.2}").json
    assert 0.04 < got["range"]["low"] < 0.08 < got["range"]["high"] < 0.16
    assert got["projection"]["phases"][-1]["failure_probability_left_in_range"]["low"] < point["low"]


def test_time_between_failures_and_mission(predict):
    service = predict(profile=NUMBERS + "rate: 48 per day\nmission: 5 hours").json["service"]
    assert service["mean_hours_between_failures"] == pytest.approx(1 / (2 * 0.08))
    assert service["mission_reliability"] == pytest.approx(0.92**10)


def test_sampling_is_marked_and_never_gives_zero(predict):
    got = predict("--approximate", "--samples", "20000").json
    assert got["approximate"] and got["sampling"]["low"] < 0.08 < got["sampling"]["high"]
    rare = {"profile": "causes: {a: 1e-12, b: 0.5}"}
    run = predict("--approximate", "--samples", "1000", "--max-failure", "1e-6", **rare)
    assert run.json["failure_probability"] == pytest.approx(1 - 0.025 ** (1 / 1000))
    assert run.status == 1
    assert "(approximate): at most" in predict("--approximate", "--samples", "1000", text=True, **rare).out


def test_a_mended_fault_still_counts_and_lends_its_exposure(predict, tmp_path):
    predict("--record", "draft A")
    with (tmp_path / "history.yaml").open("a") as history:
        history.write("# shown to the board\n")
    got = predict("--record", "draft B", actual="effects: {e: {when: b and a}}").json
    assert [(fault["status"], fault["category"]) for fault in got["faults"]] == [("resolved", "missing-cause")]
    assert got["projection"]["fault_exposure"] == pytest.approx(0.08)
    assert [(draft["label"], draft["open_faults"], draft["found_faults"]) for draft in got["trend"]] == [
        ("draft A", 1, 1),
        ("draft B", 0, 1),
    ]
    assert "# shown to the board" in (tmp_path / "history.yaml").read_text()
    assert predict("--record", "draft A").status == 2
    assert [fault["status"] for fault in predict().json["faults"]] == ["open"]


def test_a_fault_that_the_reviewer_takes_back_is_not_resolved(predict):
    predict("--record", "A")
    assert predict(benchmark="effects: {e: {when: a}}").json["faults"] == []


def test_a_mistake_in_a_file_is_one_message(predict):
    run = predict(benchmark="effects:\n  e: {when: a and idel}")
    assert (run.status, run.out) == (2, "")
    assert "benchmark.yaml:3:19: unknown id 'idel'" in run.err and "Did you mean 'idle'?" in run.err


def test_predict_loads_no_heavy_library():
    code = (
        f"import sys, cega; cega.predict({str(PACS)!r}); import cega.cli.predict;"
        "print([m for m in ('spacy', 'scipy', 'lxml', 'matplotlib', 'numpy') if m in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
