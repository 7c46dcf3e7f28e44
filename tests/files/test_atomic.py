import errno

import pytest

from cega.errors import InputError
from cega.files.atomic import write_atomically


def test_a_full_disk_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "a.yaml").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(tmp_path / "a.yaml", "new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a.yaml": "old"}


def test_text_is_utf8_with_its_own_line_ends(tmp_path):
    write_atomically(tmp_path / "new" / "a.txt", "é\r\n\n")
    assert (tmp_path / "new" / "a.txt").read_bytes() == b"\xc3\xa9\r\n\n"
