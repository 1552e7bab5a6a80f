"""Jobs for min-sum scheduling. A move is a release, a length and a weight.

victim   one job so heavy that the ratio is its end over its end in the optimum
filler   a job of next to no weight, there to keep a machine from the victim
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from adversaries.adversary import (
    Adaptive,
    Adversary,
    AtRandom,
    Count,
    Exchange,
    Table,
    base_of,
    rest_of,
)
from adversaries.inputs import Inputs, Move, Settings, nudge, tidy
from strategies.ladder import Ladder
from strategies.minsum import Start
from strategies.numerics import MOST_UNITS, TOLERANCE
from strategies.strategy import Strategy

MOST_IN_A_CROWD = 1000
LEAST_WEIGHT, MOST_WEIGHT = 1e-99, 1e99  # inside the range of a move
LIGHT, HEAVY = 1e-12, 1e12  # weights far enough apart that one job outweighs a crowd
VICTIM_WEIGHT = 1e6  # enough beside a filler or two
HIGHEST_RUNG = 1e11  # in units: twelve digits still hold a tenth of a unit past it
CLEAR_LEAD = 1e-4  # in ratio, for a plan to be preferred to an earlier, simpler one


class JobInputs(Inputs):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        unit = settings["unit"]
        release = rng.choice((0, 1, 1, 1)) * round(2 ** rng.uniform(0, 6), 1)
        length = round(2 ** rng.uniform(0, 5), 1)
        weight = tidy(10 ** rng.uniform(0, 2), 1)
        return (tidy(unit * release), max(unit, tidy(unit * length)), weight)

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        release, length, weight = moves[index]
        other = rng.choice(moves)
        match rng.randrange(8):
            case 0 | 1:
                release = nudge(rng, release or settings["unit"])
            case 2:
                release = rng.choice((0, other[0], nudge(rng, other[0] + other[1])))
            case 3 | 4:
                length = nudge(rng, length)
            case 5:
                length = nudge(rng, rng.choice((settings["unit"], *other[:2])))
            case 6:
                weight = min(HEAVY, max(LIGHT, weight * 10 ** rng.gauss(0, 1.5)))
            case _:
                factor = nudge(rng, rng.choice((0.5, 1, 2)))
                release, length = release * factor, length * factor
        return (release, max(settings["unit"], length), weight)


def _ambush(table: Table, rung: float, hair: float, weight: float) -> Iterator[list[Move]]:
    """Ways to make a victim miss the phase at this rung, with the fewest fillers for each."""
    base, unit = base_of(table.strategy), table.settings["unit"]
    late, light = tidy(rung + hair), tidy(1 / weight)
    too_long = tidy((base - 1) * rung + hair)
    for victim in ((late, unit, weight), (0, too_long, weight)):
        yield [victim]
        # A shade short, so that rounding cannot push a filler out of the phase.
        gap = ((base - 1) * base * rung - victim[1]) * (1 if base % 1 == 0 else 1 - TOLERANCE)
        filler, half = (late, tidy(gap), light), (late, tidy(gap / 2), light)
        # On several machines the others need a whole phase of work, or the victim would go there.
        others = [(late, tidy(gap + victim[1]), light)] * (table.settings["machines"] - 1)
        yield [*others, filler, victim]
        yield [*others, half, victim, half]
    # A strategy with no phases is caught by a long job that it starts just before the victim comes.
    yield [*[(rung, tidy(base * rung), light)] * table.settings["machines"], (late, unit, weight)]


def _legal(plan: Sequence[Move], table: Table) -> bool:
    unit = table.settings["unit"]
    longest = unit * MOST_UNITS
    return all(
        release <= longest and unit <= length <= longest and LEAST_WEIGHT < weight < MOST_WEIGHT
        for release, length, weight in plan
    )


def _best(plans: Sequence[list[Move]], table: Table) -> list[Move]:
    """The first of the legal plans that no other clearly beats."""
    plans = [plan for plan in plans if _legal(plan, table)]
    scores = [table.score(plan) for plan in plans]
    good = (
        plan for plan, score in zip(plans, scores, strict=True) if score >= max(scores) - CLEAR_LEAD
    )
    return next(good, [])


@dataclass(frozen=True)
class Rungs(Adversary):
    """Make a heavy job just miss a phase, again and again."""

    size: Count = 6

    def play(self, table: Table) -> Iterator[Move]:
        unit, goal = table.settings["unit"], len(table.moves) + self.size
        ladder = Ladder(base_of(table.strategy), unit=unit)
        while len(table.moves) < goal and (plan := self._next_ambush(table, ladder)):
            yield from plan[: goal - len(table.moves)]

    def _next_ambush(self, table: Table, ladder: Ladder) -> list[Move]:
        unit, moves = ladder.unit, list(table.moves)
        # An ambush that was left half made is taken up again, so that hints add up to one.
        for kept in range(max(0, len(moves) - table.settings["machines"] - 1), len(moves) + 1):
            before, begun = moves[:kept], moves[kept:]
            reach = max((release + length for release, length, _ in before), default=4 * unit)
            rung = ladder.rung(ladder.level_of(2 * reach))
            weight = 10.0 ** math.ceil(math.log10(100 * max((m[2] for m in before), default=1)))
            plans = list(_ambush(table, rung, unit / 10, weight))
            if any(plan[: len(begun)] == begun for plan in plans):
                plan = _best(plans, table)
                if plan[: len(begun)] == begun and len(plan) > len(begun):
                    return plan[len(begun) :]
        return []


@dataclass(frozen=True)
class Fillers(Adversary):
    """Delay one heavy job at a high rung, with a filler or two.

    `size` is the level of the phase: the higher, the nearer the ratio comes to its limit.
    """

    size: Count = 20

    def play(self, table: Table) -> Iterator[Move]:
        base, unit = base_of(table.strategy), table.settings["unit"]
        level = min(self.size, max(0, int(math.log(HIGHEST_RUNG, base)) - 2))
        rung = Ladder(base, unit=unit).rung(level)
        plans = list(_ambush(table, rung, unit / 10, VICTIM_WEIGHT))
        yield from rest_of(_best(plans, table), table)


@dataclass(frozen=True)
class Crowd(Adversary):
    """Fill a heavy job's phase with small jobs, at any offset."""

    size: Count = 150

    def play(self, table: Table) -> Iterator[Move]:
        # A small crowd shows which layout works, for a fraction of the effort.
        trials = self._layouts(table, min(self.size, 12) - 1)
        if best := _best(trials, table):
            plan = self._layouts(table, min(self.size, MOST_IN_A_CROWD) - 1)[trials.index(best)]
            yield from rest_of(plan if _legal(plan, table) else best, table)

    @staticmethod
    def _layouts(table: Table, fillers: int) -> list[list[Move]]:
        base, unit = base_of(table.strategy), table.settings["unit"]
        ladder = Ladder(base, unit=unit)
        rung = ladder.rung(ladder.level_of(10_000 * unit))
        late, too_long = tidy(rung + unit), tidy((base - 1) * rung + unit)
        layouts: list[list[Move]] = []
        for victim in ((late, unit, HEAVY), (0, too_long, HEAVY)):
            gap = (base - 1) * base * rung * table.settings["machines"] - victim[1]
            length = tidy(unit * max(1, gap / unit // max(1, fillers)))
            # Heavier fillers are packed first, so every second one falls on each side.
            crowd: list[Move] = [(late, length, 2 * fillers - rank) for rank in range(fillers)]
            layouts += [[victim], [*crowd, victim], [*crowd[::2], victim, *crowd[1::2]]]
        return layouts


@dataclass(frozen=True)
class AdaptiveJobs(Adaptive):
    """Offer a long job; if it starts early, send heavy ones.

    Started at time S, a job of length p ends at S + p, where the optimum has p. Heavy jobs
    released just after S also end at about S + p, where the optimum has S. One ratio is at least 2
    (Hoogeveen and Vestjens).
    """

    size: Count = 2

    def wishes(self, strategy: Strategy) -> Settings:
        return {"machines": 1}

    def opening(self, settings: Settings) -> Sequence[Move]:
        return [(0, tidy(1000 * max(1, self._short_jobs) * settings["unit"]), 1)]

    def revise(
        self, settings: Settings, moves: Sequence[Move], past: Sequence[Exchange], action: Any
    ) -> Sequence[Move] | None:
        if len(moves) > 1 or not isinstance(action, Start) or not self._short_jobs:
            return None
        unit, length, start = settings["unit"], moves[0][1], past[-1].reply.time
        if start >= length - unit * (self._short_jobs + 1) / 4:
            return None
        return [*moves, *[(tidy(start + unit / 100), unit, 1_000_000)] * self._short_jobs]

    @property
    def _short_jobs(self) -> int:
        return min(self.size, MOST_IN_A_CROWD) - 1


INPUTS = JobInputs()
ADVERSARIES: dict[str, type[Adversary]] = {
    "rungs": Rungs,
    "random": AtRandom,
    "fillers": Fillers,
    "crowd": Crowd,
    "adaptive": AdaptiveJobs,
}
