"""Gonzalez's farthest-first traversal, with no table of all pairs.

place   a point's position in the traversal; the first point has place 0
gap     a point's distance from those before it, when it was chosen
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from weakref import WeakKeyDictionary

import numpy as np

from strategies.effort import report
from strategies.numerics import ROUNDING
from strategies.offline.metric import Indices, Metric


class Traversal:
    """Of two points equally far, or equally near, the one with the lower number wins.

    In a metric the first k are centres within a factor 2; O(n²) distances at worst. After Gonzalez.

    >>> from strategies.offline.metric import Euclidean
    >>> traversal = farthest_first(Euclidean([[0], [3], [10], [8]]))
    >>> traversal.order, traversal.gaps
    ((0, 2, 1, 3), (inf, 10.0, 3.0, 2.0))
    """

    def __init__(self, metric: Metric) -> None:
        # By place: the point, its gap, and the later points to which it was then the nearest.
        order, gaps, captives = zip(*traverse(metric), strict=True)
        self.order: Sequence[int] = order
        self.gaps: Sequence[float] = gaps
        self.captives: Sequence[Indices] = captives
        self._points = np.array(order)
        places = np.repeat(np.arange(len(order)), [len(points) for points in captives])
        self._captures = np.sort(np.concatenate(captives) * len(order) + places)

    def nearest(self, among_first: Sequence[int]) -> list[int]:
        """For each place p from 1, the nearest of the first `among_first[p]` ≤ p, as a place."""
        places: list[int] = self._nearest(self._points[1:], np.array(among_first[1:])).tolist()
        return [0, *places]

    def cells(self, k: int) -> Indices:
        """For each point, the nearest of the first k."""
        owners = np.arange(len(self.order))
        owners[self._points[k:]] = self._points[self._nearest(self._points[k:], np.array(k))]
        return owners

    def _nearest(self, points: Indices, among_first: Indices) -> Indices:
        count = len(self.order)
        latest = np.searchsorted(self._captures, points * count + among_first) - 1
        places: Indices = self._captures[latest] % count
        return places


_known: WeakKeyDictionary[Metric, Traversal] = WeakKeyDictionary()


def farthest_first(metric: Metric) -> Traversal:
    """Worked out once for each metric, however many runs ask for it."""
    if metric not in _known:
        _known[metric] = Traversal(metric)
    return _known[metric]


def traverse(metric: Metric) -> Iterator[tuple[int, float, Indices]]:
    """Each point in turn, with its gap and the later points to which it is now the nearest."""
    count = len(metric)
    gaps, nearest = metric.row(0), np.zeros(count, dtype=np.intp)
    # A point can capture only those about as far from some landmark as it is itself.
    from_landmark = metric.row(int(gaps.argmax()))
    by_landmark = np.argsort(from_landmark)
    marks = from_landmark[by_landmark].tolist()
    slack = 4 * ROUNDING * marks[-1] if metric.triangular else np.inf
    gaps[0] = -1
    yield 0, np.inf, np.arange(1, count)
    for place in range(1, count):
        if place % 64 == 0:
            report("ordering the points", place / count)
        point = int(gaps.argmax())
        gap, mark = gaps.item(point), from_landmark.item(point)
        gaps[point] = -1
        first, last = (
            bisect_left(marks, mark - gap - slack),
            bisect_right(marks, mark + gap + slack),
        )
        others = by_landmark[first : last if gap else first]
        distances = metric.paired(np.array(point), others)
        reached = (distances <= gaps[others]).nonzero()[0]
        captives = others[reached]
        if len(captives):
            distances = distances[reached]
            won = (distances < gaps[captives]) | (point < nearest[captives])
            gaps[captives] = distances
            captives = captives[won]
            nearest[captives] = point
        yield point, gap, captives
