"""The cow path against an adversary who cuts the hole as late as possible."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Self

from strategies.errors import BadInput
from strategies.series import LEFT, RIGHT, Tries, side_of
from strategies.small_boards.search import Search, exact_target
from strategies.universe import Universe


class Walk(Search):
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


def safe_window(
    past: Sequence[float], target: float, universe: Universe | None = None
) -> tuple[float, float] | None:
    """The least and the greatest whole turning point that covers new ground, and is still safe.

    A turning point is safe if neither a hole on the way there, nor one that the cow comes to by
    turning back there, gives a ratio above the target. The window is on the side where the cow is
    not (the right, from 0). Only if that one is closed may it lie farther out on the cow's side.

    >>> safe_window([], 7), safe_window([3], 7), safe_window([3, -9], 7), safe_window([4], 7)
    ((1, 3), (-9, -1), (4, 18), None)
    """
    walk = Walk(universe or Universe()).following(_checked(past))
    allowed = exact_target(target)
    across = side_of(-walk.position)
    return _window(walk, across, allowed) or _window(walk, -across, allowed)


def _window(walk: Walk, side: int, target: Fraction) -> tuple[float, float] | None:
    ahead, behind = walk.nearest(side), walk.nearest(-side)
    if ahead is None or walk.cost_of_finding(ahead, ahead) > target * abs(ahead):
        return None
    most = walk.universe.edge
    if behind is not None:
        # Out to the turning point and back to 0 is twice its distance, less the cow's head start.
        spare = (target - 1) * abs(behind) - Fraction(walk.spent) + side * Fraction(walk.position)
        most = min(most, math.floor(spare / 2))
    if most < abs(ahead):
        return None
    farthest = side * walk.universe.floor(most)
    return min(ahead, farthest), max(ahead, farthest)


def worst_case(sequence: Sequence[float], universe: Universe | None = None) -> tuple[float, int]:
    """The highest ratio over the holes that this walk passes, and the first that forces it.

    >>> worst_case([1, -2, 4, -8, 16])
    (7.0, 5)
    """
    ratio, hole = Walk(universe or Universe()).worst_catch(_checked(sequence))
    return float(ratio), hole


def _checked(turns: Sequence[float]) -> Sequence[float]:
    for turn in turns:
        if not abs(turn) < math.inf:
            raise BadInput(f"a turning point must be a finite number, not {turn}")
    return turns
