"""Branch and bound for one k: open a facility or rule it out, until the bounds meet."""

import math
from typing import NamedTuple

import numpy as np

from strategies.effort import Effort
from strategies.offline.medians.relaxation import Pricing, ascend, solve_linear
from strategies.offline.medians.swaps import Choice, OpenSet
from strategies.offline.metric import Floats, Indices
from strategies.offline.optimum import Optimum

TIE = 1e-11  # costs this near, relatively, are equal: floats cannot prove more
NEARLY = 1e-4  # a gap this small, relatively, is likely to be a tie
SHRUNK = 0.7  # a branch left with this share of its facilities is priced again, not split
FINE_SLACK = 1e-4  # for one k, a swap is made if it saves this share of the cost, over k


class Branch(NamedTuple):
    """The sets that hold all of `opened` and the rest from `free`. None costs less than `low`."""

    low: float
    opened: Indices
    free: Indices
    prices: Floats


class BranchAndBound:
    """The best set found for one k, and the branches in which a better one may still be."""

    def __init__(self, costs: Floats, start: Choice, whole: bool) -> None:
        self.costs = costs
        self.k = len(start.points)
        self.best, self.high = start
        self.floor = 0.0  # a bound proven elsewhere
        self.visits = 0
        self._whole = whole
        self._linear_gain = math.inf  # what the latest linear program added to the bound
        self._branches: list[Branch] = []

    @property
    def enough(self) -> float:
        """A bound above this leaves no room for a better set."""
        return min(self.high * (1 - TIE), self.high - 1 if self._whole else math.inf)

    @property
    def low(self) -> float:
        ends = [branch.low for branch in self._branches] or [self.high if self.visits else 0]
        low = max(self.floor, min(ends))
        if low > self.enough or not self.high:
            return self.high
        return float(math.ceil(low)) if self._whole else low

    @property
    def settled(self) -> bool:
        return self.low == self.high

    def optimum(self) -> Optimum:
        return Optimum(self.low, self.high, self.best)

    def offer(self, facilities: Indices) -> None:
        cost = float(self.costs.take(facilities, axis=1).min(axis=1).sum())
        if cost < self.high:
            self.best, self.high = facilities, cost

    def begin(self, rounds: int, effort: Effort) -> Pricing:
        """Bound all the sets at once. The prices bound every other k as well."""
        # No better set has a client that costs more than this, and capping keeps the scales close.
        costs = np.minimum(self.costs, 2 * self.high)
        prices = _first_prices(costs, self.best)
        effort.spend(100 + costs.size // 100)
        pricing, _ = ascend(costs, self.k, prices, self.high, self.enough, rounds, effort)
        low = float(pricing.bounds()[self.k - 1])
        self.visits += 1
        everyone = np.arange(len(costs))
        self._branches = [Branch(low, everyone[:0], everyone, pricing.prices)]
        return pricing

    def advance(self, effort: Effort) -> None:
        """Close the latest branch, or narrow it, or split it in two."""
        branch = self._branches.pop()
        self.visits += 1
        if branch.low <= self.enough:
            self._branches += self._explore(branch, effort)

    def _explore(self, branch: Branch, effort: Effort) -> list[Branch]:
        low, opened, free, prices = branch
        k = self.k - len(opened)
        if k in (0, len(free)):
            self.offer(np.append(opened, free[:k]))
            return []
        fallback = self.costs.take(opened, axis=1).min(axis=1, initial=2 * self.high)
        costs = np.minimum(self.costs.take(free, axis=1), fallback[:, None])
        effort.spend(200 + costs.size // 200)
        if k == 1:
            self.offer(np.append(opened, free[costs.sum(axis=0).argmin()]))
            return []
        pricing, usage = self._price(costs, k, prices, effort)
        bound = float(pricing.bounds()[k - 1])
        if bound <= self.enough:
            rounded = np.append(opened, free[np.argsort(-usage, kind="stable")[:k]])
            self.offer(rounded)
            if self.visits.bit_count() == 1:  # often at first, then ever more rarely
                self._polish(rounded, effort)
        if bound > self.enough:
            return []

        needed, undecided = pricing.decide(k, self.enough - bound)
        low, opened, free = max(low, bound), np.append(opened, free[needed]), free[undecided]
        if undecided.mean() < SHRUNK or self.k - len(opened) in (0, len(free)):
            return [Branch(low, opened, free, pricing.prices)]
        served = (costs < pricing.prices[:, None]).sum(axis=0)
        pick = int((usage * (1 - usage) * (1 + served))[undecided].argmax())
        rest = np.delete(free, pick)
        return [
            Branch(low, opened, rest, pricing.prices),
            Branch(low, np.append(opened, free[pick]), rest, pricing.prices),
        ]

    def _price(
        self, costs: Floats, k: int, prices: Floats, effort: Effort
    ) -> tuple[Pricing, Floats]:
        """Steps only creep up on the best prices. Where that last bit may count, solve for them."""
        pricing, usage = ascend(costs, k, prices, self.high * 1.001, self.enough, 4, effort)
        bound = float(pricing.bounds()[k - 1])
        room = self.enough - bound
        worthwhile = 0 <= room < max(self._linear_gain, NEARLY * self.high)
        if not worthwhile or pricing.decide(k, room)[1].mean() < SHRUNK:
            return pricing, usage
        pricing, usage = solve_linear(costs, k, pricing.prices, effort) or (pricing, usage)
        self._linear_gain = float(pricing.bounds()[k - 1]) - bound
        return pricing, usage

    def _polish(self, facilities: Indices, effort: Effort) -> None:
        open_set = OpenSet(self.costs, facilities.tolist())
        open_set.descend(
            FINE_SLACK / self.k, (effort.activity, min(1, effort.spent / effort.steps))
        )
        effort.spend(open_set.steps)
        self.offer(np.array(open_set.open))


def _first_prices(costs: Floats, facilities: Indices) -> Floats:
    """Prices at which each open facility takes about what one more would save."""
    table = costs.take(facilities, axis=1)
    slots, nearest = table.argmin(axis=1), table.min(axis=1)
    table[np.arange(len(table)), slots] = np.inf
    saving = Pricing.of(costs, nearest).takings.max()
    prices: Floats = np.minimum(table.min(axis=1), nearest + saving / np.bincount(slots)[slots])
    return prices
