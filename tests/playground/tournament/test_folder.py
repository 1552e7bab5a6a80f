import json
import shutil
from pathlib import Path

import pytest

from playground.tournament.folder import Folder
from playground.tournament.plan import make_plan
from playground.tournament.playing import play
from playground.tournament.spec import Spec

pytestmark = pytest.mark.usefixtures("played")

KEPT = Path(__file__).parents[2] / "released" / "91ecbef" / "tournament"
SMALL = (
    "--games bidding --strategies doubling,randomized,linear --adversaries rungs,random --repeats 2"
)
JOURNAL = Path("out/journal.jsonl")


def everything(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("[!.]*") if path.is_file()}


@pytest.mark.parametrize("kept", [0, 1, 7, 11])
def test_a_journal_cut_in_mid_line_resumes_to_the_same_bytes(kept, tournament, played, files):
    tournament(SMALL, "--out", "out")
    whole, lines = files("out"), JOURNAL.read_bytes().splitlines(keepends=True)
    JOURNAL.write_bytes(b"".join(lines[: 1 + kept]) + lines[1 + kept][:50])
    del played[:]
    assert tournament(SMALL, "--out", "out").status == 0
    assert len(played) == 12 - kept
    assert files("out") == whole
    assert JOURNAL.read_bytes() == b"".join(lines)


def test_a_damaged_row_or_a_lost_save_is_played_again(tournament, played, files):
    tournament(SMALL, "--out", "out")
    whole, lines = files("out"), JOURNAL.read_bytes().splitlines()
    lines[1], lines[2] = b"\xff\x00", json.dumps(json.loads(lines[2]) | {"ratio": None}).encode()
    JOURNAL.write_bytes(b"\r\n".join([*lines, b""]))
    next(Path("out/saves").glob("bidding-linear-random-*")).unlink()
    del played[:]
    assert "2 damaged lines" in tournament(SMALL, "--out", "out").err
    assert len(played) == 3
    assert files("out") == whole


def test_the_order_of_completion_changes_nothing(tournament, files, monkeypatch):
    tournament(SMALL, "--out", "forward")
    monkeypatch.setattr(
        "playground.tournament.running.play_here",
        lambda orders, *_: (play(order) for order in reversed(list(orders))),
    )
    tournament(SMALL, "--out", "backward")
    assert files("forward") == files("backward")


@pytest.mark.parametrize(
    ("change", "cause"),
    [("--seed 1", "it has seed = 0"), ("--bases 3", "bases = []"), ("", "mine.py has changed")],
)
def test_another_tournament_leaves_the_folder_as_it_is(change, cause, tournament):
    words = "--games bidding --strategies mine.py:Tripling:base=2 --adversaries rungs --out out"
    tournament(words)
    before = everything("out")
    if not change:
        Path("mine.py").write_text(Path("mine.py").read_text() + "# edited\n")
    status, _, err = tournament(f"{words} {change}")
    assert status == 2
    assert cause in err
    assert everything("out") == before


def test_a_file_edited_in_mid_tournament_is_not_played():
    spec = Spec(games=("bidding",), strategies=("mine.py:Tripling",))
    order = next(make_plan(spec).orders())
    Path("mine.py").write_text(Path("mine.py").read_text().replace("bound = 4", "bound = 5"))
    row = play(order).row
    assert (row.status, row.reason[:17]) == ("failed", "mine.py is not as")


@pytest.mark.parametrize("name", ["results.csv", "results.json", "journal.jsonl"])
def test_someone_elses_file_is_left_as_it_is(name, tournament):
    Path("out").mkdir()
    Path("out", name).write_text("a term's work")
    assert tournament(SMALL, "--out", "out").status == 2
    assert everything("out") == {Path("out", name): b"a term's work"}


def test_two_runs_never_share_a_folder(tournament, played, monkeypatch):
    monkeypatch.setattr("playground.tournament.folder.LOCK_PATIENCE", 0)
    plan = make_plan(
        Spec(
            games=("bidding",),
            strategies=("doubling", "randomized", "linear"),
            adversaries=("rungs", "random"),
            repeats=2,
        )
    )
    with Folder(Path("out")).locked(plan, print, afresh=False):
        status, _, err = tournament(SMALL, "--out", "out")
    assert (status, played) == (2, [])
    assert "another tournament is running" in err
    assert tournament(SMALL, "--out", "out").status == 0


def test_with_no_folder_it_resumes_until_finished_and_then_plays_afresh(
    tournament, played, saves_folder, monkeypatch
):
    with monkeypatch.context() as patch:
        patch.setattr("playground.tournament.playing._row", lambda *_: 1 / 0)
        status, _, err = tournament(SMALL.replace("rungs,random", "rungs,mine.py:Mute"))
    assert status == 2
    assert "6 of the matches failed" in err
    for expected in (6, 12):
        del played[:]
        assert tournament(SMALL.replace("rungs,random", "rungs,mine.py:Mute")).status == 0
        assert len(played) == expected
    tournament(SMALL)
    assert len(list((saves_folder / "tournaments").iterdir())) == 2


def test_a_full_disk_is_told_and_loses_nothing(tournament, played, files, monkeypatch):
    def full(descriptor):
        if len(played) == 6:
            raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", full)
        status, _, err = tournament(SMALL, "--out", "out")
    assert status == 2
    assert "No space left" in err
    tournament(SMALL, "--out", "out")
    assert len(played) <= 13
    tournament(SMALL, "--out", "clean")
    assert files("out") == files("clean")


def test_results_of_version_1_are_read_for_good(tournament):
    status, out, _ = tournament("", KEPT / "results.json")
    assert status == 0
    assert "3.997" in out
    assert "skipped: minsum, doubling:base=1.5" in out


@pytest.mark.parametrize("bound", ["-4", "1" + "0" * 400, '"4"'])
def test_damaged_results_are_refused(bound, tournament):
    text = (KEPT / "results.json").read_text(encoding="utf-8")
    Path("results.json").write_text(text.replace('"bound":4.5', f'"bound":{bound}'))
    status, _, err = tournament("results.json")
    assert status == 2
    assert "cannot open results.json" in err


def test_a_journal_of_version_1_is_resumed_for_good(tournament, played, table, monkeypatch):
    monkeypatch.setattr("playground.tournament.folder.__version__", "99")
    shutil.copytree(KEPT, "out")
    Path("out/results.json").unlink()
    stored = json.loads((KEPT / "results.json").read_bytes())["matches"]
    status, out, err = tournament("out/spec.toml --out out --json")
    assert (status, played) == (0, [])
    assert "Release 0.1.0 began" in err
    for row, then in zip(json.loads(out)["matches"], stored, strict=True):
        assert row.items() >= then.items()


@pytest.mark.parametrize(
    ("name", "words"),
    [("results.json", "out/results.json"), ("journal.jsonl", "out/spec.toml --out out")],
)
def test_a_newer_format_is_left_as_it_is(name, words, tournament):
    shutil.copytree(KEPT, "out")
    text = Path("out", name).read_text(encoding="utf-8")
    newer = text.replace('"version": 1', '"version": 99').replace('"version":1', '"version":99')
    Path("out", name).write_text(newer, encoding="utf-8")
    before = everything("out")
    assert "upgrade" in tournament(words).err
    assert everything("out") == before
