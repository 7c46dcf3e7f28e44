from pathlib import Path

import pytest

LINES = Path(__file__).with_name("readings.txt").read_text("utf-8").splitlines()
KEPT = [line.strip() for line in LINES if line.strip() and not line.startswith("#")]


@pytest.mark.parametrize(("sentence", "expected"), list(zip(KEPT[::2], KEPT[1::2], strict=True)), ids=KEPT[::2])
def test_a_sentence_is_read_as_its_author_meant(reading, sentence, expected):
    assert reading(sentence) == expected
