"""Non-clairvoyant scheduling (survey §5): share one machine among jobs of unknown length.

given    `Jobs`: how many there are, numbered from 0, and the least length possible
action   `Run` or `Rotate`
reply    the jobs that finished, as {job: length}; the dialogue ends with the last of them
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass

from strategies.coins import Coins
from strategies.strategy import LadderStrategy, Strategy


@dataclass(frozen=True)
class Jobs:
    count: int
    unit: float


@dataclass(frozen=True)
class Run:
    """Run each job in turn until it has had `until` in total, or with None until it ends."""

    jobs: Sequence[int]
    until: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "jobs", tuple(self.jobs))


@dataclass(frozen=True)
class Rotate:
    """Give the unfinished jobs a slice each, in order of arrival, round after round to the end."""

    slice: float


Slices = Generator[Run | Rotate, dict[int, float], None]


@dataclass(frozen=True)
class Doubling(LadderStrategy):
    """In round l, bring every unfinished job up to d(l) in total (the survey's GeomRR).

    Of two jobs, the shorter delays the longer by its own length u, as in the optimum,
    and the longer delays the shorter by less than b·u.
    Ratio 1 + b; O(log u) rounds of O(n) for lengths up to u. Survey §5; Motwani, Phillips, Torng.
    """

    @property
    def bound(self) -> float:
        return 1 + self.base

    def play(self, given: Jobs, coins: Coins) -> Slices:
        unfinished = list(range(given.count))
        for rung in self.ladder(coins, given.unit).rungs():
            order = coins.shuffled(unfinished) if self.randomized else unfinished
            finished = yield Run(order, until=rung)
            if finished:
                unfinished = [job for job in unfinished if job not in finished]


@dataclass(frozen=True)
class Randomized(Doubling):
    """The same on a ladder shifted at random, with each round in a random order.

    Ratio 1 + (b²−1)/(2b ln b).
    """

    randomized = True

    @property
    def bound(self) -> float:
        return 1 + (self.base**2 - 1) / (2 * self.base * math.log(self.base))


class RoundRobin(Strategy):
    """Give each unfinished job one unit of time, round after round.

    Ratio 2 on whole lengths, and else 3; O(u) rounds, in one action. Survey §5.
    """

    bound = 3
    bound_on_whole_lengths = 2
    claim = 2

    def play(self, given: Jobs, coins: Coins) -> Slices:
        yield Rotate(given.unit)


class FirstCome(Strategy):
    """Run each job to its end, in order of arrival.

    No bound; O(n), in one action.
    """

    def play(self, given: Jobs, coins: Coins) -> Slices:
        yield Run(range(given.count))


STRATEGIES: dict[str, type[Strategy]] = {
    "doubling": Doubling,
    "randomized": Randomized,
    "round-robin": RoundRobin,
    "first-come": FirstCome,
}
