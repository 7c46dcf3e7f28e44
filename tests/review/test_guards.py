"""Figures that are right, but would mislead without a word beside them."""

import pytest

CAUSES = "causes: {a: the door is open, b: the engine is on, c: the belt is fastened}\n"


@pytest.fixture
def review(tmp_path):
    def write(actual="effects: {e: {when: a}}", benchmark="effects: {e: {when: a and b}}", settings=None, a="0.1"):
        (tmp_path / "actual.yaml").write_text(CAUSES + actual)
        (tmp_path / "benchmark.yaml").write_text(CAUSES + benchmark)
        (tmp_path / "profile.yaml").write_text(f"causes: {{a: {a}, b: 0.2, c: 0.3}}")
        if settings:
            (tmp_path / "cega.yaml").write_text(settings)
        return tmp_path

    return write


def codes(cega, *arguments):
    return [warning["code"] for warning in cega(*arguments, "--format", "json").json["warnings"]]


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize("command", ["predict", "faults", "inputs"])
def test_an_edit_of_a_prohibition_that_the_figure_misses_is_pointed_out(cega, review, command):
    folder = review("effects: {e: {when: a}, m: {never: c}}", "effects: {e: {when: b}, m: {never: c, when: false}}")
    assert codes(cega, command, folder) == ["prohibition-not-compared"]


def test_every_command_with_a_figure_says_that_the_profile_breaks_a_constraint(cega, review):
    rule = "\nconstraints: [one: [a, b, c]]"
    folder = review("effects: {e: {when: a}}" + rule, "effects: {e: {when: a or b}}" + rule)
    assert codes(cega, "faults", folder) == ["profile-contradicts-constraints"]
    only_a, only_b, only_c = 0.1 * 0.8 * 0.7, 0.9 * 0.2 * 0.7, 0.9 * 0.8 * 0.3
    listing = cega("inputs", folder, "--format", "json").json
    assert listing["failure_probability"] == pytest.approx(only_b)
    assert listing["conditional_failure_probability"] == pytest.approx(only_b / (only_a + only_b + only_c))
    assert "Given a possible input, the failure probability is 0.317" in words(cega("inputs", folder).out)


def test_one_id_on_two_faults_is_pointed_out(cega, review):
    folder = review(benchmark="effects: {e: {when: b, fault: {id: F-1}}, f: {when: c, fault: {id: F-1}}}")
    assert codes(cega, "predict", folder) == ["repeated-fault-id"]


def test_a_note_on_a_follower_is_sent_to_the_fault_that_it_follows(cega, review):
    folder = review(
        "conditions: {k: a}\neffects: {e: {when: k}}", "conditions: {k: b}\neffects: {e: {when: k, fault: major}}"
    )
    noted = cega("faults", folder, "--format", "json").json["faults"][1]
    assert (noted["element"], noted["status"]) == ("e", "unquantified")
    assert "follows the fault in k" in noted["description"]


def test_a_gate_passed_with_no_fault_claims_no_failure_probability(cega, review):
    run = cega("predict", review(benchmark="effects: {e: {when: a}}", settings="checked: all"), "--max-failure", "1e-9")
    assert run.status == 0
    assert "no measure of reliability" in run.out
    assert "1e-09" not in run.out


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        ("{preliminary design: 3, detailed design: 3, code: 3}", []),
        ("{preliminary design: 1, detailed design: 3, code: 10, unit test: 50}", ["phase-counts-do-not-fit"]),
    ],
)
def test_later_counts_that_the_projection_does_not_fit(cega, review, found, expected):
    folder = review(settings=f"phases: {{found: {found}}}")
    assert codes(cega, "predict", folder) == expected
    assert "Counted Curve finds" in words(cega("predict", folder).out)


@pytest.mark.parametrize(
    ("recorded", "expected"), [("[]", []), ("[rests-on-placeholders]", ["projection-rests-on-placeholders"])]
)
def test_a_projection_from_an_earlier_draft_inherits_its_placeholders(cega, review, recorded, expected):
    folder = review(benchmark="effects: {e: {when: a}}")
    (folder / "history.yaml").write_text(
        "drafts: [{label: A, conditional_failure_probability: 0.25, open_faults: 1, found_faults: 1, "
        f"warnings: {recorded}}}]\nfaults: [{{element: e, status: resolved}}]"
    )
    assert codes(cega, "predict", folder) == expected


def test_a_best_guess_of_zero_keeps_its_range(cega, review):
    result = cega("predict", review(a="{p: 0, range: [0, 0.01]}"), "--format", "json").json
    # Half of the draws are spread evenly up to 0.01, so 95% of all are below 0.009; the fault also needs 'not b'.
    assert (result["failure_probability"], result["range"]["high"]) == (0, pytest.approx(0.009 * 0.8, rel=0.02))


def test_a_target_is_met_where_the_gate_is_passed(cega, review):
    folder = review(benchmark="effects: {e: {when: a and not b}}")
    result = cega("predict", folder, "--max-failure", "0.02", "--format", "json").json
    assert (result["gate"]["passed"], result["fixes_to_target"]) == (True, 0)


def test_a_placeholder_under_given_names_the_empty_key(cega, review):
    assert "a: {otherwise: }" in cega("predict", review(a="{given: c, p: 0.5}")).err


def test_the_profile_is_not_blamed_for_a_fault_that_shows_only_with_another(cega, review):
    folder = review("effects: {e: {when: a}, f: {when: b}}\nconstraints: [require: [e, f]]", "effects: {e: {when: a}}")
    result = cega("predict", folder, "--format", "json").json
    assert ([fault["probability"] for fault in result["faults"]], result["warnings"]) == ([0.2, 0], [])


def test_a_brief_zero_is_explained(cega, review):
    assert codes(cega, "predict", review(a="0"), "--brief") == ["faults-never-occur"]


def test_an_example_leaves_out_the_causes_of_an_unrelated_constraint(cega, review):
    folder = review(benchmark="effects: {e: {when: false}}\nconstraints: [exclusive: [b, c]]")
    examples = {f["element"]: f["example_values"] for f in cega("faults", folder, "--format", "json").json["faults"]}
    assert examples == {"e": {"a": True}, "exclusive(b, c)": {"b": True, "c": True}}


def test_a_placeholder_in_a_group_is_not_offered_as_a_line_of_its_own(cega, review):
    folder = review()
    (folder / "profile.yaml").write_text("causes: {b: 0.2}\nchoices: [{a: , c: 0.3}]")
    assert "the door is open (in its group under 'choices:')" in words(cega("predict", folder).err)
