import random

import pytest

from cega.documents.reading import read
from cega.errors import InputError
from cega.extraction.extractor import extract
from cega.files.shipped import shipped


def two_conditions(one, other):
    return f"If {one}, the horn shall beep. / If {other}, the lamp shall glow."


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("a card is swiped", "the card has been swiped"),
        ("the guard presses the button", "the button was pressed by the guard"),
        ("the guard presses the button", "the button is pressed"),
        ("the door opens", "the door is opened"),
        ("the tank level is low", "the level of the tank is low"),
        ("the tank's level is low", "the tank level is low"),
        ("the user turns the lamp on", "the user turns on the lamp"),
        ("the speed exceeds 50 km/h", "the speed is greater than 50 km/h"),
        ("the delay is at least 2 minutes", "the delay >= 120 s"),
        ("the delay is longer than 5 s", "the delay exceeds 5 s"),
        ("the user has a ticket", "the user does not have a ticket"),
        ("it is raining", "it is not raining"),
        ("the count is three", "the count = 3"),
        ("the heat is above 5 °C", "the heat is above 41 °F"),
        ("T < LO", "LO > T"),
        ("the system is in standby mode", "the mode is standby"),
        ("the ticket is invalid", "the ticket is not valid"),
        ("the pilot is in control (standby)", "the pilot is not in control (not standby)"),
        ("the watch list table (WLT) is full", "the watch list table is full"),
        ("the watch list table (WLT) is full", "the WLT is full"),
        ("the tray gets jammed", "the tray is jammed"),
        ("there is a box on the belt", "a box is on the belt"),
        ("there is an error", "an error occurs"),
        ("a power failure occurs", "the power fails"),
        ("the user clicks on Save", 'the user clicks "Save"'),
        ("the fan is switched on", "the fan is turned on"),
        ("the key is being pressed", "the key is pressed"),
        ("the mass is up to 5 kg", "the mass is at most 5 kg"),
    ],
)
def test_one_event_however_worded(extracted, one, other):
    (cause,) = extracted(two_conditions(one, other)).graph.causes.values()
    assert cause.source == ("srs.txt:1", "srs.txt:3")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("pump 1 fails", "pump 2 fails"),
        ("sensor A is wet", "sensor B is wet"),
        ("sensor A is wet", "the sensor is wet"),
        ("the left door is open", "the right door is open"),
        ("the client sends a ping", "the server sends a ping"),
        ("the client calls the server", "the server calls the client"),
        ("the user calls", "the user is called"),
        ("the speed is above 1.5 m/s", "the speed is above 15 m/s"),
        ("the speed is above 5 m/s", "the speed is at least 5 m/s"),
        ("the offset is -5", "the offset is 5"),
        ("the power is above 5 mW", "the power is above 5 MW"),
        ("both doors are open", "either door is open"),
        ("the load is longer than 2 m", "the load is higher than 2 m"),
        ("all doors are open", "any door is open"),
        ("the user can delete the file", "the user deletes the file"),
        ("the controller fails", "the application fails"),
        ("this condition is true", "this condition is true"),
        ("the key [UP] is pressed", "the key [DOWN] is pressed"),
        ("the door is closing", "the door is closed"),
        ("the file is being saved", "the file has been saved"),
        ("the pressure drops more than 5 bar", "the pressure is above 5 bar"),
        ("the version is 1.10", "the version is 1.1"),
        ("the axle rotation monitor (ARM) fails", "the arm fails"),
    ],
)
def test_events_that_differ_stay_apart(extracted, one, other):
    assert len(extracted(two_conditions(one, other)).graph.causes) == 2


def test_before_and_after_an_event_are_two_causes(logic):
    text = "Before the door opens, the horn shall beep. / After the door opens, the lamp shall glow."
    assert logic(text) == {"horn_beep": "before_door_opened", "lamp_glow": "door_opened"}


def test_an_effect_gets_the_or_of_its_conditions_and_all_their_sources(extracted):
    text = (
        "FR-1: If the lid is open, the washer shall stop the drum. / FR-2: The drum shall be stopped when it is hot."
        " / FR-3: The washer shall not stop the drum while the tub is full."
    )
    (effect,) = extracted(text).graph.effects.values()
    assert (str(effect.when), effect.never) == ("lid_open or drum_hot", "tub_full")
    assert effect.source == ("srs.txt:1 FR-1", "srs.txt:3 FR-2", "srs.txt:5 FR-3")


def test_a_demand_with_no_condition_wins_and_is_marked(extracted):
    text = "The till shall print a receipt. / If the buyer asks, the till shall print a receipt."
    (effect,) = extracted(text).graph.effects.values()
    assert effect.function is True
    assert "no condition" in effect.uncertain


def test_only_if_limits_what_another_sentence_demands(logic):
    text = "The press shall start only if the guard is shut. / When the pedal is pressed, the press shall start."
    assert logic(text) == {"start_press": "pedal_pressed NEVER not guard_shut"}


def test_a_condition_names_the_effect_that_brings_it_about(logic):
    text = "If the key is turned, the ignition shall be on. If the ignition is not on, the immobiliser shall be armed."
    assert logic(text) == {"ignition_to_be_on": "key_turned", "arm_immobiliser": "not ignition_to_be_on"}


@pytest.mark.parametrize(
    "other",
    [
        "The system shall start the pump.",
        "While it rains, the system shall not start the pump.",
        "If it rains, the operator shall start the pump.",
        "If the horn beeps, the system shall start the pump.",
    ],
    ids=["no condition", "prohibition", "a person acts", "circle"],
)
def test_a_condition_stays_a_cause_where_no_effect_decides_it(extracted, other):
    graph = extracted(f"{other} / If the pump is started, the horn shall beep.").graph
    assert graph.effects["horn_beep"].when == "pump_started"
    assert "pump_started" in graph.causes


def test_inserting_a_sentence_renames_nothing(extracted):
    long = "the operator on the night shift presses the large red emergency button beside the {} conveyor"
    sentences = [
        f"If {long.format('north')}, the controller shall stop the belt.",
        f"If {long.format('south')}, the guard shall stop the belt.",
        "If the lamp is on, the controller shall dim the screen.",
        "The lamp shall be on.",
        "If the offset is -5, the display shall show the offset.",
        "If the offset is 5, the printer shall show the offset.",
    ]
    whole = extracted(" / ".join(sentences)).graph
    for sentence in sentences:
        part = extracted(sentence).graph
        assert all(whole.entry(entry.id).text == entry.text for entry in part.entries())
    random.Random(1).shuffle(sentences)
    shuffled = extracted(" / ".join(sentences)).graph
    assert {e.id: e.text for e in shuffled.causes.values()} == {e.id: e.text for e in whole.causes.values()}


@pytest.mark.parametrize("condition", ["true", "on", "42", "温度が高い", "the Größe is ∞", "'#' is typed"])
def test_any_words_give_a_lawful_id(extracted, condition):
    assert len(extracted(f"In the event of {condition}, the horn shall beep.").graph.causes) == 1


def test_aliases_join_two_wordings(logic):
    text = two_conditions("the acess card is valid", "the door is shut") + " / The unit shall sound the buzer."
    aliases = (
        ("the acess card is valid", "the access card is valid"),
        ("the door is shut", "the door is not open"),
        ("sound the buzer", "sound the buzzer"),
    )
    expected = {"horn_beep": "access_card_valid", "lamp_glow": "not door_open", "unit_sound_buzzer": "always"}
    assert logic(text, aliases=aliases) == expected


def test_an_alias_with_no_subject_keeps_that_of_the_sentence(extracted):
    extraction = extracted("The unit shall sound the buzer.", aliases=(("sound the buzer", "sound the buzzer"),))
    assert [effect.text for effect in extraction.graph.effects.values()] == ["the unit shall sound the buzzer"]


def test_aliases_in_a_circle_still_give_one_event(extracted):
    aliases = (("the lid is up", "the lid is raised"), ("the lid is raised", "the lid is up"))
    assert len(extracted(two_conditions("the lid is up", "the lid is raised"), aliases=aliases).graph.causes) == 1


def test_an_alias_that_matches_nothing_is_reported(extracted):
    (warning,) = extracted("The horn shall beep.", aliases=(("the lid is up", "the lid is open"),)).warnings
    assert warning.code == "unused-alias"
    assert "the lid is up" in warning.message


def test_an_alias_of_two_events_is_refused(extracted):
    with pytest.raises(InputError, match="not one event"):
        extracted("The horn shall beep.", aliases=(("the lid is up and the fan is on", "the lid is open"),))


def test_the_glossary_holds_in_every_event(logic):
    text = two_conditions("the ECU is hot", "the engine control unit is hot") + " / The system shall reset the ECU."
    assert logic(text, glossary=(("engine control unit", "ECU"),)) == {
        "horn_beep": "ecu_hot",
        "lamp_glow": "ecu_hot",
        "reset_ecu": "always",
    }


def test_the_example_specification_is_read_whole_and_without_doubt():
    extraction = extract([read(shipped("specs") / "access-control" / "srs.md")])
    assert all((reading.status == "read") == (reading.sentence.id is not None) for reading in extraction.readings)
    assert not any(entry.uncertain for entry in extraction.graph.entries())
    effects = extraction.graph.effects
    assert str(effects["prompt_for_pin"].when) == "card_readable and not (card_expired or card_stolen)"
    assert str(effects["light_red_lamp"].when) == "not unlock_gate"
    assert effects["unlock_gate"].never == "site_in_lockdown"
    assert effects["display_pin"].is_prohibition
