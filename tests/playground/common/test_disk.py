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


@pytest.mark.parametrize("dangling", [False, True])
def test_a_link_stays_and_its_target_is_written(tmp_path, dangling):
    (link := tmp_path / "link.json").symlink_to("kept/game.json")
    if not dangling:
        write_atomically(tmp_path / "kept/game.json", b"old")
    write_atomically(link, b"new")
    assert link.is_symlink() and (tmp_path / "kept/game.json").read_bytes() == b"new"


def test_a_link_to_itself_is_refused(tmp_path):
    (link := tmp_path / "link").symlink_to("link")
    with pytest.raises(DiskError, match="symbolic links"):
        write_atomically(link, b"new")
    assert link.is_symlink()


@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_file_keeps_its_mode(tmp_path, mode):
    write_atomically(path := tmp_path / "game.json", b"old")
    path.chmod(mode)
    write_atomically(path, b"new")
    assert (path.stat().st_mode & 0o777, path.read_bytes()) == (mode, b"new")
