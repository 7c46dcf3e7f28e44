"""Any clauses, put into any construction, come out again whole. Many of their verbs are also nouns."""

import random

import pytest

CONDITIONS = [
    *("the brake pedal is pressed", "the water level drops below the low mark", "a request times out"),
    *("the battery voltage exceeds 14 V", "the user clicks Save", "the door sensor reports a fault"),
    *("smoke is detected", "the customer places an order", "the motor current rises", "two sensors disagree"),
    *("the backup job fails", "the network link goes down", "the licence has expired", "the user logs out"),
    *("the test run completes", "the print job starts", "the flow rate changes", "the limit switch trips"),
    *("the host sends a stop command", "the lid remains open", "the heater is on", "the valve sticks"),
    *("a player scores", "the set point changes", "the parcel weighs more than 30 kg", "the fuse blows"),
]
ACTIONS = [
    ("the controller", "close the inlet valve", "closes the inlet valve"),
    ("the display", "show a warning", "shows a warning"),
    ("the server", "log the event", "logs the event"),
    ("the app", "request a new token", "requests a new token"),
    ("the control unit", "cut power", "cuts power"),
    ("the portal", "email the owner", "emails the owner"),
    ("the router", "switch to the backup link", "switches to the backup link"),
    ("the camera", "record video", "records video"),
]
CONSTRUCTIONS = {
    "When {a}, {x}.": "if [{a}] => <{x}>",
    "If {a} {x}.": "if [{a}] => <{x}>",
    "{x} once {a}.": "=> <{x}> if [{a}]",
    "{x} until {a}.": "=> <{x}> if not [{a}]",
    "{x} except when {a}.": "=> <{x}> if not [{a}]",
    "{x} unless {a} and {b}.": "=> <{x}> if not ([{a}] and [{b}])",
    "{x} only if {a} and {b}.": "=> <{x}> only ([{a}] and [{b}])",
    "If {a}, {b}, and {c}, {x}.": "if ([{a}] and [{b}] and [{c}]) => <{x}>",
    "When {a}, {b} or {c}, {x}.": "if ([{a}] or [{b}] or [{c}]) => <{x}>",
    "If {a} and either {b} or {c}, {x}.": "if ([{a}] and ([{b}] or [{c}])) => <{x}>",
    "If {a} and {b}, or if {c}, {x}.": "if (([{a}] and [{b}]) or [{c}]) => <{x}>",
    "If ({a} or {b}) and {c}, {x}.": "if (([{a}] or [{b}]) and [{c}]) => <{x}>",
    "While {a}, when {b}, {x}.": "if [{a}] if [{b}] => <{x}>",
    "Given {a}, when {b}, then {x}.": "if [{a}] if [{b}] => <{x}>",
    "When {a}, {x}, unless {b}.": "if [{a}] => <{x}> if not [{b}]",
    "After {a}, {x} and {y}.": "if [{a}] => <{x}> & <{y}>",
    "{x} and {y} when {a}.": "=> <{x}> if [{a}] & <{y}> if [{a}]",
    "If {a}, {x}; otherwise {y}.": "if [{a}] => <{x}> || OTHERWISE => <{y}>",
    "{x} if any of the following occurs: (a) {a}; (b) {b}; (c) {c}.": "=> <{x}> if ([{a}] or [{b}] or [{c}])",
}


@pytest.mark.parametrize("says_shall", [True, False])
@pytest.mark.parametrize(("sentence", "expected"), CONSTRUCTIONS.items())
def test_clauses_survive_a_construction(reading, sentence, expected, says_shall):
    chance = random.Random(sentence)
    actions = [f"{who} shall {base}" if says_shall else f"{who} {present}" for who, base, present in ACTIONS]
    for _ in range(20):
        clauses = dict(zip("abcxy", chance.sample(CONDITIONS, 3) + chance.sample(actions, 2), strict=True))
        text = sentence.format(**clauses)
        assert reading(text[0].upper() + text[1:]) == expected.format(**clauses)
