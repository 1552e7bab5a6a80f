"""Lower bounds from prices: the Lagrangian relaxation of "each client is served once".

Charge each client a price, and let a facility collect what its clients are charged above their
cost there. Then any k facilities cost at least the sum of the prices less the k largest takings.
That holds for any prices at all, so no search or solver that proposes them has to be trusted.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from strategies.effort import Effort
from strategies.offline.metric import Floats, Indices

Flags = NDArray[np.bool_]

EPSILON = 2.0**-52  # the relative spacing of floats
NEGLIGIBLE = 1e-9  # a variable that is only the linear program's rounding
HEADROOM = 1.2  # the factor by which a price may rise before its ceiling is set anew


@dataclass(frozen=True)
class Pricing:
    prices: Floats
    takings: Floats

    @classmethod
    def of(cls, costs: Floats, prices: Floats) -> "Pricing":
        return cls(prices, np.maximum(prices[:, None] - costs, 0).sum(axis=0))

    def bounds(self) -> Floats:
        """A lower bound for each k from 1 up, less the most that rounding can have added."""
        charged, taken = self.prices.sum(), np.sort(self.takings)[::-1].cumsum()
        rounding = (len(self.prices) + len(self.takings)) * EPSILON * (charged + taken)
        bounds: Floats = charged - taken - rounding
        return bounds

    def ranking(self) -> Indices:
        return np.argsort(-self.takings, kind="stable")

    def decide(self, k: int, room: float) -> tuple[Flags, Flags]:
        """The facilities that any set within `room` of the bound holds, and those it may hold."""
        last_in, first_out = self.takings[self.ranking()[k - 1 : k + 1]]
        needed = self.takings - first_out > room
        return needed, ~needed & (last_in - self.takings <= room)


def ascend(
    costs: Floats, k: int, prices: Floats, goal: float, enough: float, rounds: int, effort: Effort
) -> tuple[Pricing, Floats]:
    """Better prices by subgradient steps toward `goal`, and how often each facility was taken.

    It stops at a bound above `enough`, or when a round has closed little of the gap.
    """
    prices = np.minimum(prices, costs.max(axis=1))
    usage, direction = np.zeros(costs.shape[1]), np.zeros(len(costs))
    best, best_value, pace = None, -np.inf, 1.5
    for _ in range(rounds):
        # Prices stay under a ceiling for the round, so that most of the table can be left out.
        ceiling = _next_above(costs, HEADROOM * prices)
        clients, facilities = np.nonzero(costs < ceiling[:, None])
        near = costs[clients, facilities]
        scale, gap = np.minimum(ceiling, 2 * prices + prices.mean()), goal - best_value
        effort.spend(40 + costs.size // 100)
        idle = 0
        for _ in range(30):
            surplus = np.maximum(prices[clients] - near, 0)
            takings = np.bincount(facilities, surplus, len(usage)).astype(float, copy=False)
            taken = np.zeros(len(usage))
            taken[takings.argsort(kind="stable")[-k:]] = 1
            value = prices.sum() - (takings * taken).sum()
            usage += (taken - usage) * 0.1
            idle += 1
            if best is None or value > best_value:
                best, best_value, idle = Pricing(prices, takings), value, 0
            elif idle % 5 == 0:
                pace *= 0.7
            if not effort.spend(40 + len(near) // 100 + len(usage) // 15) or value > enough:
                return best, usage
            unserved = 1 - np.bincount(clients, taken[facilities] * (surplus > 0), len(prices))
            direction = unserved + 0.7 * direction
            direction[(prices >= ceiling) & (direction > 0)] = 0
            step = direction * scale
            if not (length := (step * direction).sum()):
                break
            prices = prices + step * (pace * (goal - value) / length)
            prices = np.minimum(np.maximum(prices, 0), ceiling)
        if goal - best_value > 0.85 * gap:
            break
    assert best is not None
    return best, usage


def solve_linear(
    costs: Floats, k: int, prices: Floats, effort: Effort
) -> tuple[Pricing, Floats] | None:
    """The best prices, from the linear program, and how far it opens each facility."""
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

    count, width = costs.shape
    dearest = costs.max(axis=1)
    unit = dearest.max() / 2**20  # puts the solver's absolute tolerances far below a tie
    ceiling = _next_above(costs, HEADROOM * prices + 0.2 * prices.mean())
    while unit:
        # The variables: each facility's opening, each client left at its ceiling, each near pair.
        clients, facilities = np.nonzero(costs < ceiling[:, None])
        pairs, size = np.arange(len(clients)), width + count + len(clients)
        steps = 3000 + 15 * size + size**2 // 1000
        if 4 * steps > effort.steps or not effort.spend(steps):
            break
        rows = np.concatenate([np.full(width, count), np.arange(count), clients])
        within_opening = coo_array(
            (
                np.repeat([1.0, -1.0], len(pairs)),
                (np.tile(pairs, 2), np.concatenate([width + count + pairs, facilities])),
            ),
            shape=(len(pairs), size),
        )
        result = linprog(  # type: ignore[call-overload]  # the stubs leave out sparse matrices
            np.concatenate([np.zeros(width), ceiling, costs[clients, facilities]]) / unit,
            A_ub=within_opening,
            b_ub=np.zeros(len(pairs)),
            A_eq=coo_array((np.ones(size), (rows, np.arange(size)))),
            b_eq=np.append(np.ones(count), k),
            bounds=(0, None),
            method="highs-ds",
        )
        if result.x is None or not result.success:
            break
        cramped = (result.x[width : width + count] > NEGLIGIBLE) & (ceiling < dearest)
        if not cramped.any():
            prices = np.clip(result["eqlin"].marginals[:count] * unit, 0, ceiling)
            return Pricing.of(costs, prices), np.minimum(result.x[:width], 1)
        ceiling = _next_above(costs, ceiling * np.where(cramped, 3, 1.1))
    return None


def _next_above(costs: Floats, prices: Floats) -> Floats:
    """Each client's least cost above its price, or else its greatest."""
    above = np.where(costs > prices[:, None], costs, np.inf).min(axis=1)
    capped: Floats = np.minimum(above, costs.max(axis=1))
    return capped
