"""The default tournament on two workers against one, each as a whole process."""

import os
from tempfile import TemporaryDirectory

from tests.bench.lines import Comparison, middle
from tests.bench.measure import DOUBLING, Unavailable, run_command

RUNS = 3


def play(workers, *options):
    with TemporaryDirectory() as saves:
        command = [*DOUBLING, "tournament", "--json", "--workers", str(workers), *options]
        return run_command(command, saves)


def measure():
    if (os.cpu_count() or 1) < 2:
        raise Unavailable("this machine has one core")
    play(2, "--adversaries", "rungs", "--strategies", "doubling")  # writes the bytecode
    twos, ones = zip(*((play(2), play(1)) for _ in range(RUNS)), strict=True)
    if len({results for _, results in twos + ones}) > 1:
        raise AssertionError("two workers and one give different results")
    two, one = (middle([time for time, _ in runs]) for runs in (twos, ones))
    yield Comparison("The default tournament, 2 workers", two, "1 worker", one, faster=1.7)
