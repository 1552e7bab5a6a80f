"""The exact least diameter against the assignment program."""

import math
from itertools import combinations

from playground.scoring.contest import Contest
from tests.bench.lines import Comparison
from tests.bench.measure import random_points
from tests.bench.milp import Program, race

POINTS, K = 40, 5


def assignment(points):
    """The variable (point, cluster) puts it there. Point i needs only the first i+1 clusters."""
    program = Program()
    program.costs["diameter"] = 1
    program.continuous.add("diameter")
    for point in range(len(points)):
        program.require({(point, cluster): 1 for cluster in range(min(K, point + 1))}, 1, 1)
    for one, other in combinations(range(len(points)), 2):
        gap = math.dist(points[one], points[other])
        for cluster in range(min(K, one + 1)):
            program.require({(one, cluster): gap, (other, cluster): gap, "diameter": -1}, most=gap)
    return program


def measure():
    contest = Contest.of("clustering", settings={"k": K})
    ours, theirs = race(contest, lambda seed: random_points(POINTS, seed), assignment)
    work = f"Exact diameter optimum, {POINTS} points, k={K}"
    yield Comparison(work, ours, "assignment MILP", theirs, faster=100)
