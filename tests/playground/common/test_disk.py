import os

import pytest

from playground.common.disk import DiskError, write_atomically


@pytest.mark.parametrize("failing", ["os.fsync", "pathlib.Path.replace"])
def test_a_full_disk_leaves_the_earlier_file_and_no_draft(tmp_path, monkeypatch, failing):
    def full(*_):
        raise OSError(28, "No space left on device")

    write_atomically(path := tmp_path / "game.json", b"old")
    monkeypatch.setattr(failing, full)
    with pytest.raises(DiskError, match="No space left"):
        write_atomically(path, b"new")
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == {path: b"old"}


def test_the_earlier_file_is_replaced_and_never_written_into(tmp_path):
    write_atomically(path := tmp_path / "game.json", b"old")
    os.link(path, earlier := tmp_path / "earlier")
    write_atomically(path, b"new")
    assert (earlier.read_bytes(), path.read_bytes()) == (b"old", b"new")
