"""Finite spaces of points numbered from 0: coordinates, places on the globe, or a matrix."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from strategies.offline.effort import report

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

EARTH_RADIUS_KM = 6371.0088
ROUNDING = 1e-12  # the relative slack that distances worked out in floats deserve


class Metric(ABC):
    """Distances on demand. A pair gives the same float however it is asked for."""

    triangular = True  # False only for a raw matrix that breaks the triangle inequality

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def between(self, rows: ArrayLike, columns: ArrayLike) -> Floats:
        """The table of distances from each of `rows` to each of `columns`."""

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
        points = np.asarray(members, dtype=np.intp)
        if len(points) <= 128 or not self.triangular:
            return float(self.between(points, points).max(initial=0))
        # A pair is no farther apart than its distances from a middle point add up to.
        ends = points[:1]
        for _ in range(4):
            ends = np.append(ends, points[self.between(ends, points).min(axis=0).argmax()])
        from_ends = self.between(ends, points)
        widest = float(from_ends.max())
        reach = self.between([points[from_ends.max(axis=0).argmin()]], points)[0] * (1 + ROUNDING)
        order = np.argsort(-reach)
        points, reach = points[order], reach[order]
        for start in range(0, len(points), 64):
            partners = int(np.searchsorted(-reach, reach[start] - widest))
            if partners <= start:
                break
            report("measuring a cluster", start / partners)
            table = self.between(points[start : start + 64], points[start:partners])
            widest = max(widest, float(table.max()))
        return widest


class Euclidean(Metric):
    """Coordinates in any dimension.

    >>> Euclidean([(0, 0), (3, 4)]).distance(0, 1)
    5.0
    """

    def __init__(self, coordinates: ArrayLike) -> None:
        self.coordinates: Floats = np.array(coordinates, dtype=float, order="F")
        self.coordinates.flags.writeable = False

    def __len__(self) -> int:
        return len(self.coordinates)

    def between(self, rows: ArrayLike, columns: ArrayLike) -> Floats:
        these, those = np.asarray(rows, dtype=np.intp), np.asarray(columns, dtype=np.intp)
        squares = np.zeros((len(these), len(those)))
        for axis in self.coordinates.T:
            gaps = axis[these, None] - axis[those]
            squares += np.square(gaps, out=gaps)
        return np.sqrt(squares, out=squares)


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

    def between(self, rows: ArrayLike, columns: ArrayLike) -> Floats:
        # The chords to a point and to its antipode keep the angle accurate at every distance.
        chords = self._sphere.between(rows, columns)
        to_antipodes = self._sphere.between(rows, np.asarray(columns, dtype=np.intp) + len(self))
        kilometres: Floats = 2 * EARTH_RADIUS_KM * np.arctan2(chords, to_antipodes)
        return kilometres


class Matrix(Metric):
    """Distances given outright."""

    def __init__(self, distances: ArrayLike) -> None:
        self.matrix = np.array(distances, dtype=float)
        self.matrix.flags.writeable = False
        self.shortcut = _first_shortcut(self.matrix)
        self.triangular = self.shortcut is None

    def __len__(self) -> int:
        return len(self.matrix)

    def between(self, rows: ArrayLike, columns: ArrayLike) -> Floats:
        return self.matrix[np.asarray(rows, np.intp)[:, None], np.asarray(columns, np.intp)]


def _first_shortcut(matrix: Floats) -> tuple[int, int, int] | None:
    """Points (a, via, b) with d(a, via) + d(via, b) < d(a, b), if there are any."""
    for a, from_a in enumerate(matrix):
        report("checking the triangle inequality", (a / len(matrix)) ** 2)
        for start in range(0, a, 64):
            detours = matrix[start : min(a, start + 64)] + from_a
            too_long = from_a[start : start + len(detours)] > detours.min(axis=1) * (1 + ROUNDING)
            if too_long.any():
                b = int(too_long.argmax())
                return a, int(detours[b].argmin()), start + b
    return None
