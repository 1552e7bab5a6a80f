"""The doubling hierarchy against SciPy's complete linkage: two trees over the same points."""

import numpy as np

from playground.scoring.contest import Contest
from tests.bench.lines import Comparison, middle
from tests.bench.measure import agree, in_new_process, random_points, timed

SEEDS = range(3)
POINTS = 10_000


def doubling(seed):
    """The time, and the diameter of all the points, on which any two hierarchies agree."""
    contest, points = Contest.of("hierarchy"), random_points(POINTS, seed)
    seconds, run = timed(lambda: contest.run(contest.positions(points)[0]))
    return seconds, run.costs[0]


def complete_linkage(seed):
    from scipy.cluster.hierarchy import linkage

    seconds, merges = timed(linkage, np.array(random_points(POINTS, seed)), "complete")
    return seconds, merges[-1, 2]


def measure():
    rows = []
    for seed in SEEDS:
        (ours, diameter), our_peak = in_new_process(doubling, seed)
        (theirs, height), their_peak = in_new_process(complete_linkage, seed)
        agree(diameter, height, f"the last merge, seed {seed}")
        rows.append((ours, theirs, our_peak, their_peak))
    ours, theirs, our_peak, their_peak = map(middle, zip(*rows, strict=True))
    rival = "SciPy's complete linkage"
    yield Comparison(f"Hierarchy of {POINTS:,} points", ours, rival, theirs, faster=2)
    yield Comparison("… its peak memory", our_peak, rival, their_peak, within=0.25)
