"""Held and Karp's dynamic program, over chains of places that are visited in a known order.

chain   places of which each comes before the next, though others may come between
state   how far along each chain a route is, as one number with a digit for each chain.
        Where every place is a chain of its own, that is a subset as a bit mask.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from strategies.effort import report
from strategies.offline.metric import Floats, Indices

Chains = Sequence[Sequence[int]]

MOST_ENTRIES = 18 * 2**18  # what 18 places in no known order need
BLOCK = 2**16  # numbers at a time, to stay in the processor's cache


def affordable(chains: Chains) -> bool:
    return len(chains) * math.prod(len(chain) + 1 for chain in chains) <= MOST_ENTRIES


def unordered(count: int) -> Chains:
    """Places 1 to count − 1, each a chain of its own."""
    return [[place] for place in range(1, count)]


def weight_visited(chains: Chains, weights: Floats) -> Floats:
    """For each state."""
    visited = np.zeros(1)
    for chain in chains:
        along = np.concatenate([[0], weights[list(chain)].cumsum()])
        visited = np.add.outer(along, visited).ravel()
    return visited


class RouteTable:
    """The cheapest route to every state, where a leg costs its length times the state's fare."""

    def __init__(self, distances: Floats, chains: Chains, fares: Floats, activity: str) -> None:
        self._distances, self._chains, self._fares = distances, chains, fares
        count, shape = len(chains), tuple(len(chain) + 1 for chain in chains)
        self._strides = [math.prod(shape[:index]) for index in range(count)]
        strides, radices = np.array(self._strides)[:, None], np.array(shape)[:, None]
        rows = np.arange(count)[:, None]
        places = np.zeros((count, max(shape) + 1), dtype=np.intp)
        for row, chain in zip(places, chains, strict=True):
            row[1 : len(chain) + 1] = chain
        legs = distances[places[:, 1, None], places[:, 1], None]
        # The cost of coming to a state and going on to the next place of a chain.
        self.onward = onward = np.full((count, len(fares)), np.inf)
        onward[:, 0] = fares[0] * distances[0, places[:, 1]]
        blocks = _small_blocks(shape) if len(fares) <= 2**14 else _blocks(shape)
        for index, states in enumerate(blocks):
            report(activity, index / len(blocks))
            if max(shape) == 2:
                # Setting a bit that was clear leads to a later state, which is still infinite.
                arrived = onward[rows, states ^ strides]
            else:
                digits = states // strides % radices
                arrived = np.where(digits, onward[rows, states - strides], np.inf)
                legs = distances[places[rows, digits][:, None], places[rows, digits + 1]]
            costs = legs * fares[states]
            costs += arrived[:, None]
            onward[:, states] = costs.min(axis=0)

    def route(self, state: int, then: int = 0) -> list[int]:
        """The cheapest way to a state, counting a last leg to the place `then`."""
        route = []
        while state:
            fare, endings = self._fares[state], []
            for index, (chain, stride) in enumerate(zip(self._chains, self._strides, strict=True)):
                if digit := state // stride % (len(chain) + 1):
                    place, before = chain[digit - 1], state - stride
                    cost = self.onward[index, before] + fare * self._distances[place, then]
                    endings.append((cost, -place, before))
            _, latest, state = min(endings)
            route.append(then := -latest)
        return route[::-1]


def best_route(distances: Floats, weights: Floats, chains: Chains) -> list[int]:
    """The least weighted latency: each leg is paid by all who are still waiting."""
    if len(chains) < 2:
        return [place for chain in chains for place in chain]
    visited = weight_visited(chains, weights)
    routes = RouteTable(distances, chains, visited[-1] - visited, "finding the best route")
    return routes.route(len(visited) - 1)


def shortest_tours(distances: Floats, weights: Floats) -> list[list[int]]:
    """For each weight that some set of places has, the shortest tour of such a set."""
    if not (chains := unordered(len(distances))):
        return [[]]
    visited = weight_visited(chains, weights)
    routes = RouteTable(distances, chains, np.ones(len(visited)), "finding k-tours")
    lengths = np.full(len(visited), np.inf)
    for bit, onward in enumerate(routes.onward):
        ending_here = lengths.reshape(-1, 2, 1 << bit)[:, 1]
        home = onward.reshape(-1, 2, 1 << bit)[:, 0] + distances[bit + 1, 0]
        np.minimum(ending_here, home, out=ending_here)
    order = np.lexsort((lengths, visited))
    shortest = order[np.flatnonzero(np.diff(visited[order], prepend=-1))]
    return [routes.route(state) for state in shortest.tolist()]


def _blocks(shape: tuple[int, ...]) -> list[Indices]:
    """The states but the first, in groups that depend on earlier groups only."""
    steps = np.zeros(1, dtype=np.int16)
    for radix in shape:
        steps = np.add.outer(np.arange(radix, dtype=np.int16), steps).ravel()
    layers = np.split(steps.argsort(kind="stable"), np.bincount(steps).cumsum()[:-1])
    width = BLOCK // len(shape) ** 2
    return [layer[i : i + width] for layer in layers[1:] for i in range(0, len(layer), width)]


_small_blocks = lru_cache(maxsize=64)(_blocks)
