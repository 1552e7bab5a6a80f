"""Sets of points as Python integers: bit i stands for point i."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray


def bitsets(table: NDArray[np.bool_]) -> list[int]:
    """
    >>> bitsets(np.array([[True, False, True], [False, True, False]]))
    [5, 2]
    """
    if table.shape[1] < 63:
        small: list[int] = (table @ (1 << np.arange(table.shape[1], dtype=np.int64))).tolist()
        return small
    packed = np.ascontiguousarray(np.packbits(table, axis=1, bitorder="little"))
    rows = packed.view(f"V{packed.shape[1]}").ravel().tolist()
    return [int.from_bytes(row, "little") for row in rows]


def lowest(points: int) -> int:
    return (points & -points).bit_length() - 1


def members(points: int) -> Iterator[int]:
    while points:
        bit = points & -points
        yield bit.bit_length() - 1
        points ^= bit
