"""Local search: exchange open facilities for closed ones while that pays."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain, combinations, islice
from typing import NamedTuple

import numpy as np

from strategies.effort import report
from strategies.offline.metric import Floats, Indices

MOST_EXCHANGE_WORK = 500_000_000  # table entries for one look at every k: 3 swaps on 100 places


class Choice(NamedTuple):
    """Some points, and the cost of opening them."""

    points: Indices
    cost: float


class OpenSet:
    """Open facilities, each in a slot, with what every single swap would save.

    gain[i]         what opening facility i saves
    loss[slot, i]   what closing the slot's facility costs once i is open

    Both are sums of terms ≥ 0, made afresh wherever a move touches them. So rounding neither
    builds up nor cancels, however far apart the scales are.
    """

    def __init__(self, costs: Floats, facilities: Iterable[int]) -> None:
        self.costs = costs
        self.open = list(facilities)
        self.steps = 0
        size = len(costs)
        self.slot, self._second_slot = np.zeros((2, size), dtype=np.intp)
        self.nearest, self.second = np.zeros((2, size))
        self._gain = np.zeros(size)
        self._loss = np.zeros((size, size))
        self._reassign(np.arange(size))

    @property
    def cost(self) -> float:
        return float(self.nearest.sum())

    def choice(self) -> Choice:
        return Choice(np.array(self.open), self.cost)

    def grow(self) -> None:
        """Open the facility that saves most."""
        self._gain[self.open] = -1
        self.open.append(int(self._gain.argmax()))
        self._reassign(np.flatnonzero(self.costs[:, self.open[-1]] < self.second))

    def swap(self, slot: int, facility: int) -> None:
        self.open[slot] = facility
        served = (self.slot == slot) | (self._second_slot == slot)
        self._reassign(np.flatnonzero(served | (self.costs[:, facility] < self.second)))

    def descend(self, share: float, progress: tuple[str, float]) -> None:
        """Make the best single swap, until none saves this share of the cost."""
        while True:
            report(*progress)
            loss = self._loss[: len(self.open)]
            self.steps += 20 + loss.size // 1000
            savings = self._gain - loss.min(axis=0)
            facility = int(savings.argmax())
            if savings[facility] <= share * self.cost:
                return
            self.swap(int(loss[:, facility].argmin()), facility)

    def _reassign(self, clients: Indices) -> None:
        table = self.costs[clients[:, None], self.open]
        rows, slots = np.arange(len(clients)), table.argmin(axis=1)
        touched = {*self.slot[clients].tolist(), *slots.tolist()}
        before, nearest = self.nearest[clients], table[rows, slots]
        table[rows, slots] = np.inf
        self.slot[clients], self.nearest[clients] = slots, nearest
        self._second_slot[clients], self.second[clients] = table.argmin(axis=1), table.min(axis=1)

        moved = before != nearest
        reach = np.maximum(before, nearest)[moved, None]
        stale = np.flatnonzero((self.costs[clients[moved]] < reach).any(axis=0))
        savings = self.nearest[:, None] - self.costs.take(stale, axis=1)
        self._gain[stale] = np.maximum(savings, 0, out=savings).sum(axis=0)
        self.steps += 80 + savings.size // 150
        for slot in touched:
            members = np.flatnonzero(self.slot == slot)
            detours = self.costs[members]
            np.minimum(detours, self.second[members, None], out=detours)
            detours -= self.nearest[members, None]
            self._loss[slot] = np.maximum(detours, 0, out=detours).sum(axis=0)
            self.steps += 15 + detours.size // 250


def local_optima(costs: Floats, swaps: int, slack: float) -> Iterator[Choice]:
    """For k = 1, 2, …, a set that no exchange of up to `swaps` betters by a share slack/k.

    Each starts from the one before it, so the costs never rise.
    """
    open_set = OpenSet(costs, [int(costs.sum(axis=0).argmin())])
    yield open_set.choice()
    for k in range(2, len(costs) + 1):
        progress = "swapping medians", math.log(k, len(costs)) / 2 + k / len(costs) / 2
        open_set.grow()
        open_set.descend(slack / k, progress)
        while better := next(_exchanges(open_set, swaps, slack / k, progress), None):
            open_set = OpenSet(costs, better)
            open_set.descend(slack / k, progress)
        yield open_set.choice()


def affordable_swaps(places: int, swaps: int) -> int:
    """The widest exchange, up to `swaps`, that can be tried in every way for every k."""
    work = 0
    for size in range(2, min(swaps, places // 2) + 1):
        work += places * math.comb(places - size + 1, size + 1)
        if work > MOST_EXCHANGE_WORK:
            return size - 1
    return swaps


def _exchanges(
    open_set: OpenSet, swaps: int, share: float, progress: tuple[str, float]
) -> Iterator[list[int]]:
    """The sets, 2 to `swaps` facilities away, that save this share of the cost."""
    costs, k, target = open_set.costs, len(open_set.open), open_set.cost * (1 - share)
    for size in range(2, min(swaps, k, len(costs) - k) + 1):
        in_slot = np.eye(k)[open_set.slot]
        by_facility = np.ascontiguousarray(costs.T)
        ways = combinations(sorted(set(range(len(costs))) - set(open_set.open)), size)
        while len(flat := np.fromiter(chain.from_iterable(islice(ways, 512)), np.intp)):
            report(*progress)
            newcomers = flat.reshape(-1, size)
            offered = by_facility[newcomers.T].min(axis=0)
            nearest = np.minimum(offered, open_set.nearest)
            room = target - nearest.sum(axis=1)
            # Closing several costs at least what closing each alone adds up to.
            losses = (np.minimum(offered, open_set.second) - nearest) @ in_slot
            for way in np.flatnonzero(np.sort(losses)[:, :size].sum(axis=1) < room):
                ranked = sorted(zip(losses[way].tolist(), open_set.open, strict=True))
                for leavers in _closings(ranked, size, room[way]):
                    report(*progress)
                    others = [f for f in open_set.open if f not in leavers]
                    others += newcomers[way].tolist()
                    if by_facility[others].min(axis=0).sum() < target:
                        yield others


def _closings(ranked: list[tuple[float, int]], size: int, room: float) -> Iterator[tuple[int, ...]]:
    """The sets of this many facilities whose losses, given in rising order, fit the room."""
    if not size:
        yield ()
        return
    for index, (loss, facility) in enumerate(ranked):
        if loss * size >= room:
            return
        for rest in _closings(ranked[index + 1 :], size - 1, room - loss):
            yield (facility, *rest)
