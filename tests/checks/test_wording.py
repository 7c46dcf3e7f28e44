"""Wording rules in context, users' own packs, and the style distance."""

from collections import Counter

import pytest

from cega.checks.catalogue import catalogue
from cega.checks.options import CheckOptions
from cega.checks.style import intertextual_distance, style_distance
from cega.errors import InputError
from cega.files.shipped import shipped

PACK = """\
format: 1
rules:
  house-terms:
    summary: A term that our glossary forbids.
    reason: The glossary says driver.
    message: "write 'driver' for '{words}'"
    words: [motorist, person at the wheel]
    before: The car shall warn the motorist.
    after: The car shall warn the driver.
"""


@pytest.mark.parametrize(
    "text",
    [
        "On delivery, the robot shall fasten every strap within 2 s.",
        "The system shall close the valve after 5 s.",
        'The panel shall show "Please try again soon, if possible".',
        "The charger shall enter Easy Start mode.",
        "The charger shall offer a fast-charge mode.",
        "The unit shall stop as soon as the lid is open.",
        "The unit shall send its status periodically, every 10 s.",
        "The unit shall keep at most 3 copies.",
        "The unit shall report how many copies it keeps.",
        "The unit shall send the most significant bit first.",
        "The unit shall keep logs as required by IEC 62443.",
        "The unit shall hold approximately 200 °C, with a tolerance of 5 °C.",
        "The unit shall sort the list so that users can find names easily.",
        "The unit shall number the ports to ensure easy fitting.",
        "The unit shall send the name, the title (if applicable) and the date.",
        "The owner shall have the right to refuse a job when deemed appropriate.",
        "Purging is a phase that the unit enters to quickly empty the line. / The unit shall weigh at most 5 kg.",
        "The unit shall offer the option Retry as Necessary.",
        "The relay shall be wired to the normally closed contact.",
        "It shall be possible to mute the horn.",
        "The unit shall read the tag. It shall store the tag.",
        "The unit shall list the items to be confirmed by the clerk.",
        "The unit shall run the periodic test, and shall send the result 5 s later.",
        "The unit shall use the appropriate format from table 3.",
        "The unit shall not accept files such as scripts.",
        "The unit shall number the pages 1, 2, ..., n.",
        "Pumps are usually easy to fit, etc. / The pump shall weigh at most 5 kg.",
    ],
)
def test_context_keeps_harmless_words_quiet(codes, text):
    assert codes(text, select=("wording",)) == []


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("The unit shall weigh <TBD-12> kg.", "tbd", "TBD"),
        ("The unit shall beep. The pitch is to be determined.", "tbd", "to be determined"),
        ("The unit shall read formats including but not limited to CSV.", "open-ended-list", "not limited to"),
        ("The unit shall log faults, alarms, and so on.", "open-ended-list", "and so on"),
        ("WHERE POSSIBLE, THE UNIT SHALL REUSE THE LINK.", "escape-clause", "WHERE POSSIBLE"),
        ("The screen shall be user‑friendly.", "vague-term", "user-friendly"),
        ("The unit shall read formats such as CSV.", "open-ended-list", "such as"),
        ("The unit shall read CSV, XML, …", "open-ended-list", "…"),
        ("The unit shall beep when deemed necessary.", "escape-clause", "deemed necessary"),
        ("The unit shall be designed to ensure adequate cooling.", "vague-term", "adequate"),
        ("The unit shall encrypt the link (if applicable).", "escape-clause", "if applicable"),
        ("The unit shall be highly available.", "vague-term", "highly"),
        ("The unit shall update the map in real time.", "vague-time", "in real time"),
        ("Normally, the unit shall answer within 2 s.", "hedge", "Normally"),
        ("The unit shall be as light as possible.", "unbounded-goal", "as light as possible"),
        ("If the load is more than 5 kg, the arm shall stop quickly.", "vague-time", "quickly"),
        ("The unit shall beep if required, and blink if required.", "escape-clause", "if required"),
        ("The search should be fast.", "vague-time", "fast"),
        ("İ-Tech’s unit shall hold about 40 items.", "vague-amount", "about"),
    ],
)
def test_the_exact_words_are_marked(checked, text, code, words):
    assert [(f.code, f.words) for f in checked(text, select=("wording",)).findings] == [(code, words)]


def test_select_all_gives_the_published_lists_and_no_words_twice(checked):
    findings = checked("The system shall update the table quickly after 5 s.", select=("all",)).findings
    assert sorted((finding.words, finding.code) for finding in findings) == [
        ("The system", "ambiguous-variable"),
        ("after", "ambiguous-time"),
        ("quickly", "vague-time"),
        ("shall", "dangling-else"),
        ("the table", "ambiguous-variable"),
        ("update", "ambiguous-verb"),
    ]


def test_a_word_inside_another_is_never_found(checked):
    findings = checked("On delivery, the robot shall fasten its smallest strap.", select=("all",)).findings
    assert [finding.words for finding in findings if finding.code != "missing-else"] == ["shall"]


def test_a_users_pack_adds_a_rule_or_replaces_one(codes, tmp_path):
    (tmp_path / "a.yaml").write_text(PACK)
    (tmp_path / "b.yaml").write_text(PACK.replace("house-terms", "vague-time"))
    text = "The car shall warn the person at the wheel quickly."
    assert codes(text, rules=(tmp_path / "a.yaml",)) == ["house-terms", "vague-time"]
    assert codes(text, rules=(tmp_path / "b.yaml",)) == ["vague-time"]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("format: 1", "format: 2", 1, "newer"),
        ("house-terms", "House Terms", 3, "cannot be a rule's code"),
        ("house-terms", "all", 3, "cannot be a rule's code"),
        ("    reason: The glossary says driver.\n", "", 3, "has no 'reason'"),
        ("{words}", "{word}", 6, "nothing fills"),
        ("    words:", "    wrods:", 7, "Did you mean 'words'"),
        ("[motorist, person at the wheel]", "[]", 7, "has no 'words'"),
        ("[motorist,", "['',", 7, "empty entry"),
        ("    words:", "    kind: regex\n    words:", 7, "not one of"),
        ("words: [motorist, person at the wheel]", "kind: pattern\n    pattern: '(a'", 8, "not a regular expression"),
        ("words: [motorist, person at the wheel]", "kind: pattern\n    pattern: '(?a)(?u)'", 8, "not a regular"),
        ("words: [motorist, person at the wheel]", "kind: pattern\n    pattern: '[[a]'", 8, "not a regular"),
        ("    words:", "    kind: count\n    at_least: 1.5\n    words:", 8, "not a count"),
        ("    words:", "    skip: [quote]\n    words:", 7, "Did you mean 'quotes'"),
    ],
)
def test_a_broken_pack_is_refused_with_its_line(tmp_path, old, new, line, cause):
    path = tmp_path / "pack.yaml"
    path.write_text(PACK.replace(old, new))
    with pytest.raises(InputError) as refusal:
        catalogue(CheckOptions(rules=(path,)))
    assert refusal.value.place.startswith(f"{path}:{line}:")
    assert cause in str(refusal.value)


def test_intertextual_distance_by_hand():
    # The longer text scales to a 1, b 1 and c 2, so the distance is (2 + 0 + 2) / (4 + 4).
    short, long = Counter(a=3, b=1), Counter(a=2, b=2, c=4)
    assert intertextual_distance(short, long) == intertextual_distance(long, short) == 0.5
    assert intertextual_distance(short, Counter(a=30, b=10)) == pytest.approx(0)
    assert intertextual_distance(short, Counter(z=9)) == pytest.approx(1)


def test_style_distance_needs_enough_text():
    reference = (shipped("rules") / "wording" / "reference.txt").read_text(encoding="utf-8").splitlines()
    assert style_distance(reference) == 0
    assert style_distance(reference[:3]) is None
