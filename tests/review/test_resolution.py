import pytest

SRS = "R-1: If the door is forced and the site is closed, the siren shall sound.\n"


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


@pytest.fixture
def review(cega, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "srs.txt").write_text(SRS)
    cega("init", "srs.txt")
    edit(tmp_path / "benchmark.yaml", "when: door_forced and site_closed", "when: door_forced")
    return tmp_path


def statuses(cega):
    return [fault["status"] for fault in cega("faults", "--format", "json").json["faults"]]


def test_a_fault_that_the_reviewer_takes_back_was_never_found(cega, review):
    assert cega("predict", "--record", "A").status == 0
    edit(review / "benchmark.yaml", "when: door_forced\n", "when: door_forced and site_closed\n")
    assert statuses(cega) == []


@pytest.mark.parametrize("meanwhile", ["nothing", "record", "another draft"])
def test_a_fault_that_the_author_mends_in_another_way_is_resolved(cega, review, meanwhile):
    edit(review / "srs.txt", "and the site is closed", "or the window is broken")
    assert cega("extract", "--format", "json").json["conflicts"]
    if meanwhile == "record":
        cega("predict", "--record", "B")
    elif meanwhile == "another draft":
        edit(review / "srs.txt", "sound.\n", "sound.\nR-2: If the key is turned, the lamp shall glow.\n")
        cega("extract")
    assert statuses(cega) == ["open"]
    edit(review / "benchmark.yaml", "    when: door_forced\n", "    when: door_forced or window_broken\n")
    assert statuses(cega) == ["resolved"]
