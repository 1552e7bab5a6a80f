"""From starting the process to the first frame that lists the games."""

import re

from playground.games import GAME_NAMES, all_games
from tests.bench.lines import Comparison, middle
from tests.bench.measure import DOUBLING
from tests.bench.terminal import bare_app, launched

RUNS = 11


def launch():
    """The times to the games' names, to the whole of their table, and to hello world."""
    descriptions = [re.escape(game.you_choose[:20]) for game in all_games()]
    with launched(*DOUBLING) as terminal:
        named, described = terminal.until(*GAME_NAMES), terminal.until(*descriptions)
    with launched(*bare_app("hello")) as terminal:
        return named, described, terminal.until("Hello, world")


def measure():
    runs = [launch() for _ in range(1 + RUNS)][1:]  # the first one writes the bytecode
    named, described, theirs = map(middle, zip(*runs, strict=True))
    yield Comparison("Launch to the first frame", named, "a hello-world app", theirs, within=1.5)
    yield Comparison("… to every game's bound and summary", described, "a hello-world app", theirs)
