"""A rooted tree as a metric, and the two things that are easy on trees."""

import heapq
import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from strategies.effort import report
from strategies.offline.latency.places import Places
from strategies.offline.metric import Floats, Indices, Metric


class Tree(Metric):
    """Vertex 0 is the root, and each edge (parent, length) adds the next vertex.

    >>> Tree([(0, 3), (0, 5), (2, 1)]).distance(1, 3)
    9.0
    """

    def __init__(self, edges: Sequence[Sequence[float]]) -> None:
        self.parents = (0, *(int(edge[0]) for edge in edges))
        self.lengths = (0, *(edge[1] for edge in edges))
        depths = [0.0]
        for parent, length in zip(self.parents[1:], self.lengths[1:], strict=True):
            depths.append(depths[parent] + length)
        self.depths = tuple(depths)

    def __len__(self) -> int:
        return len(self.parents)

    def paired(self, these: Indices, those: Indices) -> Floats:
        return self.matrix[these, those]

    @cached_property
    def matrix(self) -> Floats:
        # By sums alone: a difference of depths would lose a short edge far from the root.
        matrix = np.zeros((len(self), len(self)))
        for vertex in range(1, len(self)):
            row = matrix[self.parents[vertex], :vertex] + self.lengths[vertex]
            matrix[vertex, :vertex] = matrix[:vertex, vertex] = row
        matrix.flags.writeable = False
        return matrix

    def children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in self.parents]
        for vertex in range(1, len(self)):
            children[self.parents[vertex]].append(vertex)
        return children

    def preorder(self, mirrored: bool = False) -> list[int]:
        """Depth first, with children in order of arrival or, if mirrored, against it."""
        children, order, stack = self.children(), [], [0]
        while stack:
            order.append(vertex := stack.pop())
            stack += children[vertex] if mirrored else reversed(children[vertex])
        return order

    def outline(self, places: Places) -> "Tree":
        """The tree of the places: this one without its edges of length 0."""
        return Tree([(places.of[self.parents[v]], self.lengths[v]) for v in places.firsts[1:]])

    def as_walked(self, route: Iterable[int]) -> list[int]:
        """The vertices in the order that a walk along the route first comes to them."""
        seen = {0}
        order: list[int] = []
        for vertex in route:
            climb = []
            while vertex not in seen:
                seen.add(vertex)
                climb.append(vertex)
                vertex = self.parents[vertex]
            order += reversed(climb)
        return order


class Subtrees:
    """For every k, the lightest subtree that holds the root and k counted vertices, in O(n²).

    In preorder a vertex is either taken, or skipped with all below it. `costs` are those of the
    edges, in any type of number. Where only some vertices count, `counted` says which.
    """

    def __init__(self, tree: Tree, costs: NDArray[Any], counted: Sequence[bool] = ()) -> None:
        self._order = tree.preorder()[1:]
        self._sizes = [1] * len(tree)
        for vertex in range(len(tree) - 1, 0, -1):
            self._sizes[tree.parents[vertex]] += self._sizes[vertex]
        self._counted = counted or [True] * len(tree)
        self._takes: list[bytes] = []
        # By k, the least cost from the next vertex on; and from each that a skip may land on.
        least = np.zeros(1, costs.dtype)
        landings = [(len(self._order), least)]
        for index, vertex in reversed(list(enumerate(self._order))):
            if index % 64 == 63:
                report("finding k-tours", 1 - index / len(tree))
            while landings[-1][0] < index + self._sizes[vertex]:
                landings.pop()
            skipping = landings[-1][1]
            least = least + costs[vertex]
            if self._counted[vertex]:
                least = np.concatenate([skipping[:1], least])
            takes = least[: len(skipping)] <= skipping
            np.copyto(least[: len(skipping)], skipping, where=~takes)
            self._takes.append(takes.tobytes())
            landings.append((index, least))
        self._takes.reverse()
        self.costs = least

    def members(self, k: int) -> list[int]:
        """The vertices of the k-th subtree in preorder, less the root."""
        members, index = [], 0
        while k:
            vertex, takes = self._order[index], self._takes[index]
            if k >= len(takes) or takes[k]:
                members.append(vertex)
                k -= self._counted[vertex]
                index += 1
            else:
                index += self._sizes[vertex]
        return members


def densest_first(tree: Tree, weights: Sequence[float]) -> tuple[list[int], float]:
    """A good route, and a lower bound on the weighted latency of every route.

    On first coming to a vertex, a walk has been twice over each edge that it has used, save those
    from the root to that vertex. So its latency is at least twice the length explored, less the
    depth. The order with the least sum of lengths explored is Horn's, for jobs with tree-like
    precedence: the group of least length per weight goes right behind its parent's group.
    """
    length, weight = list(tree.lengths), list(weights)
    leader, last, after = list(range(len(tree))), list(range(len(tree))), [0] * len(tree)

    def sparseness(group: int) -> float:
        return length[group] / weight[group] if weight[group] else math.inf

    heap = sorted((sparseness(vertex), vertex) for vertex in range(1, len(tree)))
    while heap:
        key, group = heapq.heappop(heap)
        if leader[group] != group or key != sparseness(group):
            continue
        host = tree.parents[group]
        while leader[host] != host:
            leader[host] = leader[leader[host]]
            host = leader[host]
        leader[group], after[last[host]], last[host] = host, group, last[group]
        length[host] += length[group]
        weight[host] += weight[group]
        if host:
            heapq.heappush(heap, (sparseness(host), host))

    route, explored, bound, vertex = [], 0.0, 0.0, 0
    while vertex := after[vertex]:
        route.append(vertex)
        explored += tree.lengths[vertex]
        bound += weights[vertex] * (2 * explored - tree.depths[vertex])
    return route, bound
