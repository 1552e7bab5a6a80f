"""Bidding against an adversary who chooses the threshold late, and on a board with an end."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Self

from strategies.effort import report
from strategies.errors import BadInput
from strategies.offline.finite.game import FiniteGame, Plan
from strategies.offline.finite.search import SearchState, exact_target
from strategies.series import RIGHT, Tries
from strategies.universe import Universe


class BiddingSearch(SearchState):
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
    auction = BiddingSearch(universe or Universe()).following(_checked(past))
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
    ratio, threshold = BiddingSearch(universe or Universe()).worst_catch(_checked(sequence))
    return float(ratio), threshold


def _checked(bids: Sequence[float]) -> Sequence[float]:
    for bid in bids:
        if not 0 < bid < math.inf:
            raise BadInput(f"a bid must be a finite number above 0, not {bid}")
    return bids


class FiniteBidding(FiniteGame):
    """The checks try whole bids only: the fraction of a bid costs more and reaches no more.

    >>> FINITE_GAME.solve(10).value
    Fraction(13, 5)
    """

    search = BiddingSearch
    most_horizon = (1_000_000, 300)
    try_name = "bid"

    def plan(self, bids: Plan, first_side: int) -> Plan:
        return bids

    def costs(self, plan: Plan) -> Iterator[tuple[int, int]]:
        highest = paid = 0
        for bid in plan:
            paid += bid
            for threshold in range(highest + 1, bid + 1):
                yield threshold, paid
            highest = max(highest, bid)

    def can_beat(self, ratio: Fraction, horizon: int) -> bool:
        # paid[b] is the least that a strategy below the ratio has paid once it has bid b. That
        # rises with b, so the best bid before b is the lowest one from which b is safe.
        above, below = ratio.as_integer_ratio()
        paid, before = [0], 0
        for bid in range(1, horizon + 1):
            if bid % 50_000 == 0:
                report("checking the solution", bid / horizon)
            while (paid[before] + bid) * below >= above * (before + 1):
                before += 1
                if before == bid:
                    return False
            paid.append(paid[before] + bid)
        return True

    def best_reply(self, chances: Mapping[int, float]) -> float:
        # A bid adds its size over u to the ratio of every threshold u that is still open.
        bids = sorted(chances)
        open_weight = list(accumulate(chances[u] / u for u in reversed(bids)))[::-1]
        least = [0.0]  # for each count of thresholds covered
        for bid in bids:
            least.append(min(cost + bid * w for cost, w in zip(least, open_weight, strict=False)))
        return least[-1]


FINITE_GAME = FiniteBidding()
