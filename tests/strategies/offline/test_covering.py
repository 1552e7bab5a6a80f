import numpy as np
import pytest

from strategies.effort import Effort
from strategies.offline.clustering.bitsets import bitsets, members
from strategies.offline.clustering.covering import Allowance, Undecided, colour, cover_by_cliques
from tests.oracles.points import partitions

SEARCHES = pytest.mark.parametrize("search", [colour, cover_by_cliques])


def random_graph(n, seed):
    rng = np.random.default_rng(seed)
    edges = np.triu(rng.random((n, n)) < rng.random(), 1)
    return edges | edges.T | np.eye(n, dtype=bool)


def fewest_groups(search, graph):
    for k in range(1, len(graph) + 1):
        if found := search(bitsets(graph), k, Allowance(Effort("test", 10**7), 10**7)):
            groups = [list(members(group)) for group in found]
            assert sorted(p for group in groups for p in group) == list(range(len(graph)))
            assert all(graph[np.ix_(group, group)].all() for group in groups)
            return len(groups)
    raise AssertionError("single points are always groups")


@SEARCHES
def test_each_search_finds_the_fewest_groups(search):
    for seed in range(40):
        graph = random_graph(7, seed)
        assert fewest_groups(search, graph) == min(
            len(groups)
            for groups in partitions(list(range(7)), 7)
            if all(graph[a, b] for group in groups for a in group for b in group)
        )


def test_the_two_searches_agree_on_larger_graphs():
    for seed in range(60):
        graph = random_graph(22, seed)
        assert fewest_groups(colour, graph) == fewest_groups(cover_by_cliques, graph)


@SEARCHES
def test_a_search_stops_at_its_allowance(search):
    with pytest.raises(Undecided):
        search(bitsets(random_graph(30, 0)), 29, Allowance(Effort("test", 1000), 5))
