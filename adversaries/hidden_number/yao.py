"""Yao's principle: if every fixed strategy does badly on a random input, coins cannot help."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from adversaries.adversary import Adversary, Count, Table
from adversaries.inputs import Move
from strategies.errors import BadInput
from strategies.series import RIGHT
from strategies.universe import FARTHEST, Universe

SIZES_PER_DOUBLING = 32  # few enough that the best reply can be worked out up to 10^15


def hard_distribution(
    horizon: int, sides: Sequence[int] = (RIGHT,), universe: Universe | None = None
) -> dict[int, float]:
    """Chances of the places up to the horizon under which no scale is a better guess than another.

    Chance over size, summed from any size u upward, is in proportion to 1/u. So a try adds to the
    expected ratio in proportion to the factor by which it outgrows the last, wherever it is.

    >>> {place: round(chance, 2) for place, chance in hard_distribution(4).items()}
    {1: 0.24, 2: 0.16, 3: 0.12, 4: 0.48}
    """
    universe = universe or Universe()
    steps = math.ceil(SIZES_PER_DOUBLING * math.log2(horizon))
    grid = (min(horizon, round(2 ** (step / SIZES_PER_DOUBLING))) for step in range(steps + 1))
    sizes = sorted({int(universe.floor(size) or universe.above(0)) for size in grid})
    weights = {size: 1 - size / following for size, following in pairwise(sizes)} | {sizes[-1]: 1}
    total = len(sides) * math.fsum(weights.values())
    return {side * size: weight / total for side in sides for size, weight in weights.items()}


@dataclass(frozen=True)
class Drawing(Adversary):
    sides: ClassVar[Sequence[int]]

    size: Count = 12
    horizon: int = 1_000_000

    def __post_init__(self) -> None:
        if not isinstance(self.horizon, int) or not 1 <= self.horizon <= FARTHEST:
            raise BadInput(f"the horizon is a whole number from 1 to 10^15, not {self.horizon}")

    def play(self, table: Table) -> Iterator[Move]:
        chances = hard_distribution(self.horizon, self.sides, Universe(table.settings["universe"]))
        for place in table.rng.choices(list(chances), list(chances.values()), k=self.size):
            yield (place,)
