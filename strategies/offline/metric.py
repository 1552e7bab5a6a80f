"""Finite spaces of points numbered from 0: coordinates, places on the globe, or a matrix."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from strategies.effort import report
from strategies.numerics import ROUNDING
from strategies.offline.decimals import decimal_scales

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

EARTH_RADIUS_KM = 6371.0088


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

    def steps(self, distances: int) -> int:
        """The effort of a table of so many distances, in steps of about a microsecond."""
        return 10 + distances // 100


class Euclidean(Metric):
    """Coordinates in any dimension. Those of up to 15 digits count as the decimals that they are.

    >>> Euclidean([(0, 0), (3, 4)]).distance(0, 1), Euclidean([[1.2], [2.2]]).distance(0, 1)
    (5.0, 1.0)
    """

    def __init__(self, coordinates: ArrayLike) -> None:
        self.coordinates: Floats = np.array(coordinates, dtype=float, order="F")
        self.coordinates.flags.writeable = False
        self._axes = list(self.coordinates.T)
        self._scales = decimal_scales(self.coordinates)
        self._typed = self._scales > 0
        self._has_decimals, self._all_typed = (self._scales > 1).any(), self._typed.all()

    def __len__(self) -> int:
        return len(self.coordinates)

    def paired(self, these: Indices, those: Indices) -> Floats:
        if self._has_decimals and self._all_typed:
            return self._between_decimals(these, those)
        distances = np.sqrt(self._squares(these, those))
        if self._has_decimals and (typed := self._typed[these] & self._typed[those]).any():
            these, those = np.broadcast_arrays(these, those)
            distances[typed] = self._between_decimals(these[typed], those[typed])
        return distances

    def _between_decimals(self, these: Indices, those: Indices) -> Floats:
        """In whole units of the pair's last decimal place, so no third point has a say."""
        scales = np.maximum(self._scales[these], self._scales[those])
        squares = self._squares(these, those, scales)
        roots = np.sqrt(squares)
        # Either way, a distance is the same float in whatever unit it was worked out.
        return np.where(roots == np.rint(roots), roots / scales, np.sqrt(squares / scales**2))

    def _squares(self, these: Indices, those: Indices, scales: Floats | None = None) -> Floats:
        squares = None
        for axis in self._axes:
            gaps: Floats = axis[these] - axis[those]
            if scales is not None:
                np.rint(np.multiply(gaps, scales, out=gaps), out=gaps)
            gaps *= gaps
            squares = gaps if squares is None else np.add(squares, gaps, out=squares)
        assert squares is not None
        return squares

    def steps(self, distances: int) -> int:
        return super().steps(distances) * (1 + len(self._axes)) // 3


class Globe(Metric):
    """Latitude and longitude in degrees; great-circle kilometres.

    >>> round(Globe([(0, 0), (90, 0)]).distance(0, 1))
    10008
    """

    def __init__(self, degrees: ArrayLike) -> None:
        self.degrees: Floats = np.array(degrees, dtype=float)
        north, east = self.degrees.T
        # A place has one name: a pole has no longitude, and 350.1 is −9.9.
        turns = np.ceil((east - 180) / 360)
        east = np.where(turns, np.round(east - 360 * turns, 12), east) * (abs(north) < 90)
        latitude, longitude = np.radians([north, east])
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
