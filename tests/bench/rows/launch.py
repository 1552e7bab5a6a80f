"""From starting the process to the first frame that lists the games."""

from playground.games import GAME_NAMES
from tests.bench.lines import Comparison, middle
from tests.bench.measure import DOUBLING
from tests.bench.terminal import bare_app, launched

RUNS = 11


def first_frame(command, *shown):
    with launched(*command) as terminal:
        return terminal.until(*shown)


def measure():
    runs = [
        (first_frame(DOUBLING, *GAME_NAMES), first_frame(bare_app("hello"), "Hello, world"))
        for _ in range(1 + RUNS)
    ]
    ours, theirs = map(middle, zip(*runs[1:], strict=True))  # the first run wrote the bytecode
    yield Comparison("Launch to the first frame", ours, "a hello-world app", theirs, within=1.5)
