"""The exact minsum optimum against the time-indexed program (Sousa and Wolsey)."""

from collections import defaultdict
from random import Random

from playground.scoring.contest import Contest
from tests.bench.lines import Comparison
from tests.bench.milp import Program, race

JOBS = 20


def draw(seed):
    """Small whole numbers, since the program grows with the number of time steps."""
    rng = Random(seed)
    return [(rng.randint(0, 100), rng.randint(1, 20), rng.randint(1, 10)) for _ in range(JOBS)]


def time_indexed(jobs):
    """The variable (job, start) says that the job starts then."""
    program, running = Program(), defaultdict(dict)
    horizon = max(release for release, _, _ in jobs) + sum(length for _, length, _ in jobs)
    for job, (release, length, weight) in enumerate(jobs):
        starts = range(release, horizon - length + 1)
        program.require({(job, start): 1 for start in starts}, 1, 1)
        for start in starts:
            program.costs[job, start] = weight * (start + length)
            for moment in range(start, start + length):
                running[moment][job, start] = 1
    for terms in running.values():
        program.require(terms, most=1)
    return program


def measure():
    ours, theirs = race(Contest.of("minsum"), draw, time_indexed)
    work = f"Exact minsum optimum, {JOBS} jobs"
    yield Comparison(work, ours, "time-indexed MILP", theirs, faster=100)
