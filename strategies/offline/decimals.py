"""Floats as the decimals that print them, so that 0.1 + 0.2 is on a rung of 0.3."""

import math
from collections.abc import Sequence
from decimal import Context, Decimal

import numpy as np
from numpy.typing import NDArray

MOST_DIGITS = 15  # a float holds any decimal of so many
POWERS_OF_TEN = np.array([float(10**places) for places in range(23)])  # all that are exact floats

_ALL_DIGITS = Context(prec=400)


def decimal_scales(rows: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each row, the least power of ten that makes it whole; 0 if that takes too many digits.

    >>> decimal_scales(np.array([[3, 4], [1.2, 0.25], [1 / 3, 0]])).tolist()
    [1.0, 100.0, 0.0]
    """

    def whole(part: NDArray[np.float64], scale: NDArray[np.float64]) -> NDArray[np.bool]:
        return np.asarray((np.rint(part * scale) / scale == part).all(axis=1))

    scales = np.zeros(len(rows))
    room = np.searchsorted(-(10**MOST_DIGITS) / POWERS_OF_TEN, -abs(rows).max(axis=1, initial=0))
    left = np.flatnonzero(whole(rows, POWERS_OF_TEN[np.maximum(room - 1, 0), None]))
    for scale in POWERS_OF_TEN:
        if len(left):
            done = whole(rows[left], scale)
            scales[left[done]], left = scale, left[~done]
    return scales


def sum_as_written(values: Sequence[float]) -> float:
    units, exponent = in_whole_units(values)
    return not_below(sum(units), exponent)


def in_whole_units(lengths: Sequence[float]) -> tuple[list[int], int]:
    """The lengths, as they are written, in units of 10^exponent."""
    written = [Decimal(str(length)) for length in lengths]
    exponent = min(int(length.as_tuple().exponent) for length in written)
    return [int(length.scaleb(-exponent, _ALL_DIGITS)) for length in written], exponent


def not_below(units: int, exponent: int) -> float:
    """The least float that is written as at least this: what is past a rung stays past it."""
    exact = Decimal(units).scaleb(exponent, _ALL_DIGITS)
    near = float(exact)
    return near if Decimal(str(near)) >= exact else math.nextafter(near, math.inf)
