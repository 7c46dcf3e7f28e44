from fractions import Fraction

import pytest

from cega.errors import InputError
from cega.graph.profile import shares
from cega.graph.profile_file import check_profile_ids, parse_profile


@pytest.mark.parametrize(
    "typed", ["0.0002", "2e-4", "2E-04", ".0002", "0,0002", "0.02%", "0.02 %", "1/5000", "1 in 5,000"]
)
def test_a_probability_as_people_type_it(typed):
    assert parse_profile(f"causes:\n  stuck: {typed}").causes["stuck"].p == Fraction(1, 5000)


def test_a_near_certainty_keeps_its_digits():
    assert 1 - parse_profile("causes: {up: 0.99999999999999999999}").causes["up"].p == Fraction(1, 10**20)


def test_placeholders_share_what_is_left():
    (group,) = parse_profile("choices:\n- a: 0.4\n  b:\n  c: ~").choices
    assert shares(group) == {"a": Fraction(2, 5), "b": Fraction(3, 10), "c": Fraction(3, 10)}


def test_rounding_in_a_sum_is_forgiven():
    (group,) = parse_profile("choices: [{a: 0.3, b: 0.7000000000000001}]").choices
    assert sum(shares(group).values()) == 1


def test_rate_and_mission():
    profile = parse_profile("rate: 1200 attempts per day\nmission: 2 days")
    assert (profile.demands_per_hour, profile.mission_hours) == (50, 48)


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ("causes:\n  a: 97", "2:6", "outside 0 to 1"),
        ("causes:\n  a: -0.1", "2:6", "outside 0 to 1"),
        ("causes:\n  a: .nan", "2:6", "not a probability"),
        ("causes:\n  a: 1/0", "2:6", "divides by zero"),
        ("causes:\n  a: 1e-999", "2:6", "too small"),
        ("causes:\n  a: {p: 0.5, range: [0.6, 0.7]}", "2:22", "outside its range"),
        ("causes:\n  a: {p: 0.5, otherwise: 0}", "2:15", "needs a 'given'"),
        ("causes:\n  a: {given: b}\n  b: {given: a}", "2:3", "circle"),
        ("choices:\n- {a: 0.7, b: 0.4}", "2:3", "sum to 1.1"),
        ("causes: {a: 0.1}\nchoices:\n- {a: 0.1, b: 0.4}", "3:4", "line 1"),
        ("defualt: 0.5", "1:1", "Did you mean 'default'"),
        ("rate: 1,200 per day", "1:7", "thousands"),
        ("rate: 12", "1:7", "per day"),
    ],
)
def test_mistakes_have_a_place_and_a_remedy(text, place, words):
    with pytest.raises(InputError) as caught:
        parse_profile(text, "p.yaml")
    assert caught.value.place == f"p.yaml:{place}"
    assert words in str(caught.value)


def test_a_mistyped_cause_does_not_fall_back_on_the_default():
    with pytest.raises(InputError, match=r"(?s)p.yaml:3: unknown id 'dor_open'.*Did you mean 'door_open'"):
        check_profile_ids(parse_profile("default: 0.5\ncauses:\n  dor_open: 0.1", "p.yaml"), {"door_open"})


def test_a_cause_of_the_profile_alone_needs_a_given_that_names_it():
    text = "causes:\n  storm: 0.1\n  wet: {given: %s, p: 1, otherwise: 0.1}"
    check_profile_ids(parse_profile(text % "storm"), {"wet"})
    with pytest.raises(InputError, match="unknown id 'storm'"):
        check_profile_ids(parse_profile(text % "wind"), {"wet", "wind"})


def test_a_mission_with_no_rate_is_not_passed_over():
    with pytest.raises(InputError, match=r"profile\.yaml:2:1: 'mission' needs a 'rate'"):
        parse_profile("causes: {a: 0.5}\nmission: 2 days")
