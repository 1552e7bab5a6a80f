"""From starting the process to the first frame that lists the games."""

import re

from playground.games import CATALOGUE
from tests.bench.lines import Comparison, middle
from tests.bench.measure import DOUBLING
from tests.bench.terminal import bare_app, launched

RUNS = 11


def launch():
    """The times to the whole table of games, and to hello world."""
    lines = [re.escape(listing.you_choose[:20]) for listing in CATALOGUE.values()]
    with launched(*DOUBLING) as terminal:
        ours = terminal.until(*CATALOGUE, *lines)
    with launched(*bare_app("hello")) as terminal:
        return ours, terminal.until("Hello, world")


def measure():
    runs = [launch() for _ in range(1 + RUNS)][1:]  # the first one writes the bytecode
    ours, theirs = map(middle, zip(*runs, strict=True))
    yield Comparison("Launch to the first frame", ours, "a hello-world app", theirs, within=1.5)
