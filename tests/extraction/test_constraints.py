import itertools
import operator
import random

import pytest

RELATIONS = {
    "below": operator.lt,
    "at most": operator.le,
    "above": operator.gt,
    "at least": operator.ge,
    "equal to": operator.eq,
}


def draft_with(*conditions):
    return " / ".join(f"If {condition}, the unit shall log event {n}." for n, condition in enumerate(conditions))


@pytest.fixture
def constraints(extracted):
    return lambda text: [constraint.id for constraint in extracted(text).graph.constraints]


def allows(graph, values):
    for constraint in graph.constraints:
        held = [values[name] for name in constraint.members]
        verdicts = {"exclusive": sum(held) <= 1, "inclusive": any(held), "one": sum(held) == 1}
        if not verdicts.get(constraint.kind, held[1] or not held[0]):
            return False
    return True


@pytest.mark.parametrize("seed", range(60))
def test_numeric_constraints_agree_with_the_number_line(extracted, seed):
    """Never too strong; exact for one-sided comparisons, and for any two comparisons."""
    chance = random.Random(seed)
    is_one_sided = seed % 2 == 0
    tests = {}
    for _ in range(chance.randint(2, 7)):
        low, high = sorted(chance.sample(range(5), 2))
        words = chance.choice(list(RELATIONS)[:4] if is_one_sided else [*RELATIONS, "between", "between"])
        if words == "between":
            tests[f"the mass is between {low} kg and {high} kg"] = lambda x, low=low, high=high: low <= x <= high
        else:
            amount = f"{low * 1000} g" if low % 2 else f"{low} kg"
            tests[f"the mass is {words} {amount}"] = lambda x, low=low, holds=RELATIONS[words]: holds(x, low)
    graph = extracted(draft_with(*tests)).graph
    possible = {tuple(test(half / 2) for test in tests.values()) for half in range(-1, 10)}
    inputs = itertools.product((False, True), repeat=len(tests))
    allowed = {bits for bits in inputs if allows(graph, dict(zip(graph.causes, bits, strict=True)))}
    assert possible == allowed if is_one_sided else possible <= allowed
    for i, j in itertools.combinations(range(len(tests)), 2):
        assert {(bits[i], bits[j]) for bits in allowed} == {(bits[i], bits[j]) for bits in possible}


def test_constraints_grow_in_step_with_the_thresholds(constraints):
    conditions = [f"the load is {words} {n} kg" for n in range(100) for words in ("above", "below", "equal to")]
    assert len(constraints(draft_with(*conditions))) < 3 * len(conditions)


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        (("the gear is PARK", "the gear is in DRIVE"), "exclusive(gear_park, gear_drive)"),
        (("the mode is manual", "the mode is heating"), "exclusive(mode_manual, mode_heating)"),
        (("the lid is open", "the lid is closed"), "exclusive(lid_open, lid_closed)"),
        (("the fan is on", "the fan is off"), "one(fan_on, fan_off)"),
        (("the payment succeeds", "the payment fails"), "exclusive(payment_succeeds, payment_fails)"),
        (("T < LO", "T >= LO"), "one(t_below_lo, t_at_least_lo)"),
        (("T < LO", "LO < T"), "exclusive(lo_below_t, t_below_lo)"),
        (("T < LO", "T is between LO and HI"), "exclusive(t_below_lo, t_from_lo_to_hi)"),
    ],
)
def test_what_must_hold_is_inferred(extracted, conditions, expected):
    (constraint,) = extracted(draft_with(*conditions)).graph.constraints
    kind, members = expected.removesuffix(")").split("(")
    assert constraint.key == (kind, *sorted(members.split(", ")))


@pytest.mark.parametrize(
    "conditions",
    [
        ("T < LO", "T > HI"),
        ("the inlet pressure is above 6 bar", "the outlet pressure is below 2 bar"),
        ("any reading is above 9", "any reading is below 2"),
        ("the load is above 9 kg", "the load is below 2 m"),
        ("the load is above 9 kg for 5 s", "the load is at most 9 kg for 5 s"),
        ("the mode was Idle", "the mode is Run"),
        ("the user is Admin", "the user is Auditor"),
        ("the mode is valid", "the mode is manual"),
        ("the sensor is ENABLED", "the sensor is FAULTY"),
        ("the left door is open", "the right door is closed"),
        ("a door is open", "a door is closed"),
        ("the button is pressed and released",),
        ("an item is added", "an item is removed"),
        ("the user selects Print", "the user selects Save"),
    ],
    ids=" / ".join,
)
def test_nothing_else_is_inferred(constraints, conditions):
    assert constraints(draft_with(*conditions)) == []


def test_a_count_that_may_have_no_value_is_not_made_exhaustive(extracted):
    text = draft_with("the user types more than 5 digits", "the user types at most 5 digits")
    assert [constraint.kind for constraint in extracted(text).graph.constraints] == ["exclusive"]


@pytest.mark.parametrize(
    ("listing", "kind"),
    [
        ("The mode is one of Heat and Cool.", "one"),
        ("The unit has two modes: Heat and Cool.", "one"),
        ("The mode shall be one of the following: // - Heat // - Cool", "one"),
        ("The mode can be Heat or Cool.", "exclusive"),
        ("The mode is one of Heat, Cool and Dry.", "exclusive"),
    ],
)
def test_listed_values(extracted, listing, kind):
    extraction = extracted(f"{draft_with('the mode is Heat', 'the unit is in Cool mode')} / {listing}")
    (constraint,) = extraction.graph.constraints
    (variable,) = extraction.variables
    assert (constraint.kind, constraint.source, constraint.uncertain) == (kind, ("srs.txt:5",), None)
    assert [value.name for value in variable.values if value.cause] == ["Heat", "Cool"]
    assert extraction.readings[-1].constraints == (constraint,)
    assert len(extraction.graph.effects) == 2


def test_a_listing_that_nothing_tests_stays_a_requirement(extracted):
    assert len(extracted("The mode shall be one of Heat and Cool.").graph.effects) == 1


@pytest.mark.parametrize(
    ("sentence", "kind"),
    [
        ("The pump and the fan are mutually exclusive.", "exclusive"),
        ("The pump and the fan are never on at the same time.", "exclusive"),
        ("The pump and the fan cannot both be on.", "exclusive"),
        ("Only one of the pump and the fan can be on at a time.", "exclusive"),
        ("The pump cannot be on while the fan is on.", "exclusive"),
        ("Exactly one of the pump and the fan is on.", "one"),
        ("At least one of the pump and the fan is always on.", "inclusive"),
        ("The pump can be on only if the fan is on.", "require"),
        ("Whenever the pump is on, the fan is always on.", "require"),
    ],
)
def test_stated_constraints(constraints, sentence, kind):
    assert constraints(f"{sentence} / {draft_with('the pump is on', 'the fan is on')}") == [f"{kind}(pump_on, fan_on)"]


def test_a_requirement_that_only_looks_like_a_constraint_is_kept(extracted):
    graph = extracted(f"{draft_with('the kiosk is on', 'a key is pressed')} / The kiosk shall require a key.").graph
    assert not graph.constraints
    assert "kiosk_require_key" in graph.effects


OUTPUTS = "If smoke is detected, the siren shall sound. / If the bell is pressed, the chime shall sound."


@pytest.mark.parametrize(
    "sentence",
    [
        "The siren suppresses the chime.",
        "The chime shall be suppressed by the siren.",
        "The siren takes precedence over the chime.",
        "While the siren sounds, the system shall suppress the chime.",
    ],
)
def test_masks(constraints, sentence):
    assert constraints(f"{OUTPUTS} / {sentence}") == ["mask(sound_siren, sound_chime)"]


def test_a_mask_that_would_close_a_circle_is_reported_as_unread(extracted):
    extraction = extracted(f"{OUTPUTS} / The siren suppresses the chime. / The chime overrides the siren.")
    assert len(extraction.graph.constraints) == 1
    assert extraction.readings[-1].status == "unread"


def test_a_step_that_is_also_demanded_alone_requires_nothing(constraints):
    steps = "When the door closes, the lift shall lock the door and then start the motor."
    assert constraints(steps) == ["require(lift_start_motor, lift_lock_door)"]
    assert constraints(f"{steps} / In the event of a fire, the lift shall start the motor.") == []


def test_comparisons_are_given_in_the_first_unit(extracted):
    first, second = extracted(
        draft_with("the delay is under 30 seconds", "the delay is at least 2 minutes")
    ).comparisons
    assert (first.quantity, first.unit, first.low, first.high.value) == ("the delay", "seconds", None, 30)
    assert (second.unit, second.low.value, second.low.closed, second.low.text) == ("seconds", 120, True, "2 minutes")


@pytest.mark.parametrize(
    ("one", "other", "are_opposite"),
    [
        ("open the vent within 2 s", "close the vent", True),
        ("turn the lamp on", "switch off the lamp", True),
        ("set the mode to Safe", "set the mode to Run", True),
        ("open the vent", "keep the vent closed", True),
        ("open vent 1", "close vent 2", False),
    ],
)
def test_opposite_effects(extracted, one, other, are_opposite):
    assert bool(extracted(f"The unit shall {one}. / The unit shall {other}.").opposites) == are_opposite


@pytest.mark.parametrize(
    "conditions",
    [
        ("doors are open", "doors are closed"),
        ("one door is open", "one door is closed"),
        ("the pressure drops more than 5 bar", "the pressure is below 2 bar"),
        ("the hour is between 22 and 6", "the hour is 12"),
        ("the status is updated", "the status is displayed"),
    ],
)
def test_what_can_hold_together_is_left_free(constraints, conditions):
    assert constraints(draft_with(*conditions)) == []


@pytest.mark.parametrize(
    ("one", "other", "is_doubted"),
    [
        ("the lamps are on", "the lamps are off", False),
        ("the loads are above 5", "the loads are at most 5", False),
        ("the status is approved", "the status is pending", False),
        ("the payment method is cash", "the payment method is card", False),
        ("the switch is in position 1", "the switch is in position 2", False),
        ("the server is Linux", "the server is Primary", True),
    ],
)
def test_values_exclude_each_other_without_covering_all_cases(extracted, one, other, is_doubted):
    (constraint,) = extracted(draft_with(one, other)).graph.constraints
    assert (constraint.kind, bool(constraint.uncertain)) == ("exclusive", is_doubted)


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("Only one tank can be selected at a time.", ["exclusive(tank_a_selected, tank_b_selected)"]),
        ("Exactly one of tank A and tank B is selected at any time.", ["one(tank_a_selected, tank_b_selected)"]),
        ("Tank B can only be selected if tank A is selected.", ["require(tank_b_selected, tank_a_selected)"]),
        ("The user may select any combination of the following options: tank A, tank B.", []),
    ],
)
def test_claims_about_choices(constraints, claim, expected):
    assert constraints(f"{draft_with('tank A is selected', 'tank B is selected')} / {claim}") == expected


def test_a_demand_to_suppress_an_output_masks_it(constraints):
    text = "If it is dark, the system shall sound the chime. / If the lid is open, the system shall suppress the chime."
    assert constraints(text) == ["mask(suppress_chime, sound_chime)"]


def test_a_higher_priority_masks(constraints):
    text = "If it is dark, the system shall sound the chime. / If the lid is open, the system shall sound the horn."
    assert constraints(f"{text} / The horn has a higher priority than the chime.") == ["mask(sound_horn, sound_chime)"]
    assert constraints(f"{text} / The horn has a lower priority than the chime.") == ["mask(sound_chime, sound_horn)"]


def test_an_exclusion_of_unknown_events_forbids_neither(extracted):
    extraction = extracted(f"{draft_with('the tank is full')} / The tank cannot be full and empty at the same time.")
    assert extraction.readings[-1].status == "unread"
    assert len(extraction.graph.effects) == 1
