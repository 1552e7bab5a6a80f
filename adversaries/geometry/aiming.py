"""Choosing a next point by trying a few that lie a rung away from earlier ones."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product

from adversaries.adversary import Table
from adversaries.geometry.points import KM_PER_DEGREE, Spot, hung_from, in_a_plane
from adversaries.inputs import Move, Settings, tidy
from strategies.ladder import Ladder

MOST_TRIES = 16
QUICK_TO_SCORE = 40  # points
LONGEST_STEP = 1e90  # well inside the range of a move
EXACT_BELOW = 1e12  # whole rungs keep all their digits up to here
ROOMY = 16  # a length that is easy to read and to click


def just_past(rung: float) -> float:
    """A little more, in few digits.

    >>> just_past(8), just_past(2048)
    (8.01, 2050.0)
    """
    return tidy(rung + 0.6 * 10 ** (math.floor(math.log10(rung)) - 2), 3)


def just_short_of(rung: float, settings: Settings) -> float:
    """The rung itself where sums of it are exact; else a little less."""
    if rung % 1 == 0 and rung < EXACT_BELOW and settings["space"] != "globe":
        return rung
    return tidy(rung - 0.6 * 10 ** (math.floor(math.log10(rung)) - 3), 4)


def roomy_level(ladder: Ladder) -> int:
    return ladder.level_of(ROOMY)


def steps_from(anchor: int, length: float, moves: Sequence[Move], settings: Settings) -> list[Move]:
    """The points at this distance from an earlier one, along the first two axes."""
    length = min(length, LONGEST_STEP)
    if settings["space"] == "matrix":
        return [hung_from(anchor, length, moves)]
    start = moves[anchor]
    if settings["space"] == "globe":
        north, east = start
        step = length / KM_PER_DEGREE
        across = [(north, (east + way + 180) % 360 - 180) for way in (step, -step)]
        return [*across, *((north + way, east) for way in (step, -step) if abs(north + way) <= 90)]
    return [
        (*start[:axis], tidy(start[axis] + way), *start[axis + 1 :])
        for axis, way in product(range(min(2, len(start))), (length, -length))
    ]


def aim(
    opening: Sequence[Spot], tries: Callable[[Table], Iterable[Move]], size: int, table: Table
) -> Iterator[Move]:
    """Play the opening for as long as the table follows it, and then the best of some tries."""
    plan = in_a_plane(opening, (), table.settings)
    for _ in range(size):
        made = len(table.moves)
        on_course = made < len(plan) and list(table.moves) == plan[:made]
        yield plan[made] if on_course else _most_harmful(tries(table), table)


def _most_harmful(tries: Iterable[Move], table: Table) -> Move:
    """The try that leaves the highest ratio; the first, if scoring would take long."""
    played = set(table.moves)
    distinct = list(dict.fromkeys(tries))
    fresh = [move for move in distinct if move not in played] or distinct
    if len(table.moves) > QUICK_TO_SCORE or table.budget < 2 * MOST_TRIES:
        return fresh[0]
    if len(fresh) > MOST_TRIES:
        fresh = [*table.rng.sample(fresh[:-4], MOST_TRIES - 4), *fresh[-4:]]
    return max(fresh, key=lambda move: round(table.score([*table.moves, move]), 9))
