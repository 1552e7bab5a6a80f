import math
from itertools import combinations
from random import Random
from statistics import fmean

import numpy as np
import pytest
from scipy.cluster.hierarchy import linkage

from playground.scoring.contest import Contest
from strategies import Coins
from tests.oracles.points import distances


def parents_to_the_letter(table, base, offset, by_ancestor):
    """Each later point's parent, in the order of the traversal."""

    def nearest(point, others):
        return min(sorted(others), key=lambda other: table[point][other])

    levels, tree = {0: math.inf}, {}
    while len(levels) < len(table):
        rest = [point for point in range(len(table)) if point not in levels]
        point = max(rest, key=lambda point: table[point][nearest(point, levels)])
        tree[point] = nearest(point, levels)
        gap = table[point][tree[point]]
        fitting = (level for level in range(-30, 30) if base**level * base**offset >= gap)
        levels[point] = next(fitting) if gap else -math.inf
    parents = {}
    for point, above in tree.items():
        while levels[above] <= levels[point]:
            above = tree[above]
        higher = [other for other in levels if levels[other] > levels[point]]
        parents[point] = above if by_ancestor else nearest(point, higher)
    return parents


def linkage_to_the_letter(table):
    clusters, parents = {point: [point] for point in range(len(table))}, {}
    while len(clusters) > 1:
        one, other = min(
            combinations(clusters, 2),
            key=lambda pair: max(table[a][b] for a in clusters[pair[0]] for b in clusters[pair[1]]),
        )
        clusters[one] += clusters.pop(other)
        parents[other] = one
    return dict(reversed(parents.items()))


def costs_of(parents, table, measure):
    def cost(k):
        kept = dict(list(parents.items())[k - 1 :])
        centres = list(range(len(table)))
        while any(centre in kept for centre in centres):
            centres = [kept.get(centre, centre) for centre in centres]
        if measure == "radius":
            return max(table[point][centre] for point, centre in enumerate(centres))
        pairs = combinations(range(len(table)), 2)
        return max((table[a][b] for a, b in pairs if centres[a] == centres[b]), default=0)

    return [cost(k) for k in range(1, len(table) + 1)]


def some_input(rng):
    count, side = rng.randint(1, 16), rng.choice([3, 12, 1000])
    if rng.random() < 0.25:
        rows = [(*(rng.randint(1, side) for _ in range(index)), 0) for index in range(count)]
        return rows, {"space": "matrix", "raw": True}
    return [(rng.randint(0, side), rng.randint(0, side)) for _ in range(count)], {}


@pytest.mark.parametrize("strategy", ["doubling", "randomized", "ancestor", "complete-linkage"])
def test_the_tree_and_its_costs_are_those_of_the_rule_read_to_the_letter(strategy):
    for seed in range(120):
        rng = Random(seed)
        (moves, settings), base = some_input(rng), rng.choice([1.5, 2, 3])
        measure = rng.choice(["diameter", "radius"])
        offset = rng.random() if strategy == "randomized" else 0
        name = strategy if strategy == "complete-linkage" else f"{strategy}:base={base}"
        contest = Contest.of("hierarchy", name, {**settings, "measure": measure})
        table = distances(moves, contest.settings)
        if strategy == "complete-linkage":
            parents = linkage_to_the_letter(table)
        else:
            parents = parents_to_the_letter(table, base, offset, strategy == "ancestor")
        run = contest.run(contest.positions(moves)[0], Coins(offset=offset))
        assert list(run.referee.parents.items()) == list(parents.items())[::-1]
        assert run.costs == pytest.approx(costs_of(parents, table, measure))


def test_complete_linkage_has_scipy_s_heights():
    points = np.random.default_rng(0).random((900, 3))
    contest = Contest.of("hierarchy", "complete-linkage")
    run = contest.run(contest.positions(list(map(tuple, points.tolist())))[0])
    assert run.costs == pytest.approx([*linkage(points, "complete")[::-1, 2], 0])


@pytest.mark.parametrize("seed", range(2))
def test_the_exact_expectation_is_the_mean_over_a_fine_grid(seed):
    rng = Random(seed)
    moves = [(rng.uniform(0, 50), rng.uniform(0, 50)) for _ in range(8)]
    contest = Contest.of("hierarchy", "randomized")
    table = distances(moves, contest.settings)
    trees = [parents_to_the_letter(table, math.e, (i + 0.5) / 600, False) for i in range(600)]
    means = map(fmean, zip(*(costs_of(tree, table, "diameter") for tree in trees), strict=True))
    expected = [part.expected_cost for part in contest.score(moves).parts]
    assert expected == pytest.approx(list(means), rel=3e-3)
