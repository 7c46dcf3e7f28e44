"""Sentences that lean on the one before, and conditions that another requirement brings about."""

import pytest

from cega.documents.reading import read
from cega.extraction.extractor import extract

BEEP = "If the lid is open, the horn shall beep."
PAID = "If the fee is paid, the gate shall open."
WAIVED = "If the fee is waived, the lamp shall glow."


@pytest.mark.parametrize(
    ("sequel", "expected"),
    [
        ("The same applies when the fan is hot.", "lid_open or fan_hot"),
        ("This shall also happen if the fan is hot.", "lid_open or fan_hot"),
        ("It shall do the same if the fan is hot.", "lid_open or fan_hot"),
        ("It shall do so also when the fan is hot.", "lid_open or fan_hot"),
        ("However, this does not apply if the fan is hot.", "lid_open and not fan_hot"),
        ("This applies unless the fan is hot.", "lid_open and not fan_hot"),
        ("This requirement applies only when the fan is hot.", "lid_open and fan_hot"),
    ],
)
def test_a_sentence_amends_the_one_before(logic, extracted, sequel, expected):
    text = f"{BEEP} / {sequel}"
    assert logic(text) == {"horn_beep": expected}
    assert extracted(text).graph.effects["horn_beep"].source == ("srs.txt:1", "srs.txt:3")


def test_a_prohibition_is_lifted_too(logic):
    text = "The horn shall not beep while the lid is open. This does not apply if the fan is hot."
    assert logic(text) == {"horn_beep": "NEVER lid_open and not fan_hot"}


@pytest.mark.parametrize("sequel", ["This does not apply to spare lids.", "Exception: the unit is under test."])
def test_an_exception_that_is_not_understood_is_listed(extracted, sequel):
    extraction = extracted(f"{BEEP} {sequel}")
    assert extraction.readings[-1].status == "unread"
    assert extraction.graph.effects["horn_beep"].uncertain


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{PAID} The horn shall then beep.", "fee_paid"),
        (f"{PAID} Once this is done, the horn shall beep.", "fee_paid"),
        (f"{PAID} At the same time, the horn shall beep.", "fee_paid"),
        (f"{PAID} If the lid is also open, the horn shall beep.", "fee_paid and lid_open"),
        (f"{PAID} The horn shall also beep if the lid is open.", "lid_open"),
        (f"{PAID} {WAIVED} In both cases, the horn shall beep.", "fee_paid or fee_waived"),
        (f"{PAID} Otherwise, the lamp shall glow. In either case, the horn shall beep.", "always"),
        (f"{PAID} {WAIVED} If none of the above applies, the horn shall beep.", "not (fee_paid or fee_waived)"),
        (f"{PAID} The horn shall beep in this case.", "fee_paid"),
        ("Where the gate has a lamp, it shall glow. Where it does not, the horn shall beep.", "not gate_has_lamp"),
        (f"{PAID} In the opposite case, the horn shall beep.", "not fee_paid"),
        ("The buffer can overflow. If this happens, the horn shall beep.", "buffer_overflows"),
        ("The card may be declined. In that case, the horn shall beep.", "card_declined"),
        (
            "If any of the following holds: // - the lid is open // - the fan is hot / Then the horn shall beep.",
            "lid_open or fan_hot",
        ),
    ],
)
def test_conditions_carry_over(logic, text, expected):
    assert logic(text)["horn_beep"] == expected


@pytest.mark.parametrize(
    "text", ["The horn shall beep in the following cases:", f"{PAID} If the lid is open, the horn shall beep instead."]
)
def test_conditions_that_may_be_missing_are_pointed_out(extracted, text):
    assert list(extracted(text).graph.effects.values())[-1].uncertain


def test_a_bare_it_after_a_condition_is_doubted(extracted):
    effects = extracted(f"{BEEP} It shall flash the lamp.").graph.effects
    assert "condition of the sentence before" in effects["horn_flash_lamp"].uncertain


@pytest.mark.parametrize(("heading", "is_doubted"), [("3.1 When the lid is open", True), ("When to call us", False)])
def test_a_condition_in_a_heading_is_pointed_out(tmp_path, heading, is_doubted):
    (tmp_path / "srs.md").write_text(f"# {heading}\n\nThe horn shall beep.")
    effect = extract([read(tmp_path / "srs.md")]).graph.effects["horn_beep"]
    assert bool(effect.uncertain) == is_doubted


@pytest.mark.parametrize(
    "reason",
    [
        "This is because the blade is bare when the lid is open.",
        "This ensures that nobody will be hurt.",
        "For example, a cook may lift the lid to stir.",
    ],
)
def test_a_reason_is_no_requirement(logic, reason):
    assert logic(f"{BEEP} {reason}") == {"horn_beep": "lid_open"}


@pytest.mark.parametrize(
    ("action", "condition", "expected"),
    [
        ("the unit shall switch on the fan", "the fan is on", "unit_switch_on_fan"),
        ("the unit shall open the vent", "the vent is open", "unit_open_vent"),
        ("the session is considered idle", "the session is idle", "consider_session_idle"),
        ("the unit shall start the fan", "the fan fails to start", "not fan_started"),
        ("the fan shall start", "the fan does not start", "not fan_started"),
        ("the unit shall verify the PIN", "the PIN is not verified", "not pin_verified"),
    ],
)
def test_a_condition_names_an_effect_unless_it_asks_for_the_outcome(logic, action, condition, expected):
    assert logic(f"If the key is turned, {action}. / If {condition}, the horn shall beep.")["horn_beep"] == expected


def test_a_state_that_is_also_undone_stays_a_cause(logic):
    text = "If it is dark, the unit shall turn on the fan. / If the key is turned, the unit shall turn off the fan."
    assert logic(f"{text} / While the fan is on, the horn shall beep.")["horn_beep"] == "fan_on"


@pytest.mark.parametrize(
    ("sequel", "effect", "is_doubted"),
    [
        ("If no printer is installed, it shall show an error.", "app_show_error", False),
        ("If the count is above 5, it shall show an error.", "app_show_error", False),
        ("If the page is blank, it shall show an error.", "app_show_error", True),
        ("If the server receives a ping, it shall send a reply.", "server_send_reply", True),
        ("If the page is blank, the app shall close it.", "app_close_dialog", False),
        ("If the page is blank, the app shall print it.", "app_print_page", True),
    ],
)
def test_a_pronoun_may_reach_past_the_condition(extracted, sequel, effect, is_doubted):
    effects = extracted(f"When the key is pressed, the app shall open the dialog. {sequel}").graph.effects
    assert bool(effects[effect].uncertain) == is_doubted


@pytest.mark.parametrize("wording", ["reaches or exceeds 80", "is 80 or over", "is 80 and above", "is at or over 80"])
def test_a_bound_with_a_conjunction_is_one_comparison(logic, wording):
    assert logic(f"If the heat {wording}, the horn shall beep.") == {"horn_beep": "heat_at_least_80"}
