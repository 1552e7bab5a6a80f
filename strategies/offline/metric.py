"""Finite spaces of points numbered from 0: coordinates, places on the globe, or a matrix."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from strategies.effort import Effort, report
from strategies.numerics import ROUNDING

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

EARTH_RADIUS_KM = 6371.0088
CELLS_AT_ONCE = 1 << 17  # a table of this size stays in the processor's cache


class Pair(NamedTuple):
    distance: float
    one: int
    other: int


class Metric(ABC):
    """Distances on demand. A pair gives the same float however it is asked for."""

    triangular = True  # False only for a raw matrix that breaks the triangle inequality

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def paired(self, these: Indices, those: Indices) -> Floats:
        """The distance from each point to its counterpart. The two arrays are broadcast."""

    def between(self, rows: ArrayLike, columns: ArrayLike) -> Floats:
        """The table of distances from each of `rows` to each of `columns`."""
        return self.paired(np.asarray(rows, np.intp)[:, None], np.asarray(columns, np.intp))

    def distance(self, one: int, other: int) -> float:
        return float(self.between([one], [other])[0, 0])

    def row(self, point: int) -> Floats:
        """The distances from one point to all."""
        distances: Floats = self.between([point], np.arange(len(self)))[0]
        return distances

    @cached_property
    def matrix(self) -> Floats:
        """All n² distances, read-only: for small spaces."""
        everyone = np.arange(len(self))
        matrix = self.between(everyone, everyone)
        matrix.flags.writeable = False
        return matrix

    def diameter(self, members: ArrayLike) -> float:
        """The largest distance among the members, exactly, without a table of all pairs."""
        return self.widest_pair(members).distance if np.size(members) else 0.0

    def widest_pair(self, members: ArrayLike, effort: Effort | None = None) -> Pair:
        """Two members farthest apart. The work is charged to `effort`, but always finished."""
        points = np.asarray(members, dtype=np.intp)

        def widest(these: Indices, those: Indices) -> Pair:
            table = self.between(these, those)
            if effort:
                effort.spend(self.steps(table.size))
            row, column = divmod(int(table.argmax()), len(those))
            return Pair(float(table[row, column]), int(these[row]), int(those[column]))

        if len(points) <= 128:
            return widest(points, points)
        # A pair is no farther apart than its distances from a middle point add up to.
        end, best = int(points[0]), Pair(-1, 0, 0)
        nearest, farthest = np.full(len(points), np.inf), np.zeros(len(points))
        for _ in range(5):
            row = self.between([end], points)[0]
            if row[column := row.argmax()] > best.distance:
                best = Pair(float(row[column]), end, int(points[column]))
            np.maximum(farthest, row, out=farthest)
            end = int(points[np.minimum(nearest, row, out=nearest).argmax()])
        reach = self.between([points[farthest.argmin()]], points)[0] * (1 + ROUNDING)
        if effort:
            effort.spend(self.steps(5 * len(points)) + self.steps(20 * len(points)))
        if self.triangular:
            outer = reach >= best.distance - reach.max()
            points, reach = points[outer], reach[outer]
        order = np.argsort(-reach)
        points, reach = points[order], reach[order]
        start = 0
        while start < len(points):
            partners = len(points)
            if self.triangular:
                partners = int(np.searchsorted(-reach, reach[start] - best.distance))
            if partners <= start:
                break
            report("measuring a cluster", start / partners)
            stop = start + max(1, min(64, CELLS_AT_ONCE // (partners - start)))
            best = max(best, widest(points[start:stop], points[start:partners]))
            start = stop
        return best

    def steps(self, distances: int) -> int:
        """The effort of a table of so many distances, in steps of about a microsecond."""
        return 10 + distances // 100


class Euclidean(Metric):
    """Coordinates in any dimension.

    >>> Euclidean([(0, 0), (3, 4)]).distance(0, 1)
    5.0
    """

    def __init__(self, coordinates: ArrayLike) -> None:
        self.coordinates: Floats = np.array(coordinates, dtype=float, order="F")
        self.coordinates.flags.writeable = False
        self._axes = list(self.coordinates.T)

    def __len__(self) -> int:
        return len(self.coordinates)

    def paired(self, these: Indices, those: Indices) -> Floats:
        first, *others = self._axes
        squares: Floats = first[these] - first[those]
        squares *= squares
        for axis in others:
            gaps = axis[these] - axis[those]
            gaps *= gaps
            squares += gaps
        return np.sqrt(squares, out=squares)

    def steps(self, distances: int) -> int:
        return super().steps(distances) * (1 + len(self._axes)) // 3


class Globe(Metric):
    """Latitude and longitude in degrees; great-circle kilometres.

    >>> round(Globe([(0, 0), (90, 0)]).distance(0, 1))
    10008
    """

    def __init__(self, degrees: ArrayLike) -> None:
        self.degrees: Floats = np.array(degrees, dtype=float)
        latitude, longitude = np.radians(self.degrees).T
        ring = np.cos(latitude)
        on_sphere = np.stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])
        self._sphere = Euclidean(np.concatenate([on_sphere.T, -on_sphere.T]))

    def __len__(self) -> int:
        return len(self.degrees)

    def paired(self, these: Indices, those: Indices) -> Floats:
        # The chords to a point and to its antipode keep the angle accurate at every distance.
        chords = self._sphere.paired(these, those)
        to_antipodes = self._sphere.paired(these, those + len(self))
        return 2 * EARTH_RADIUS_KM * np.arctan2(chords, to_antipodes)

    def steps(self, distances: int) -> int:
        return 4 * super().steps(distances)


class Matrix(Metric):
    """Distances given outright."""

    def __init__(self, distances: ArrayLike) -> None:
        self.matrix = np.array(distances, dtype=float)
        self.matrix.flags.writeable = False
        self.shortcut = _first_shortcut(self.matrix)
        self.triangular = self.shortcut is None

    def __len__(self) -> int:
        return len(self.matrix)

    def paired(self, these: Indices, those: Indices) -> Floats:
        return self.matrix[these, those]


class Subspace(Metric):
    """Some points of another space, numbered afresh."""

    def __init__(self, whole: Metric, points: Indices) -> None:
        self.whole, self.points = whole, points
        self.triangular = whole.triangular

    def __len__(self) -> int:
        return len(self.points)

    def paired(self, these: Indices, those: Indices) -> Floats:
        return self.whole.paired(self.points[these], self.points[those])


def _first_shortcut(matrix: Floats) -> tuple[int, int, int] | None:
    """Points (a, via, b) with d(a, via) + d(via, b) < d(a, b), if there are any."""
    if (longest := matrix.max(initial=0)) < 2**30 and (matrix == np.rint(matrix)).all():
        matrix = matrix.astype(np.min_scalar_type(2 * int(longest)))  # several times quicker
    for a, from_a in enumerate(matrix):
        report("checking the triangle inequality", (a / len(matrix)) ** 2)
        for start in range(0, a, 64):
            detours = matrix[start : min(a, start + 64)] + from_a
            too_long = from_a[start : start + len(detours)] > detours.min(axis=1) * (1 + ROUNDING)
            if too_long.any():
                b = int(too_long.argmax())
                return a, int(detours[b].argmin()), start + b
    return None
