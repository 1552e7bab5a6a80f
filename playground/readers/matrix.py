"""Distance matrices: as moves, and closed under shortest paths."""

from collections.abc import Sequence

import numpy as np

from adversaries import Move
from playground.common.text import counted, number
from playground.readers.numerals import exact
from strategies.effort import report
from strategies.errors import BadInput
from strategies.numerics import ROUNDING, TOLERANCE
from strategies.offline.metric import Floats, Matrix

IF_POINTS = "; if these are coordinates, add --set space=points"
_BAND = 32


def to_moves(square: Floats) -> list[Move]:
    return [tuple(exact(row[: index + 1])) for index, row in enumerate(square)]


def is_triangle(moves: Sequence[Move]) -> bool:
    """Is each move the distances to the earlier points, and then 0?"""
    return all(len(move) == index + 1 and move[-1] == 0 for index, move in enumerate(moves))


def looks_like_one(square: Floats) -> bool:
    """Few lists of coordinates are symmetric, or have zeros on the diagonal and only there."""
    apart = np.count_nonzero(square > 0) == len(square) * (len(square) - 1)
    return not square.diagonal().any() and bool(apart or np.allclose(square, square.T))


def check_symmetry(square: Floats, advice: str = "") -> None:
    uneven = np.abs(square - square.T) > TOLERANCE * np.abs(square)
    if uneven.any():
        row, column = divmod(int(uneven.argmax()), len(square))
        raise BadInput(
            f"distances must be the same both ways, but row {row + 1}, column {column + 1} has "
            f"{number(square[row, column], 12)} and row {column + 1}, column {row + 1} has "
            f"{number(square[column, row], 12)}{advice}"
        )


def mend(moves: Sequence[Move]) -> tuple[list[Move], str] | None:
    """If the moves break the triangle inequality, their closure and a note that says so."""
    if not is_triangle(moves) or min(map(min, moves)) < 0:
        return None
    half = np.zeros((len(moves), len(moves)))
    for index, move in enumerate(moves):
        half[index, : index + 1] = move
    given = Matrix(half + half.T)
    if given.shortcut is None:
        return None
    a, via, b = given.shortcut
    closed = shortest_paths(given.matrix)
    shortened = int(np.count_nonzero(closed * (1 + ROUNDING) < given.matrix)) // 2
    return to_moves(closed), (
        f"It breaks the triangle inequality: points {b + 1} and {a + 1} are "
        f"{number(given.distance(a, b), 12)} apart, but only "
        f"{number(given.distance(a, via) + given.distance(via, b), 12)} by point {via + 1}. "
        f"Shortest paths replace {counted(shortened, 'distance')}; --set raw=true keeps them."
    )


def shortest_paths(square: Floats) -> Floats:
    """Floyd and Warshall's algorithm on a symmetric matrix, where infinity is a missing edge.

    SciPy's can be neither watched nor cancelled, and is several times slower on a full matrix:
    this one works on half of it, a band at a time, in the narrowest type that is exact.
    """
    count, longest = len(square), square.max()
    whole = longest < 2**30 and (square == np.rint(square)).all()
    paths = square.astype(np.min_scalar_type(2 * int(longest)) if whole else float)
    for first in range(0, count, _BAND):
        report("finding shortest paths", first / count)
        last = min(first + _BAND, count)
        stops = paths[first:last]
        stops[:] = np.minimum(stops, paths[:, first:last].T)
        for via, onward in enumerate(stops, first):
            np.minimum(stops, stops[:, via, None] + onward, out=stops)
        for top in range(0, count, _BAND):
            bottom = top + _BAND
            band = paths[top:bottom, :bottom].copy()
            for onward in stops:
                np.minimum(band, onward[top:bottom, None] + onward[:bottom], out=band)
            paths[top:bottom, :bottom] = band
    return np.asarray(np.minimum(paths, paths.T), dtype=float)
