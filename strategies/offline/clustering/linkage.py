"""Complete linkage, on half a table of distances."""

from collections.abc import Iterator
from heapq import heapify, heappop, heapreplace

import numpy as np

from strategies.effort import report
from strategies.offline.metric import Metric


def complete_linkage(metric: Metric) -> Iterator[tuple[int, int]]:
    """The pairs of clusters to merge, each cluster named by its first point, the earlier first.

    The link of two clusters is their farthest pair. The shortest link goes first, and of equal
    links the one with the earlier names.
    O(n³) at worst, since a merge may leave every row to be scanned again; O(n²) memory.
    """
    count = len(metric)
    alive = np.arange(count)
    starts = alive * (2 * count - alive - 3) // 2 - 1  # link (a, b > a) is at starts[a] + b
    links = np.empty(count * (count - 1) // 2)

    def later_links(one: int) -> slice:
        return slice(starts[one] + one + 1, starts[one] + count)

    def shortest_link(one: int) -> tuple[float, int, int]:
        row = links[later_links(one)]
        return float(row.min()), one, one + 1 + int(row.argmin())

    for one in range(count - 1):
        report("measuring all pairs", one / count)
        links[later_links(one)] = metric.between([one], alive[one + 1 :])[0]
    # Links only grow, so an entry that is out of date can wait until it comes to the top.
    queue = [shortest_link(one) for one in range(count - 1)]
    heapify(queue)
    gone = set()
    while len(alive) > 1:
        link, one, other = queue[0]
        if one in gone:
            heappop(queue)
        elif link != links[starts[one] + other]:
            heapreplace(queue, shortest_link(one))
        else:
            yield one, other
            gone.add(other)
            alive = alive[alive != other]
            rest = alive[alive != one]
            kept, lost = (starts[np.minimum(rest, p)] + np.maximum(rest, p) for p in (one, other))
            links[kept] = np.maximum(links[kept], links[lost])
            links[lost] = links[starts[one] + other] = np.inf
