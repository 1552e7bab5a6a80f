import math
from itertools import combinations

import numpy as np
from scipy.sparse.csgraph import shortest_path


def distances(moves, settings):
    points = range(len(moves))
    if settings["space"] == "matrix":
        return [[moves[max(a, b)][min(a, b)] for b in points] for a in points]
    measure = haversine if settings["space"] == "globe" else math.dist
    return [[measure(a, b) for b in moves] for a in moves]


def haversine(one, other):
    lat1, lon1, lat2, lon2 = map(math.radians, (*one, *other))
    across = math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    return 2 * 6371.0088 * math.asin(math.sqrt(min(1, math.sin((lat2 - lat1) / 2) ** 2 + across)))


def partitions(points, most):
    if not points:
        yield []
        return
    first, *rest = points
    for groups in partitions(rest, most):
        for index, group in enumerate(groups):
            yield [*groups[:index], [first, *group], *groups[index + 1 :]]
        if len(groups) < most:
            yield [[first], *groups]


def best_clusters(table, k, measure):
    points = list(range(len(table)))
    if measure == "radius":
        choices = combinations(points, min(k, len(points)))
        return min(max(min(table[p][c] for c in centres) for p in points) for centres in choices)
    return min(
        max(table[a][b] for group in groups for a in group for b in group)
        for groups in partitions(points, k)
    )


def random_graph(size, seed):
    """The shortest paths in a ring with as many chords, of whole lengths up to 100."""
    rng, lengths = np.random.default_rng(seed), np.zeros((size, size))
    for others in (np.roll(range(size), 1), rng.permutation(size)):
        lengths[range(size), others] = rng.integers(1, 101, size)
    return shortest_path(lengths, directed=False)
