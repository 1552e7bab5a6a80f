"""The exact latency optimum against the position-indexed program (Picard and Queyranne)."""

import math

from playground.scoring.contest import Contest
from tests.bench.lines import Comparison
from tests.bench.measure import random_points
from tests.bench.milp import Program, race

POINTS = 14


def position_indexed(points):
    """The variable (point, place) visits it then, and (one, other, place) is the leg to it."""
    program, stops = Program(), range(1, len(points))
    for stop in stops:
        program.require({(stop, place): 1 for place in stops}, 1, 1)
        program.require({(point, stop): 1 for point in stops}, 1, 1)
        program.costs[stop, 1] = len(stops) * math.dist(points[0], points[stop])
    for place in stops[1:]:
        for one in stops:
            others = [other for other in stops if other != one]
            leaving = {(one, other, place): 1 for other in others}
            entering = {(other, one, place): 1 for other in others}
            program.require({**leaving, (one, place - 1): -1}, 0, 0)
            program.require({**entering, (one, place): -1}, 0, 0)
            program.continuous.update(leaving)
            for other in others:
                waiting = len(points) - place
                program.costs[one, other, place] = waiting * math.dist(points[one], points[other])
    return program


def measure():
    contest = Contest.of("latency", settings={"space": "points"})
    ours, theirs = race(contest, lambda seed: random_points(POINTS, seed), position_indexed)
    work = f"Exact latency optimum, {POINTS} points"
    yield Comparison(work, ours, "position-indexed MILP", theirs, faster=50)
