"""Preemptive scheduling on related machines (survey §7): place each job before seeing the next.

given    `Machines`: their speeds, and the size of the first job
action   `Place` the waiting job, or begin a `Phase`
reply    the size of the job that is waiting now; the dialogue ends when the last is placed
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from strategies.coins import Coins
from strategies.ladder import bidding_bound
from strategies.offline.machines.in_time import InTime, Piece, exact, grains
from strategies.strategy import LadderStrategy, Strategy


@dataclass(frozen=True)
class Machines:
    speeds: tuple[float, ...]
    first_size: float


@dataclass(frozen=True)
class Secret(Machines):
    """What `ToldOptimum` alone is given."""

    optimum: Fraction


@dataclass(frozen=True)
class Place:
    """Run the waiting job in these pieces, each (machine, start, end), for good."""

    pieces: Sequence[Piece]

    def __post_init__(self) -> None:
        object.__setattr__(self, "pieces", tuple(map(tuple, self.pieces)))


@dataclass(frozen=True)
class Phase:
    """Promise to place jobs between the end of the last phase and this `end`, until the next."""

    end: float


Placements = Generator[Place | Phase, float, None]


@dataclass(frozen=True)
class Doubling(LadderStrategy):
    """Guess the makespan, fill a phase of that length by InTime, and guess again when it is full.

    A phase turns a job away only if the optimum is longer than the phase. So the phases are
    bids, and the optimum is the threshold.
    Ratio b²/(b−1); one `InTime.place` a job, and one a phase. Survey §7; Ebenlendr and Sgall.
    """

    @property
    def bound(self) -> float:
        return bidding_bound(self.base, self.randomized)

    def play(self, given: Machines, coins: Coins) -> Placements:
        size, start = given.first_size, Fraction(0)
        unit = exact(size) / exact(max(given.speeds))
        for rung in self.ladder(coins).rungs():
            length = exact(rung) * unit
            phase = InTime(given.speeds, start, length)
            start += length
            yield Phase(end=float(start))
            while pieces := phase.place(size):
                size = yield Place(pieces)


@dataclass(frozen=True)
class Randomized(Doubling):
    """The same on a ladder shifted at random, so that nobody can aim just past a phase.

    Ratio b/ln b.
    """

    base: float = math.e
    randomized = True


class ToldOptimum(Strategy):
    """Be told the final optimum, and fill one phase of that length by InTime.

    Ratio 1; one `InTime.place` a job. Survey §7; Ebenlendr and Sgall.
    """

    bound = 1

    def play(self, given: Secret, coins: Coins) -> Placements:
        phase = InTime(given.speeds, Fraction(0), given.optimum)
        size = yield Phase(end=float(given.optimum))
        while pieces := phase.place(size):
            size = yield Place(pieces)


class Greedy(Strategy):
    """Run each job whole, on the machine where it would end first.

    No bound; O(m) a job, on m machines.
    """

    def play(self, given: Machines, coins: Coins) -> Placements:
        # Whole grains, so that a tie is a tie and the first machine wins it.
        speeds = [grains(speed) for speed in given.speeds]
        loads, size = [0] * len(speeds), grains(given.first_size)
        while True:
            ends = [(load + size) / speed for load, speed in zip(loads, speeds, strict=True)]
            best = ends.index(min(ends))
            start = loads[best] / speeds[best]
            loads[best] += size
            size = grains((yield Place([(best, start, ends[best])])))


STRATEGIES: dict[str, type[Strategy]] = {
    "doubling": Doubling,
    "randomized": Randomized,
    "told-optimum": ToldOptimum,
    "greedy": Greedy,
}
