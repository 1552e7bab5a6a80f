"""A finished hierarchy: its clusters for any k, and the size of the largest for every k."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import islice

import numpy as np

from strategies.effort import report
from strategies.numerics import ROUNDING
from strategies.offline.clustering.diameter import COLUMNS, ROWS, diameter
from strategies.offline.metric import Indices, Metric


class Dendrogram:
    """n − 1 merges (centre, into). In `leaves` every cluster is a stretch, led by its centre."""

    def __init__(self, metric: Metric, merges: Sequence[tuple[int, int]]) -> None:
        self.metric = metric
        self.merges = merges
        counts = [1] * len(metric)
        self._counts = []  # for each merge, the points in the cluster that stays and in the other
        for centre, into in merges:
            self._counts.append((counts[into], counts[centre]))
            counts[into] += counts[centre]
        self.positions = [0] * len(metric)
        for (centre, into), (staying, _) in zip(merges[::-1], self._counts[::-1], strict=True):
            self.positions[centre] = self.positions[into] + staying
        self.leaves: Indices = np.argsort(self.positions)

    def owners(self, k: int) -> Indices:
        """The centre of each point when there are k clusters."""
        owners = list(range(len(self.metric)))
        for centre, into in reversed(self.merges[: max(0, len(owners) - k)]):
            owners[centre] = owners[into]
        return np.array(owners)

    def sizes(self, measure: str, fewest: int = 1) -> list[float]:
        """The size of the largest cluster for k = fewest, … n."""
        growing = self._radii() if measure == "radius" else self._diameters()
        return [0.0, *islice(growing, max(0, len(self.metric) - fewest))][::-1]

    def _steps(self) -> Iterator[tuple[int, int, float, Indices, Indices]]:
        """Each merge with the distance between its centres, the points that come and that stay."""
        links = self.metric.paired(*np.array(self.merges).T).tolist()
        for index, (centre, into) in enumerate(self.merges):
            if index % 64 == 63:
                report("measuring the clusters", index / len(links))
            start, middle = self.positions[into], self.positions[centre]
            coming = self.leaves[middle : middle + self._counts[index][1]]
            yield centre, into, links[index], coming, self.leaves[start:middle]

    def _radii(self) -> Iterator[float]:
        radii = [0.0] * len(self.metric)
        largest: list[tuple[float, int]] = []
        for centre, into, link, coming, _ in self._steps():
            reach = link if len(coming) == 1 else float(self.metric.between([into], coming).max())
            radii[into], radii[centre] = max(radii[into], reach), -1
            heappush(largest, (-radii[into], into))
            while radii[largest[0][1]] < 0:
                heappop(largest)
            yield -largest[0][0]

    def _diameters(self) -> Iterator[float]:
        metric, widest = self.metric, 0.0
        reach = [0.0] * len(metric)  # no point of a cluster is farther than this from its centre
        for centre, into, link, coming, staying in self._steps():
            detour = (reach[centre] + link + reach[into]) * (1 + ROUNDING)
            pairs = len(coming) * len(staying)
            if pairs == 1:
                widest = max(widest, link)
            elif detour > widest or not metric.triangular:
                if pairs <= ROWS * COLUMNS:
                    widest = max(widest, float(metric.between(coming, staying).max()))
                else:
                    widest = max(widest, diameter(metric, np.concatenate([coming, staying])))
            reach[into] = max(reach[into], (link + reach[centre]) * (1 + ROUNDING))
            yield widest
