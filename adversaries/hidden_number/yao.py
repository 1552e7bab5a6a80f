"""Yao's principle: if every fixed strategy does badly on a random input, coins cannot help."""

import math
from collections.abc import Sequence
from itertools import pairwise

from strategies.series import RIGHT
from strategies.universe import Universe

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
