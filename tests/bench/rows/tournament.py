"""The default tournament on two workers against one, each as a whole process."""

import os
from tempfile import TemporaryDirectory

from tests.bench.lines import Comparison
from tests.bench.measure import DOUBLING, Unavailable, run_command


def play(workers, *options):
    with TemporaryDirectory() as saves:
        command = [*DOUBLING, "tournament", "--json", "--workers", str(workers), *options]
        return run_command(command, saves)


def measure():
    if (os.cpu_count() or 1) < 2:
        raise Unavailable("this machine has one core")
    play(2, "--adversaries", "rungs", "--strategies", "doubling")  # writes the bytecode
    (two, results), (one, expected) = play(2), play(1)
    if results != expected:
        raise AssertionError("two workers and one give different results")
    yield Comparison("The default tournament, 2 workers", two, "1 worker", one, faster=1.7)
