"""Lower bounds in any metric, from two relaxations.

linkage tree   the tree of single-linkage clusters. No distance in it is above the true one, so
               what is shortest there, which is easy to find, is a bound here.
loose walk     a walk of so many steps that may come back to a point, though not straight back.
               It pays a toll at each visit and is refunded every toll once, so a true route
               pays nothing extra; tolls are raised on the points that the cheapest walk overuses.
"""

from collections.abc import Sequence

import numpy as np

from strategies.effort import Effort, report
from strategies.offline.latency.tree import Subtrees, Tree, densest_first
from strategies.offline.metric import Floats, Indices

SLACK = 1 - 1e-11  # keeps a bound below the truth in spite of rounding
TOLL_ROUNDS = 150
WALK_STEPS = 200_000_000
# Past these sizes loose walks are slow, and gain little on the linkage tree.
MOST_TOUR_POINTS = 250
MOST_LATENCY_POINTS = 80
DAMPING = 0.97  # each round moves the tolls by this share of the step before


def tour_bounds(distances: Floats, found: Floats) -> Floats:
    """For each k, a length that no k-tour beats. The lengths `found` only guide the search."""
    by_reach = distances[0].argsort(kind="stable")
    reach = distances[0, by_reach]
    # A tour's farthest point lies in some ring around the start: it goes that far out and
    # back, and it stays among the points up to that ring.
    bounds, inner = np.full(len(reach), np.inf), 1
    while inner < len(reach):
        report("bounding k-tours", inner / len(reach))
        outer = min(len(reach), inner + 1 + inner // 2)
        tree, points = linkage_tree(distances[np.ix_(by_reach[:outer], by_reach[:outer])])
        counted = [point > 0 for point in points]
        within = 2 * Subtrees(tree, np.array(tree.lengths, dtype=float), counted).costs
        bounds[:outer] = np.minimum(bounds[:outer], np.maximum(within, 2 * reach[inner]))
        inner = outer
    bounds[0] = 0
    bounds = np.maximum(bounds, 2 * reach)
    if len(distances) <= MOST_TOUR_POINTS:
        bounds = _raise_by_loose_tours(distances, bounds, found)
    return np.maximum.accumulate(bounds) * SLACK


def latency_bound(distances: Floats, weights: Floats) -> float:
    """A weighted latency that no route beats, from the linkage tree or the plain distances."""
    tree, points = linkage_tree(distances)
    _, bound = densest_first(tree, [float(weights[point]) if point else 0 for point in points])
    return SLACK * max(bound, float((distances[0] * weights).sum()))


def loose_latency_bound(distances: Floats, found: float) -> float:
    """A latency that no route beats, by loose walks; 0 if there are too many points for that."""
    count = len(distances) - 1
    if not 2 < count < MOST_LATENCY_POINTS:
        return 0
    tolls, best = np.zeros(count), 0.0
    for turn in range(TOLL_ROUNDS):
        report("bounding the best route", turn / TOLL_ROUNDS)
        walks = _LooseWalks(distances, range(count, 0, -1), tolls)
        bound = float(walks.costs[-1].min() - tolls.sum())
        best = max(best, bound - (1 - SLACK) * float(found + np.abs(tolls).sum()))
        overuse = walks.visits(count, int(walks.costs[-1].argmin())) - 1
        if not overuse.any():
            break
        tolls = tolls + DAMPING**turn * (found - bound) * overuse / (overuse**2).sum()
    return best


def linkage_tree(distances: Floats) -> tuple[Tree, list[int]]:
    """Rooted at point 0; and for each vertex its point, or 0 where it is a cluster."""
    # In the order of Prim's algorithm every single-linkage cluster is a stretch, so two points
    # are as far apart as the longest of the edges that came in between them.
    gaps, barred = distances[0].copy(), np.zeros(len(distances))
    joins, point = [], 0
    for _ in range(1, len(distances)):
        barred[point] = np.inf
        point = int((gaps + barred).argmin())
        joins.append((point, float(gaps[point]) / 2))
        np.minimum(gaps, distances[point], out=gaps)

    edges: list[tuple[int, float]] = []
    points = [0]

    def hang(parent: int, length: float, point: int = 0) -> int:
        edges.append((parent, length))
        points.append(point)
        return len(edges)

    # Up from the root through the clusters that hold it, each with a stretch hanging below.
    heights = np.array([height for _, height in joins])
    records = np.flatnonzero(heights >= np.maximum.accumulate(heights)).tolist()
    stretches, spine, level = [], 0, 0.0
    for first, stop in zip(records, [*records[1:], len(joins)], strict=False):
        spine, level = hang(spine, joins[first][1] - level), joins[first][1]
        stretches.append((first, stop, spine, level))
    while stretches:
        first, stop, parent, level = stretches.pop()
        if stop - first == 1:
            hang(parent, level, joins[first][0])
            continue
        split = first + 1 + int(heights[first + 1 : stop].argmax())
        height = joins[split][1]
        cluster = hang(parent, level - height)
        stretches += [(first, split, cluster, height), (split, stop, cluster, height)]
    return Tree(edges), points


def _raise_by_loose_tours(distances: Floats, bounds: Floats, found: Floats) -> Floats:
    """Work on the k with the widest gap; the tolls for it give a bound for each smaller k too."""
    count = len(distances) - 1
    effort = Effort("bounding k-tours", min(WALK_STEPS, TOLL_ROUNDS * count**3))
    bounds, tolls_for = bounds.copy(), {0: np.zeros(count)}
    while not effort.exhausted:
        k = int(np.divide(found, bounds, out=np.ones(count + 1), where=bounds > 0).argmax())
        if found[k] * SLACK <= bounds[k]:
            break
        effort.spend(max(k, count // 4) * count**2)
        tolls = tolls_for[min(tolls_for, key=lambda other: abs(other - k))]
        walks = _LooseWalks(distances, [1] * k, tolls)
        closed = np.array(walks.costs) + distances[1:, 0]
        refunds = np.sort(tolls)[::-1].cumsum()[:k] / SLACK
        bounds[1 : k + 1] = np.maximum(bounds[1 : k + 1], closed.min(axis=1) - refunds)
        overuse = walks.visits(k, int(closed[-1].argmin())) - 1
        overuse[(tolls == 0) & (overuse < 0)] = 0
        if not overuse.any():
            break
        gap = found[k] - closed[-1].min() + tolls.sum()
        tolls_for[k] = np.maximum(0, tolls + 0.5 * gap * overuse / (overuse**2).sum())
    return bounds


class _LooseWalks:
    """`costs[s][p]` is the cheapest walk of s+1 steps to point p+1, tolls included."""

    def __init__(self, distances: Floats, fares: Sequence[int], tolls: Floats) -> None:
        between, points = distances[1:, 1:], np.arange(len(tolls))
        self.costs = [fares[0] * distances[0, 1:] + tolls]
        # Where the cheapest walk to each point came from, and the cheapest from anywhere else.
        self._origins: list[tuple[Indices, Indices]] = []
        origin, second = points, np.full(len(tolls), np.inf)
        for fare in fares[1:]:
            steps = fare * between + self.costs[-1]  # to the row's point from the column's
            steps[origin, points] = fare * between[origin, points] + second
            steps[points, points] = np.inf
            origin = steps.argmin(axis=1)
            self.costs.append(steps[points, origin] + tolls)
            steps[points, origin] = np.inf
            other = steps.argmin(axis=1)
            second = steps[points, other] + tolls
            self._origins.append((origin, other))

    def visits(self, steps: int, point: int) -> Floats:
        """How often the cheapest walk of so many steps to this point comes to each."""
        visits, following = np.zeros(len(self.costs[0])), -1
        visits[point] = 1
        for origin, other in reversed(self._origins[: steps - 1]):
            point, following = (other if origin[point] == following else origin)[point], point
            visits[point] += 1
        return visits
