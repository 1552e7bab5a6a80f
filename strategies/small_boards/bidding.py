"""Bidding against an adversary who chooses the threshold as late as possible."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Self

from strategies.errors import BadInput
from strategies.series import RIGHT, Tries
from strategies.small_boards.search import Search, exact_target
from strategies.universe import Universe


class Auction(Search):
    sides = (RIGHT,)

    def after(self, tries: Tries) -> Self:
        if not tries.count:
            return self
        highest = max(self.right, tries[tries.count - 1])
        return replace(self, spent=self.spent + tries.total(tries.count), right=highest)

    def cost_of_finding(self, hidden: int, attempt: float) -> float:
        return self.spent + attempt


def safe_window(
    past: Sequence[float], target: float, universe: Universe | None = None
) -> tuple[float, float] | None:
    """The least and the greatest whole bid that is higher than all past ones, and still safe.

    A bid is safe if no threshold that it is the first to reach gives a ratio above the target.

    >>> safe_window([], 2.6), safe_window([2, 5], 2.6), safe_window([2, 5, 8], 2.6)
    ((1, 2), (6, 8), None)
    """
    auction = Auction(universe or Universe()).following(_checked(past))
    allowed = exact_target(target)
    if (threshold := auction.nearest(RIGHT)) is None:
        return None
    most = min(math.floor(allowed * threshold - Fraction(auction.spent)), auction.universe.edge)
    return (threshold, auction.universe.floor(most)) if most >= threshold else None


def worst_case(sequence: Sequence[float], universe: Universe | None = None) -> tuple[float, int]:
    """The highest ratio over the thresholds that these bids reach, and the least that forces it.

    >>> worst_case([1, 2, 4, 8])
    (3.0, 5)
    """
    ratio, threshold = Auction(universe or Universe()).worst_catch(_checked(sequence))
    return float(ratio), threshold


def _checked(bids: Sequence[float]) -> Sequence[float]:
    for bid in bids:
        if not 0 < bid < math.inf:
            raise BadInput(f"a bid must be a finite number above 0, not {bid}")
    return bids
