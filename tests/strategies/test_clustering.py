"""The strategies skip idle rungs and admit points in bulk; their twins here do neither."""

import math
from itertools import combinations
from random import Random
from statistics import fmean

import pytest

from playground.scoring.contest import Contest
from strategies import Coins
from tests.oracles.points import distances


def doubling_to_the_letter(table, k, base, offset):
    def rung(level):
        return base**level * base**offset

    def nearest(point, centres):
        return min(centres, key=lambda centre: table[point][centre])

    clusters, level = {}, None
    for point in range(len(table)):
        reach = 0 if level is None else rung(level)
        if clusters and table[point][nearest(point, clusters)] <= reach:
            clusters[nearest(point, clusters)].append(point)
        else:
            clusters[point] = [point]
        if level is None and len(clusters) > k:
            least = min(table[a][b] for a, b in combinations(clusters, 2))
            level = max(level for level in range(-99, 99) if rung(level) < least)
        while len(clusters) > k:
            level += 1
            kept = []
            for centre in clusters:
                if all(table[centre][other] > rung(level) for other in kept):
                    kept.append(centre)
            for centre in [centre for centre in clusters if centre not in kept]:
                clusters[nearest(centre, kept)] += clusters.pop(centre)
    return clusters


def greedy_to_the_letter(table, k):
    clusters = {}
    for point in range(len(table)):
        twins = [centre for centre in clusters if not table[point][centre]]
        clusters.setdefault(twins[0] if twins else point, []).append(point)
        if len(clusters) > k:
            earlier, later = min(combinations(clusters, 2), key=lambda p: table[p[0]][p[1]])
            clusters[earlier] += clusters.pop(later)
    return clusters


def some_points(rng):
    """On small grids, to have ties, repeats and distances on rungs; or at many scales."""
    side, count = rng.choice([3, 9, 40, None]), rng.randint(1, 25)
    if side:
        return [(rng.randint(0, side), rng.randint(0, side // 3)) for _ in range(count)]
    return [(rng.gauss(0, 1) * 10 ** rng.uniform(-3, 3), rng.gauss(0, 0.01)) for _ in range(count)]


def play(contest, moves, offset=0):
    return contest.run(contest.positions(moves)[0], Coins(offset=offset))


@pytest.mark.parametrize("strategy", ["doubling", "randomized", "greedy"])
def test_the_clusters_are_those_of_the_rule_read_to_the_letter(strategy):
    for seed in range(300):
        rng = Random(seed)
        moves, k, base = some_points(rng), rng.randint(1, 5), rng.choice([1.5, 2, 3])
        offset = rng.random() if strategy == "randomized" else 0
        name = strategy if strategy == "greedy" else f"{strategy}:base={base}"
        contest = Contest.of("clustering", name, {"k": k})
        table = distances(moves, contest.settings)
        if strategy == "greedy":
            clusters = greedy_to_the_letter(table, k)
        else:
            clusters = doubling_to_the_letter(table, k, base, offset)
        run = play(contest, moves, offset)
        owners = {point: centre for centre, points in clusters.items() for point in points}
        assert dict(enumerate(run.referee.owners())) == owners
        widest = max(table[a][b] for group in clusters.values() for a in group for b in group)
        assert run.costs == [pytest.approx(widest)]


@pytest.mark.parametrize("seed", range(4))
def test_the_exact_expectation_is_the_mean_over_a_fine_grid(seed):
    rng = Random(seed)
    moves = [(rng.uniform(0, 50), rng.uniform(0, 50)) for _ in range(9)]
    contest = Contest.of("clustering", "randomized")
    table = distances(moves, contest.settings)
    grid = [doubling_to_the_letter(table, 3, math.e, (i + 0.5) / 1000) for i in range(1000)]
    costs = [max(table[a][b] for g in c.values() for a in g for b in g) for c in grid]
    assert contest.score(moves).expected_cost == pytest.approx(fmean(costs), rel=2e-3)
