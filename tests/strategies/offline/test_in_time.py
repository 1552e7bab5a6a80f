from fractions import Fraction
from itertools import pairwise
from random import Random

import numpy as np
import pytest

from strategies.offline.machines.in_time import InTime


@pytest.mark.parametrize("seed", range(40))
def test_in_time_is_the_rule_on_the_idle_machines_of_each_moment(seed):
    rng = Random(seed)
    speeds = tuple(rng.sample(range(1, 12), rng.randint(1, 5)))
    phase, placed = InTime(speeds, Fraction(0), Fraction(10)), []

    def virtual(moment):
        busy = {machine for machine, start, end in placed if start <= moment < end}
        idle = sorted((s for m, s in enumerate(speeds) if m not in busy), reverse=True)
        return idle + [0] * (len(busy) + 1)

    def spans(pieces):
        edges = sorted({0, 10, *(time for piece in pieces for time in piece[1:])})
        return [((start + end) / 2, end - start) for start, end in pairwise(edges)]

    for size in (rng.uniform(1, 60) for _ in range(15)):
        rooms = sum(np.array(virtual(moment)) * length for moment, length in spans(placed))
        pieces = phase.place(size)
        assert bool(pieces) == (size <= rooms[0])
        if pieces:
            faster, turns = np.flatnonzero(rooms >= size)[-1], []
            for moment, _ in spans(placed + pieces):
                speed = sum(speeds[m] for m, start, end in pieces if start <= moment < end)
                turns += [virtual(moment)[faster : faster + 2].index(speed)] * (speed > 0)
            assert turns == sorted(turns, reverse=True)
            placed += pieces
