"""The optimum for one k or for all: by trying every set, or by search within an allowance."""

from functools import cache

import numpy as np

from strategies.effort import Effort
from strategies.offline.medians.branching import FINE_SLACK, TIE, BranchAndBound
from strategies.offline.medians.swaps import OpenSet, local_optima
from strategies.offline.metric import Floats, Indices
from strategies.offline.optimum import Optimum

FEW = 16  # places, up to which every set is tried
EXACT_FOR_EVERY_K = 100
EXACT_FOR_ONE_K = 200
STEPS_TO_BE_EXACT = 100_000_000
STEPS = 5_000_000
ACTIVITY = "the best medians"
COARSE_SLACK = 1e-3  # in place of FINE_SLACK, where every k needs a start


def every_k(costs: Floats) -> list[Optimum]:
    """The optimum for k = 1, 2, …, up to the number of places."""
    if len(costs) <= FEW:
        return _try_every_set(costs)
    whole = _is_whole(costs)
    searches = [
        BranchAndBound(costs, start, whole) for start in local_optima(costs, 1, COARSE_SLACK)
    ]
    _raise_floors(searches, _first_bounds(costs))
    effort = _allowance(costs, EXACT_FOR_EVERY_K)
    waiting, rounds = searches, 10 if len(costs) <= EXACT_FOR_ONE_K else 2
    while not effort.exhausted and (waiting := [s for s in waiting if not (s.visits or s.settled)]):
        widest = min(waiting, key=lambda search: search.low / search.high)
        _raise_floors(searches, widest.begin(rounds, effort).bounds())
        effort.spend(4 * len(costs))
    _finish(searches, effort)
    optima = [search.optimum() for search in searches]
    for k in range(1, len(optima)):
        fewer, low = optima[k - 1], optima[k].low
        if fewer.high < optima[k].high:
            optima[k] = Optimum(min(low, fewer.high), fewer.high, fewer.solution)
    return optima


def one_k(costs: Floats, k: int) -> Optimum:
    if len(costs) <= FEW:
        return _try_every_set(costs)[k - 1]
    open_set = OpenSet(costs, [int(costs.sum(axis=0).argmin())])
    while len(open_set.open) < k:
        open_set.grow()
    open_set.descend(FINE_SLACK / k, (ACTIVITY, 0))
    search = BranchAndBound(costs, open_set.choice(), _is_whole(costs))
    search.floor = float(_first_bounds(costs)[k - 1])
    effort = _allowance(costs, EXACT_FOR_ONE_K)
    if not search.settled:
        search.begin(10, effort)
    _finish([search], effort)
    return search.optimum()


def _allowance(costs: Floats, exact_up_to: int) -> Effort:
    return Effort(
        ACTIVITY, STEPS_TO_BE_EXACT if len(costs) <= exact_up_to else STEPS + 2 * costs.size
    )


def _finish(searches: list[BranchAndBound], effort: Effort) -> None:
    """Take turns, so that one hard k does not use up the effort of the easy ones."""
    while not effort.exhausted and (searches := [s for s in searches if not s.settled]):
        for search in searches:
            if not effort.exhausted:
                search.advance(effort)


def _first_bounds(costs: Floats) -> Floats:
    """For each k: a place that is not open pays at least for its nearest neighbour."""
    neighbours = np.sort(np.partition(costs, 1, axis=1)[:, 1])
    bounds: Floats = np.append(neighbours.cumsum()[-2::-1], 0)
    bounds[0] = costs.sum(axis=0).min()
    return bounds * (1 - TIE / 10)


def _raise_floors(searches: list[BranchAndBound], bounds: Floats) -> None:
    for search, bound in zip(searches, bounds.tolist(), strict=True):
        search.floor = max(search.floor, bound)


def _is_whole(costs: Floats) -> bool:
    """Are all sums whole and exact, so that a better set is better by 1?"""
    return bool(costs.max() * len(costs) < 2**53 and (costs == np.rint(costs)).all())


def _try_every_set(costs: Floats) -> list[Optimum]:
    """A set is the bits of a number, the first place highest: so the last of equals is earliest."""
    size = len(costs)
    nearest = np.empty((size, 1 << size))
    nearest[:, 0] = np.inf
    for bit in range(size):
        without, column = nearest[:, : 1 << bit], costs[:, size - 1 - bit, None]
        np.minimum(without, column, out=nearest[:, 1 << bit : 2 << bit])
    sums = nearest.sum(axis=0)
    optima = []
    for sets in _sets_by_size(size):
        best = int(sets[sums[sets].argmin()])
        members = [place for place in range(size) if best >> (size - 1 - place) & 1]
        optima.append(Optimum.exactly(float(sums[best]), np.array(members)))
    return optima


@cache
def _sets_by_size(size: int) -> list[Indices]:
    sets = np.arange(1 << size)[::-1]
    return [sets[np.bitwise_count(sets) == k] for k in range(1, size + 1)]
