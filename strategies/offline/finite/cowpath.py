"""The cow path against an adversary who cuts the hole late, and on a fence with two ends."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Self

from strategies.effort import report
from strategies.errors import BadInput
from strategies.offline.finite.game import FiniteGame, Plan
from strategies.offline.finite.search import SearchState, Window
from strategies.series import LEFT, RIGHT, Tries, side_of


class CowPathSearch(SearchState):
    """A turn is safe if no hole on the way there, or found by turning back there, beats the target.

    >>> [CowPathSearch().safe_window(past, 7) for past in ([], [3], [3, -9], [4])]
    [(1, 3), (-9, -1), (4, 18), None]
    >>> CowPathSearch().worst_catch([1, -2, 4, -8, 16])
    Catch(ratio=Fraction(7, 1), hidden=5)
    """

    sides = (RIGHT, LEFT)

    def after(self, tries: Tries) -> Self:
        if not tries.count:
            return self
        last = tries.count - 1
        ends = tries.place(max(0, last - 1)), tries.place(last)
        to_first = abs(tries.place(0) - self.position)
        onward = 2 * tries.total(last) - tries[0] + tries[last] if last else 0
        return replace(
            self,
            spent=self.spent + to_first + onward,
            right=max(self.right, *ends),
            left=max(self.left, -min(ends)),
            position=ends[-1],
        )

    def cost_of_finding(self, hidden: int, attempt: float) -> float:
        return self.spent + abs(hidden - self.position)

    def checked(self, place: float) -> Tries:
        if not abs(place) < math.inf:
            raise BadInput(f"a turning point must be a finite number, not {place}")
        return Tries.single(place)

    def window(self, target: Fraction) -> Window:
        """On the side where the cow is not (the right, from 0); if none is there, on its own."""
        across = side_of(-self.position)
        return self._window_on(across, target) or self._window_on(-across, target)

    def _window_on(self, side: int, target: Fraction) -> Window:
        ahead, behind = self.nearest(side), self.nearest(-side)
        if ahead is None or self.cost_of_finding(ahead, ahead) > target * abs(ahead):
            return None
        most = self.universe.edge
        if behind is not None:
            # Out to the turning point and back to 0 is twice its distance, less the head start.
            spare = (target - 1) * abs(behind) - Fraction(self.spent)
            most = min(most, math.floor((spare + side * Fraction(self.position)) / 2))
        if most < abs(ahead):
            return None
        farthest = side * self.universe.floor(most)
        return min(ahead, farthest), max(ahead, farthest)


class FiniteCowPath(FiniteGame):
    """The checks try every walk that turns at whole places, whether or not its turns grow.

    >>> FINITE_GAME.solve(10).strategy
    {(1, -4, 8, -10, 10): 1}
    """

    search = CowPathSearch
    most_horizon = (1_000, 300)
    try_name = "turn"

    def plan(self, bids: Plan, first_side: int) -> Plan:
        return tuple(first_side * (-1) ** i * size for i, size in enumerate((*bids, bids[-1])))

    def costs(self, plan: Plan) -> Iterator[tuple[int, int]]:
        left = right = position = walked = 0
        for turn in plan:
            for hole in (*range(right + 1, turn + 1), *range(left - 1, turn - 1, -1)):
                yield hole, walked + abs(hole - position)
            left, right = min(left, turn), max(right, turn)
            position, walked = turn, walked + abs(turn - position)

    def can_beat(self, ratio: Fraction, horizon: int) -> bool:
        import numpy as np

        # walked[a, b] is the least that a cow below the ratio has walked when it is back at 0 from
        # a turn at b, with the other side covered up to a. Next it passes the hole at a + 1.
        sizes = np.arange(horizon + 1)
        allowed = np.array([[math.ceil((ratio - 1) * (a + 1))] for a in range(horizon + 1)])
        walked = np.full((horizon + 1, horizon + 1), math.inf)
        walked[0, 0] = 0
        while walked[horizon, horizon] == math.inf:
            report("checking the solution", float(np.isfinite(walked[:, 1:]).any(axis=0).mean()))
            safe = np.minimum.accumulate(np.where(walked < allowed, walked, math.inf), axis=0)
            onward = safe[:-1].T + 2 * sizes[1:]  # from (a, b) to (b, c), for the best a below c
            if (onward >= walked[:, 1:]).all():
                return False
            walked[:, 1:] = np.minimum(walked[:, 1:], onward)
        return True

    def best_reply(self, chances: Mapping[int, float]) -> float:
        # A step adds 1/|h| to the ratio of every hole h that is still open. With i holes passed on
        # the right and j on the left, the cow is at one end or the other of what it has covered.
        rights, open_right = _outward(chances, RIGHT)
        lefts, open_left = _outward(chances, LEFT)
        at_right = [0.0] + [math.inf] * (len(lefts) - 1)
        for i, right in enumerate(rights):
            at_left = [math.inf] * len(lefts)
            for j, left in enumerate(lefts[1:]):
                weight = open_right[i] + open_left[j]
                at_left[j + 1] = min(
                    at_left[j] + (left - lefts[j]) * weight, at_right[j] + (left + right) * weight
                )
            if i + 1 < len(rights):
                for j, left in enumerate(lefts):
                    weight = open_right[i] + open_left[j]
                    at_right[j] = min(
                        at_right[j] + (rights[i + 1] - right) * weight,
                        at_left[j] + (rights[i + 1] + left) * weight,
                    )
        return min(at_right[-1], at_left[-1])


def _outward(chances: Mapping[int, float], side: int) -> tuple[list[int], list[float]]:
    """0 and the distances of one side's holes; and for each, the weight of those beyond it."""
    sizes = sorted(abs(hole) for hole in chances if side_of(hole) == side)
    weights = (chances[side * size] / size for size in reversed(sizes))
    return [0, *sizes], list(accumulate(weights, initial=0.0))[::-1]


FINITE_GAME = FiniteCowPath()
