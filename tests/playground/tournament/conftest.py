import csv
from pathlib import Path

import pytest

from playground.own.process import close_idle

PLAYERS = """\
import os, time
from pathlib import Path
from adversaries import Adaptive, Adversary
from strategies import Strategy


class Tripling(Strategy):
    bound = 4  # it is 4.5

    def __init__(self, base=3):
        self.base = base

    def play(self, given, coins):
        for level in range(1000):
            yield self.base**level


class Raises(Strategy):
    bound = 2

    def play(self, given, coins):
        yield 1 / 0


class Mute(Adversary):
    def play(self, table):
        return []


class Peeks(Adaptive):
    sees_draw = True

    def opening(self, settings):
        return [(10**6,)]

    def revise(self, settings, moves, past, action):
        if len(past) == 8:
            return [(int(past[-1].action) + 1,)]


class Waits(Adversary):
    '''Against linear, and only while there is a file called hold.'''

    def play(self, table):
        while table.strategy.bound is None and Path(__file__).with_name("hold").exists():
            Path(__file__).with_name("waiting").write_text(str(os.getppid()))
            time.sleep(0.02)
        yield 5
"""


@pytest.fixture(autouse=True)
def workplace(tmp_path, monkeypatch):
    """The working directory, with mine.py in it."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]))
    monkeypatch.setattr("playground.tournament.running.has_extra", lambda extra: False)
    (tmp_path / "mine.py").write_text(PLAYERS)
    yield tmp_path
    close_idle()


@pytest.fixture
def played(monkeypatch):
    """Play in this process, which is quicker; and note the matches that are played."""
    from playground.tournament.playing import play

    keys = []

    def play_here(orders, tick, count, quiet):
        for order in orders:
            keys.append(order.blank.key)
            yield play(order)

    monkeypatch.setattr("playground.tournament.running.play_here", play_here)
    return keys


@pytest.fixture
def tournament(doubling):
    return lambda words, *more: doubling("tournament", *words.split(), *more)


@pytest.fixture
def table():
    def read(folder):
        with Path(folder, "results.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return read


@pytest.fixture
def files():
    """All that a finished tournament leaves but its journal, whose order varies."""

    def read(folder):
        paths = [*Path(folder).glob("results.*"), *Path(folder, "saves").iterdir()]
        return {path.name: path.read_bytes() for path in paths}

    return read
