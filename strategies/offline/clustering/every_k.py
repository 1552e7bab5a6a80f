"""The best clustering for every k at once.

n solutions of n points would fill the memory, so here a solution is a function that makes one.
"""

from collections.abc import Iterator
from functools import partial
from heapq import heappush, heapreplace

import numpy as np

from strategies.effort import Effort, report
from strategies.offline.clustering.centres import (
    ALL_AT_ONCE,
    LARGEST_SAMPLE,
    STEPS,
    best_clustering,
    least_size,
)
from strategies.offline.clustering.diameter import widest_pair
from strategies.offline.clustering.traversal import Traversal, farthest_first
from strategies.offline.metric import Indices, Metric
from strategies.offline.optimum import Optimum


def best_for_one_k(metric: Metric, k: int, measure: str, effort: Effort | None = None) -> Optimum:
    best = best_clustering(metric, k, measure, effort)
    return Optimum(best.low, best.high, best.solution.copy)


def best_for_every_k(metric: Metric, measure: str) -> list[Optimum]:
    """The optimum for k = 1, 2, … n.

    Intervals from Gonzalez's traversal, which `best_clustering` narrows while the effort lasts.
    """
    count = len(metric)
    if count <= ALL_AT_ONCE:
        return [best_for_one_k(metric, k, measure) for k in range(1, count + 1)]
    optima = _from_traversal(metric, measure)
    tried = min(count, LARGEST_SAMPLE)
    left = STEPS
    for k in range(1, tried):
        # The first few k are the ones most looked at, so they get the larger shares.
        share = left // (6 if k <= 8 else max(1, min(20, tried - k)))
        if optima[k - 1].exact or share < 20 * k * metric.steps(count):
            continue
        effort = Effort("the best clustering for every k", share)
        best = best_for_one_k(metric, k, measure, effort)
        optima[k - 1] = _tighter(optima[k - 1], best.low, best)
        left -= effort.spent
    # More clusters never cost more.
    for index in range(1, count):
        optima[index] = _tighter(optima[index], 0, optima[index - 1])
    for index in reversed(range(1, count)):
        optima[index - 1] = _tighter(optima[index - 1], optima[index].low, optima[index - 1])
    return optima


def _tighter(optimum: Optimum, low: float, rival: Optimum) -> Optimum:
    best = rival if rival.high < optimum.high else optimum
    return Optimum(max(optimum.low, low), best.high, best.solution)


def _from_traversal(metric: Metric, measure: str) -> list[Optimum]:
    """The first k+1 points are a gap apart, and the first k are centres within a gap of all."""
    traversal = farthest_first(metric)
    gaps = [*traversal.gaps[1:], 0.0]
    sizes = gaps if measure == "radius" else _cell_diameters(metric, traversal)
    return [
        Optimum(least_size(metric, gap, measure), size, partial(traversal.cells, k))
        for k, (gap, size) in enumerate(zip(gaps, sizes, strict=True), 1)
    ]


def _cell_diameters(metric: Metric, traversal: Traversal) -> Iterator[float]:
    """For each k, the widest cell when every point goes to the nearest of the first k."""
    owners = np.zeros(len(metric), dtype=np.intp)
    cells: dict[int, Indices] = {}
    widest: list[tuple[float, int, int, int]] = []

    def measured(centre: int) -> tuple[float, int, int, int]:
        cells[centre] = cells[centre][owners[cells[centre]] == centre]
        distance, one, other = widest_pair(metric, cells[centre])
        return -distance, centre, one, other

    for centre, captives in zip(traversal.order, traversal.captives, strict=True):
        report("bounding the optimum for every k", len(cells) / len(metric))
        cells[centre] = np.append(captives, centre)
        owners[cells[centre]] = centre
        heappush(widest, measured(centre))
        # Cells only shrink, so one is measured again only when it is on top and has lost an end.
        while not owners[widest[0][2]] == owners[widest[0][3]] == widest[0][1]:
            heapreplace(widest, measured(widest[0][1]))
        yield -widest[0][0]
