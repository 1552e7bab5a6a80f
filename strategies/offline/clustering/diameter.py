"""The widest pair among many points, exactly, and without a table of all pairs.

reach   a point's distance from the middle. A pair is no wider than its reaches add up to
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from strategies.effort import Effort, report
from strategies.numerics import ROUNDING
from strategies.offline.metric import Euclidean, Floats, Indices, Metric

ALL_PAIRS = 128  # of so few points
SWEEPS = 5  # farthest-first rows, which find a wide pair and a middle point
WORTH_A_ROW, MOST_POOR_ROWS = 32, 4  # points ruled out; rows in a row that rule out fewer
ROWS, COLUMNS = 128, 1024  # a table of this size stays in the processor's cache
SCREENED_AT_A_STEP = 300  # pairs

# The places of the pairs, among these rows and columns, that may be wider than so much.
Screen = Callable[[slice, slice, float], tuple[Indices, Indices]]


class Pair(NamedTuple):
    distance: float
    one: int
    other: int


def diameter(metric: Metric, members: ArrayLike) -> float:
    return widest_pair(metric, members).distance if np.size(members) else 0.0


def widest_pair(metric: Metric, members: ArrayLike, effort: Effort | None = None) -> Pair:
    """The work is charged to `effort`, but always finished. O(n²) at worst, as on a sphere."""
    search, points = _Search(metric, effort), np.asarray(members, dtype=np.intp)
    if len(points) <= ALL_PAIRS:
        search.measure(points[:, None], points)
        return search.best
    reach = search.sweep(points)
    if metric.triangular:
        outer = np.flatnonzero(reach > search.best.distance - reach.max())
        outer = outer[np.argsort(-reach[outer], kind="stable")]
        left = outer[search.rule_out_crowds(points[outer])]
        points, reach = points[left], reach[left]
    if len(points):
        search.try_outer_pairs(points, reach)
    return search.best


class _Search:
    def __init__(self, metric: Metric, effort: Effort | None) -> None:
        self.metric, self.effort = metric, effort
        self.best = Pair(-1, 0, 0)

    def measure(self, these: Indices, those: Indices) -> Floats:
        distances = self.metric.paired(these, those)
        self._spend(self.metric.steps(distances.size))
        if distances.size and distances.flat[at := distances.argmax()] > self.best.distance:
            one, other = (int(ends.flat[at]) for ends in np.broadcast_arrays(these, those))
            self.best = Pair(float(distances.flat[at]), one, other)
        return distances

    def sweep(self, points: Indices) -> Floats:
        """Find a wide pair, and return each point's reach, rounded up."""
        end, nearest, farthest = 0, np.full(len(points), np.inf), np.zeros(len(points))
        for _ in range(SWEEPS):
            row = self.measure(points[end, None], points)
            np.maximum(farthest, row, out=farthest)
            end = int(np.minimum(nearest, row, out=nearest).argmax())
        if not self.metric.triangular:
            return np.full(len(points), np.inf)
        reach = self.measure(points[farthest.argmin(), None], points)
        # In many dimensions, no point is near the middle.
        if isinstance(self.metric, Euclidean) and self.metric.coordinates.shape[1] > 3:
            offsets, slack = _centred(self.metric, points)
            reach = min(reach, np.linalg.norm(offsets, axis=1) + slack, key=np.max)
        return reach * (1 + ROUNDING)

    def rule_out_crowds(self, points: Indices) -> Indices:
        """The places of those left. A point's row settles it, its copies and its neighbours."""
        left, poor = np.arange(len(points)), 0
        while len(left) > ALL_PAIRS and poor < MOST_POOR_ROWS:
            report("measuring a cluster", 1 - len(left) / len(points))
            chosen = left[len(left) * (2 * poor + 1) // (2 * MOST_POOR_ROWS)]
            row = self.measure(points[chosen, None], points[left])
            open_ = (row > 0) & ((row + row.max()) * (1 + ROUNDING) > self.best.distance)
            poor = poor + 1 if len(left) - open_.sum() < WORTH_A_ROW else 0
            left = left[open_]
        return left

    def try_outer_pairs(self, points: Indices, reach: Floats) -> None:
        """`points` come in order of falling reach."""
        screen, rising = _screen_for(self.metric, points), -reach
        for top in range(0, len(points), ROWS):
            partners = int(np.searchsorted(rising, reach[top] - self.best.distance))
            if partners <= top:
                break
            report("measuring a cluster", top / partners)
            for first in range(top, partners, COLUMNS):
                rows, columns = slice(top, top + ROWS), slice(first, min(first + COLUMNS, partners))
                these, those = points[rows, None], points[columns]
                if screen:
                    self._spend(len(these) * len(those) // SCREENED_AT_A_STEP)
                    down, across = screen(rows, columns, self.best.distance)
                    these, those = these[down, 0], those[across]
                if len(those):
                    self.measure(these, those)

    def _spend(self, steps: int) -> None:
        if self.effort:
            self.effort.spend(steps)


def _centred(metric: Euclidean, points: Indices) -> tuple[Floats, float]:
    """The coordinates less their mean, and how far those may be from the typed decimals."""
    coordinates = metric.coordinates[points]
    slack = 4 * float(np.spacing(abs(coordinates).max())) * coordinates.shape[1] ** 0.5
    return coordinates - coordinates.mean(axis=0), slack


def _screen_for(metric: Metric, points: Indices) -> Screen | None:
    """A product of matrices is many times quicker than the distances, and nearly as exact."""
    if not isinstance(metric, Euclidean):
        return None
    offsets, slack = _centred(metric, points)
    norms, ones = (offsets**2).sum(axis=1, keepdims=True), np.ones((len(points), 1))
    left, right = np.hstack([-2 * offsets, norms, ones]), np.hstack([offsets, ones, norms])
    error = ROUNDING * offsets.shape[1] * float(norms.max())

    def screen(rows: slice, columns: slice, width: float) -> tuple[Indices, Indices]:
        squares, least = left[rows] @ right[columns].T, max(0, width - 2 * slack) ** 2 - error
        if squares.max() < least:
            return np.empty(0, np.intp), np.empty(0, np.intp)
        down, across = np.nonzero(squares >= least)
        return down, across

    return screen
