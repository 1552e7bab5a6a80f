import json
import os
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from playground import Match
from playground.common.disk import DiskError
from playground.scoring.contest import Contest
from playground.session.session import Session
from playground.storage.library import Library
from playground.storage.recording import make_save
from playground.storage.saves import VERSION, decode_save, encode_save, read_save
from playground.storage.verifying import verify
from strategies import Strategy


@pytest.fixture
def game_file(doubling, tmp_path):
    path = tmp_path / "game.json"
    doubling("score", "nonclairvoyant", "--moves", "5; 1; 8; 3", "--save", path)
    return path


def edit(path, change):
    data = json.loads(path.read_text())
    change(data)
    path.write_text(json.dumps(data))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda save: save.update(version=VERSION + 1, novelty=1), "newer"),
        (lambda save: save.update(sede=save.pop("seed")), "Did you mean 'seed'"),
        (lambda save: save["scores"][0].update(cots=1), "Did you mean 'cost'"),
        (lambda save: save.update(format="chess"), "format and version"),
        (lambda save: save.update(labels=[*"abcde"]), "more labels"),
        (lambda save: save.clear(), "not a saved game"),
        (lambda save: save.pop("moves"), "moves"),
        (lambda save: save.update(moves="5"), "moves"),
        (lambda save: save["moves"].pop(), "do not follow"),
        (lambda save: save["moves"][1].__setitem__(0, -1), "move 2"),
        (lambda save: save.update(game="chess"), "unknown game"),
        (lambda save: save.update(settings={"unit": {}}), "unit"),
        (lambda save: save.update(settings={"base": [2]}), "base"),
    ],
)
def test_a_damaged_save_is_explained_and_left_alone(doubling, game_file, change, cause):
    edit(game_file, change)
    before = game_file.read_bytes()
    outcome = doubling("replay", game_file, "--verify")
    assert outcome.status == 2
    assert cause in outcome.err
    assert game_file.read_bytes() == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_save_survives_a_windows_editor(game_file, encoding):
    original = read_save(game_file)
    game_file.write_bytes(game_file.read_text().replace("\n", "\r\n").encode(encoding))
    assert read_save(game_file) == original


def test_opening_a_save_never_runs_code(doubling, game_file, tmp_path):
    trace = tmp_path / "ran"
    (tmp_path / "mine.py").write_text(f"open({str(trace)!r}, 'w')")
    edit(game_file, lambda save: save.update(strategy=f"{tmp_path / 'mine.py'}:Mine"))
    assert doubling("replay", game_file, "--verify").status == 2
    assert not trace.exists()


class Jittery(Strategy):
    bound, claim = 6, 2

    def play(self, given, coins):
        bid = 1 + coins.random()
        while True:
            yield (np.float64 if bid < 9 else Fraction)(bid)
            bid *= 2


def test_a_strangers_answers_are_refereed_without_its_code(doubling, tmp_path):
    match = Match("bidding", Jittery(), seed=3)
    match.play(5, 100)
    match.save(path := tmp_path / "game.json")
    replayed = doubling("replay", path, "--verify", "--json").json
    assert replayed["verified"]
    assert replayed["expected_error"] == match.score().expected_error > 0
    assert "only this draw is checked" in replayed["note"]
    assert (replayed["strategy"], replayed["claim"], replayed["seed"]) == ("Jittery", 2, 3)
    edit(path, lambda save: save["scores"][0]["answers"][0]["actions"].pop())
    assert doubling("replay", path, "--verify").status == 1
    match.save(path)
    edit(path, lambda save: save["scores"][0]["answers"][0].pop("expected_errors"))
    assert "do not fit" in doubling("replay", path, "--verify").err


def test_two_copies_keep_their_own_games_and_both_records(saves_folder):
    for game, move in (("bidding", 9), ("bidding", 5), ("cowpath", -9)):
        library, session = Library(saves_folder), Session(Contest.of(game))
        session.rewrite([(move,)])
        session.cache.complete(session.moves)
        session.autosave(library)
        assert library.offer_record(session.to_save()) == (move != 5)
    assert len(list(Library().games())) == 3
    assert {key: record.ratio for key, record in Library().records().items()} == {
        ("bidding", "doubling"): 31 / 9,
        ("cowpath", "doubling"): 71 / 9,
    }


def test_a_record_is_kept_for_each_strategy_and_a_tie_does_not_take_it():
    def offer(strategy, move):
        return library.offer_record(make_save(Contest.of("bidding", strategy), ((move,),), "test"))

    library = Library()
    offers = [("doubling", 5), ("linear", 3), ("doubling", 5), ("doubling", 9)]
    assert [offer(*each) for each in offers] == [True, True, False, True]
    records = library.records().values()
    assert sorted(record.save.moves for record in records) == [[[3]], [[9]]]
    assert all(read_save(record.path) == record.save for record in records)


def test_games_are_listed_latest_first_with_the_damaged_among_them(game_file):
    (damaged := game_file.with_name("damaged.json")).write_text("[]")
    os.utime(damaged, (10**9, 10**9))
    good, bad = Library(game_file.parent).games()
    assert (good.path, bad.path, bad.save) == (game_file, damaged, None)
    assert "not a saved game" in bad.problem


def test_a_game_saved_before_its_last_score_sets_no_record():
    contest = Contest.of("bidding")
    save = make_save(contest, ((9,), (5,)), "test", {1: contest.score([(9,)])}, labels="ab")
    assert (save.last_score, decode_save(json.loads(encode_save(save))).labels) == (None, [*"ab"])
    assert verify(save) == [] and not Library().offer_record(save)


def test_a_full_disk_leaves_the_earlier_save(game_file, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    before, match = game_file.read_bytes(), Match("bidding")
    match.play(3)
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(DiskError, match="No space left"):
        match.save(game_file)
    assert game_file.read_bytes() == before
    assert [path.name for path in game_file.parent.iterdir()] == [game_file.name]


AUTOSAVING = """
from playground.scoring.contest import Contest
from playground.storage.library import Library
from playground.session.session import Session
session, library = Session(Contest.of("bidding")), Library()
for move in range(1, 2000):
    session.rewrite([*session.moves, (move,)])
    session.autosave(library)
    print(move, flush=True)
"""


def test_a_killed_process_loses_at_most_the_move_in_flight():
    with subprocess.Popen([sys.executable, "-c", AUTOSAVING], stdout=subprocess.PIPE) as process:
        confirmed = [process.stdout.readline() for _ in range(30)]
        process.kill()
        confirmed += process.stdout.readlines()
    (entry,) = Library().games()
    assert len(entry.save.moves) - len(confirmed) in (0, 1)


def test_a_long_input_is_scored_at_halvings():
    save = make_save(Contest.of("nonclairvoyant"), ((2,),) * 1000, "test")
    assert [score.after for score in save.scores] == [1, 3, 7, 15, 31, 62, 125, 250, 500, 1000]
    assert verify(save) == []
    assert Contest.of("nonclairvoyant").prefixes(100) == [*range(1, 101)]
