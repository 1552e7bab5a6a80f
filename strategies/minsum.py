"""Min-sum scheduling (survey §6; Hall, Schulz, Shmoys and Wein).

Jobs are released over time, and one that has started runs to its end. The cost is the sum of
weight × completion time. A strategy hears of a job at its release, and acts when a machine is idle.

given    the `Shop`
action   `Start` or `Wait`; or `Waive`
reply    the `News`; the dialogue ends when the last job starts
phase    the time from one rung to the next
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from itertools import accumulate, count
from typing import ClassVar, NamedTuple

from strategies.coins import Coins
from strategies.errors import BadInput
from strategies.offline.minsum.packing import Load, Packing, pack, pack_rounded
from strategies.strategy import LadderStrategy, Strategy

LEAST_RISE = 1e-13  # of a rung, before a phase is packed anew: so the offset always moves on


@dataclass(frozen=True)
class Shop:
    machines: int
    unit: float


class Job(NamedTuple):
    """Jobs are numbered from 0 as they are released, so a number tells nothing of those to come.

    `waiting.insert(job.place, job)` keeps the waiting jobs in the order of the moves.
    """

    number: int
    release: float
    length: float
    weight: float
    place: int


class News(NamedTuple):
    """The time now, and the jobs released since the last reply."""

    time: float
    released: tuple[Job, ...]


@dataclass(frozen=True)
class Start:
    """Start a job now, on this machine or on any idle one. Time runs on until a machine is idle."""

    job: int
    machine: int | None = None


@dataclass(frozen=True)
class Wait:
    """Let time run until then, or until the next release if that is sooner.

    No further job is ever promised, so `until` can be left out only while none is waiting.
    """

    until: float | None = None


@dataclass(frozen=True)
class Waive:
    """Give up the bound on this input: a packing could not be proven the heaviest."""


Scheduling = Generator[Start | Wait | Waive, News, None]


class Dispatcher:
    """Starts jobs and waits, and keeps the time and the waiting jobs in the order of the moves."""

    def __init__(self) -> None:
        self.now: float = 0
        self.waiting: list[Job] = []
        self._numbers: list[int] = []  # of the same jobs: much quicker to search

    def wait(self, until: float | None = None) -> Scheduling:
        self._hear((yield Wait(until)))

    def sleep(self, until: float) -> Scheduling:
        """Wait, whatever is released meanwhile."""
        while self.now < until:
            self._hear((yield Wait(until)))

    def start(self, job: Job, machine: int | None = None) -> Scheduling:
        place = self._numbers.index(job.number)
        del self.waiting[place], self._numbers[place]
        self._hear((yield Start(job.number, machine)))

    def run(self, queues: Sequence[Sequence[Job]]) -> Scheduling:
        """Run each machine's queue from now on, without gaps."""
        plan = []
        for machine, queue in enumerate(queues):
            starts = accumulate((job.length for job in queue), initial=float(self.now))
            plan += [(start, machine, job) for job, start in zip(queue, starts, strict=False)]
        for start, machine, job in sorted(plan, key=lambda entry: entry[0]):
            yield from self.sleep(start)
            yield from self.start(job, machine)

    def _hear(self, news: News) -> None:
        self.now = news.time
        for job in news.released:
            self.waiting.insert(job.place, job)
            self._numbers.insert(job.place, job.number)


def smith_ratio(job: Job) -> float:
    return job.length / job.weight


def cost_from_zero(jobs: Sequence[Job]) -> float:
    ends = accumulate(job.length for job in jobs)
    return math.fsum(job.weight * end for job, end in zip(jobs, ends, strict=True))


@dataclass(frozen=True)
class Doubling(LadderStrategy):
    """In each phase, run the heaviest set of waiting jobs that fits it.

    All that the optimum has finished by d(l) fits the phase from d(l) to d(l+1), so the strategy
    is never more than one rung behind in weight.
    Ratio b²; one `pack` a phase, and if that is cut off the bound is waived. Survey §6.
    """

    one_machine: ClassVar[bool] = False

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.base < 2:
            raise BadInput(
                f"the base must be at least 2 here, not {self.base}: "
                "a phase has to be as long as all the time before it"
            )

    @property
    def bound(self) -> float:
        return self.base**2

    @property
    def stretch(self) -> float:
        """The phase of the rung d starts at this times d."""
        return 1

    def play(self, given: Shop, coins: Coins) -> Scheduling:
        ladder, dispatcher = self.ladder(coins, given.unit), Dispatcher()
        ends: list[float] = []
        for level in count():
            rung = ladder.rung(level)
            if not dispatcher.waiting:
                yield from dispatcher.wait()
            # Rounding may carry a full phase a hair past its end.
            yield from dispatcher.sleep(max([self.stretch * rung, *ends]))
            ready = [job for job in dispatcher.waiting if job.release <= rung]
            if not ready:
                continue
            packing = self.pack([(job.length, job.weight) for job in ready], given.machines, rung)
            if not packing.heaviest:
                yield Waive()
            ladder.reaches(level, max(packing.steady_below, rung * (1 + LEAST_RISE)))
            queues = [self.order([ready[place] for place in share]) for share in packing.shares]
            ends = [sum((job.length for job in queue), float(dispatcher.now)) for queue in queues]
            yield from dispatcher.run(queues)

    def pack(self, jobs: Sequence[Load], machines: int, rung: float) -> Packing:
        return pack(jobs, machines, rung, self.base, look_ahead=self.randomized)

    def order(self, jobs: list[Job]) -> list[Job]:
        """The order of one machine's jobs in a phase. They come in the order of the moves."""
        return jobs


@dataclass(frozen=True)
class Randomized(Doubling):
    """The same on a ladder shifted at random.

    Ratio b(b−1)/ln b. Survey §6; Chakrabarti and others.
    """

    randomized = True

    @property
    def bound(self) -> float:
        return self.base * (self.base - 1) / math.log(self.base)


@dataclass(frozen=True)
class TwoWay(Doubling):
    """Run each phase's jobs in order of arrival or in reverse, whichever is cheaper.

    On average over the two, a job ends half its own length after the middle of the batch.
    Ratio (b²+b+1)/2; O(n) more a phase. Survey §6, whose 3 leaves out that half length.
    """

    one_machine = True

    @property
    def bound(self) -> float:
        return (self.base**2 + self.base + 1) / 2

    @property
    def claim(self) -> float | None:
        return 3 if self.base == 2 else None

    def order(self, jobs: list[Job]) -> list[Job]:
        return min(jobs, jobs[::-1], key=cost_from_zero)


@dataclass(frozen=True)
class TwoWayRandomized(TwoWay):
    """Two-way on a ladder shifted at random.

    Ratio (b²−1)/(2 ln b) + 1/2.
    """

    randomized = True

    @property
    def bound(self) -> float:
        return (self.base**2 - 1) / (2 * math.log(self.base)) + 1 / 2

    @property
    def claim(self) -> float | None:
        return 3 / (2 * math.log(2)) if self.base == 2 else None


@dataclass(frozen=True)
class Smith(Doubling):
    """Run each phase's jobs by Smith's rule: least length/weight first.

    That order is optimal, so the time spent inside phases costs no more than the whole optimum.
    Ratio b + 1; O(n log n) more a phase. The phases of survey §6.
    """

    one_machine = True

    @property
    def bound(self) -> float:
        return self.base + 1

    def order(self, jobs: list[Job]) -> list[Job]:
        return sorted(jobs, key=smith_ratio)


@dataclass(frozen=True)
class SmithRandomized(Smith):
    """Smith's rule on a ladder shifted at random.

    Ratio 1 + (b−1)/ln b.
    """

    randomized = True

    @property
    def bound(self) -> float:
        return 1 + (self.base - 1) / math.log(self.base)


@dataclass(frozen=True)
class DualPack(Smith):
    """Pack rounded lengths, in polynomial time, and stretch every phase by 1 + epsilon.

    Ratio (1+ε)b + 1; one `pack_rounded` a phase. Survey §6.
    """

    epsilon: float = 0.1

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0.001 <= self.epsilon <= 1000:
            raise BadInput(f"epsilon must be from 0.001 to 1000, not {self.epsilon}")

    @property
    def bound(self) -> float:
        return self.stretch * self.base + 1

    @property
    def stretch(self) -> float:
        return 1 + self.epsilon

    def pack(self, jobs: Sequence[Load], machines: int, rung: float) -> Packing:
        return pack_rounded(jobs, rung, self.base, self.epsilon)


class DelayedSmith(Strategy):
    """Smith's rule, but start no job before a time equal to its length (Anderson and Potts).

    Ratio 2; O(n) an action. Cited in survey §6.
    """

    bound = 2
    one_machine = True

    def play(self, given: Shop, coins: Coins) -> Scheduling:
        dispatcher = Dispatcher()
        while True:
            job = min(
                dispatcher.waiting, key=lambda job: (smith_ratio(job), job.length), default=None
            )
            if job is None:
                yield from dispatcher.wait()
            elif job.length <= dispatcher.now:
                yield from dispatcher.start(job)
            else:
                yield from dispatcher.wait(until=job.length)


class Greedy(Strategy):
    """Whenever a machine is idle, start the waiting job of least length/weight.

    No bound; O(n) an action.
    """

    def play(self, given: Shop, coins: Coins) -> Scheduling:
        dispatcher = Dispatcher()
        while True:
            if dispatcher.waiting:
                yield from dispatcher.start(min(dispatcher.waiting, key=smith_ratio))
            else:
                yield from dispatcher.wait()


STRATEGIES: dict[str, type[Strategy]] = {
    "doubling": Doubling,
    "randomized": Randomized,
    "two-way": TwoWay,
    "two-way-randomized": TwoWayRandomized,
    "smith": Smith,
    "smith-randomized": SmithRandomized,
    "dualpack": DualPack,
    "delayed-smith": DelayedSmith,
    "greedy": Greedy,
}
