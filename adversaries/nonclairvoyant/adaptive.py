"""The lower bound of Motwani, Phillips and Torng: 2 − 2/(n+1) against any deterministic strategy.

Let no job end until some time T, then make each a hair longer than what it has had. All n jobs end
after T, so the cost is over nT. The lengths add up to about T, so shortest first costs at most
about (n+1)T/2, and less if they differ. That slack pays for the hairs.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from adversaries.adversary import Adaptive, Count, Exchange
from adversaries.inputs import Move, Settings, tidy
from strategies.effort import report
from strategies.nonclairvoyant import Rotate
from strategies.offline.metric import Floats, Indices

ENDLESS = 10**9  # in units: a length that is always taken back before a job gets there
TIE = 1e-13  # the goal can be met exactly, so rounding must not hide that
LEAST_SLICE = 1e-20  # in units: a slice of 0 has no logarithm

Moment = tuple[Floats, float]  # what each job has had, and the size of the slice just given


@dataclass(frozen=True)
class AdaptiveLengths(Adaptive):
    """Let no job end, until the moment when it hurts most that all were almost done."""

    size: Count = 20

    def opening(self, settings: Settings) -> Sequence[Move]:
        return [(ENDLESS * settings["unit"],)] * self.size

    def revise(
        self, settings: Settings, moves: Sequence[Move], past: Sequence[Exchange], action: Any
    ) -> Sequence[Move] | None:
        unit = settings["unit"]
        endless = float(ENDLESS * unit)
        if moves[0][0] != endless:
            return None  # the lengths are settled
        last_chance = isinstance(action, Rotate) or (action.until or endless) >= endless / 2
        # Looking ever more rarely keeps a long dialogue from taking quadratic time.
        if not last_chance and len(past) % (1 + len(past) // 64):
            return None
        had = np.zeros(self.size)
        for earlier, _ in past:
            had[np.array(earlier.jobs, dtype=np.intp)] = earlier.until
        goal = 2 - 2 / (self.size + 1)
        for received, last_slice in _moments(had, action, unit):
            lengths = np.maximum(unit, received + unit * self._hair(last_slice / unit))
            if _ratio_at_least(received, lengths) >= goal * (1 - TIE):
                return [(_written(*pair, unit),) for pair in zip(lengths, received, strict=True)]
        return None

    def _hair(self, last_slice: float) -> float:
        """A round number that the slack pays for, either just before a slice or just after it."""
        return 10.0 ** math.floor(
            math.log10(min(1, max(LEAST_SLICE, last_slice)) / (self.size + 1))
        )


def _ratio_at_least(received: Floats, lengths: Floats) -> float:
    """Whatever the strategy does next: the best it can do is the least remainder first."""
    cost = len(lengths) * received.sum() + np.sort(lengths - received).cumsum().sum()
    return float(cost / np.sort(lengths).cumsum().sum())


def _moments(had: Floats, action: Any, unit: float) -> Iterator[Moment]:
    """Moments at which to stop this action, in order of time."""
    if not isinstance(action, Rotate):
        until = math.inf if action.until is None else float(action.until)
        yield from _moments_in_round(had, np.array(action.jobs, dtype=np.intp), until, unit)
        return
    size = float(action.slice)
    for doublings in count():
        report("the adversary is thinking", 0)
        start = had + (2**doublings - 1) * size
        if start.max() > ENDLESS * unit / 2:
            return
        yield from _moments_in_round(start, np.arange(len(had)), start + size, unit, size)


def _moments_in_round(
    had: Floats, jobs: Indices, until: Floats | float, unit: float, size: float = math.inf
) -> Iterator[Moment]:
    goals = np.maximum(had, np.minimum(until, 0.75 * ENDLESS * unit))
    first = jobs[0]
    size = min(size, goals[first] - had[first]) or size
    yield had, size
    # A long slice is cut short, so that the lengths stay small.
    received, extra = had.copy(), unit
    while had[first] + extra < goals[first]:
        received[first] = had[first] + extra
        yield received, extra
        extra *= 2
    for served in (*(2**power for power in range((len(jobs) - 1).bit_length())), len(jobs)):
        received[jobs[:served]] = goals[jobs[:served]]
        yield received, size


def _written(length: float, received: float, unit: float) -> float:
    return max(unit, tidy(length, 15), math.nextafter(received, math.inf))
