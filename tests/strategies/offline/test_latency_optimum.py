from itertools import accumulate
from random import Random

import numpy as np
import pytest

from strategies.effort import Effort
from strategies.offline.latency import bounds
from strategies.offline.latency.exact import best_route, unordered
from strategies.offline.latency.improve import Improver
from strategies.offline.latency.optimum import latency, least_latency
from strategies.offline.latency.tree import Tree, densest_first
from strategies.offline.metric import Euclidean, Matrix
from tests.oracles.latency import optima


def random_tree(rng, count):
    return [(rng.randint(0, i), rng.choice([0, 1, rng.randint(1, 20)])) for i in range(count)]


def random_points(rng, count):
    return [(rng.randint(0, 9) ** 2, rng.randint(0, 5)) for _ in range(count)]


def by_all_subsets(distances):
    """With no use of crowds, chains or bounds."""
    route = best_route(distances, np.ones(len(distances)), unordered(len(distances)))
    return latency(distances, route)


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_is_that_of_brute_force(seed):
    rng = Random(seed)
    edges, points = random_tree(rng, 7), random_points(rng, 8)
    for metric, moves, space in (
        (Tree(edges), edges, "tree"),
        (Euclidean(points), points, "points"),
    ):
        optimum, (wanted,) = least_latency(metric), optima(moves, {"space": space})
        assert optimum.low == optimum.high == pytest.approx(wanted)
        assert by_all_subsets(metric.matrix) == pytest.approx(wanted)


@pytest.mark.parametrize("seed", range(12))
def test_without_triangles_the_optimum_takes_shortcuts(seed):
    rng = Random(seed)
    rows = [(*(rng.choice([0, 1, 2, 30]) for _ in range(i)), 0) for i in range(7)]
    table = [[rows[max(a, b)][min(a, b)] for a in range(7)] for b in range(7)]
    optimum = least_latency(Matrix(table))
    assert [optimum.low] == [optimum.high] == optima(rows, {"space": "matrix"})


@pytest.mark.parametrize("seed", range(40))
def test_the_structure_of_a_tree_loses_nothing(seed):
    tree = Tree(random_tree(Random(seed), 12))
    wanted = by_all_subsets(tree.matrix)
    assert least_latency(tree).low == least_latency(tree).high == wanted
    assert densest_first(tree, [1] * 13)[1] <= wanted


@pytest.mark.parametrize("seed", range(15))
def test_lower_bounds_are_below_the_optimum_and_not_far(seed):
    distances = Euclidean(random_points(Random(seed), 12)).matrix
    best = by_all_subsets(distances)
    assert best / 2 < bounds.latency_bound(distances, np.ones(12)) <= best
    assert best / 1.5 < bounds.loose_latency_bound(distances, 1.1 * best) <= best


def test_eighteen_points_are_exact():
    rng = Random(0)
    metric = Euclidean([(rng.random(), rng.random()) for _ in range(19)])
    optimum = least_latency(metric)
    improver = Improver(metric.matrix, np.sign(np.arange(19.0)), Effort("test", 10**7))
    assert optimum.exact
    assert optimum.high == pytest.approx(improver.cost(improver.search(range(1, 19), kicks=100)))


def test_large_trees_of_a_plain_shape_are_exact():
    lengths = Random(0).sample(range(1, 5000), 2000)
    star = least_latency(Tree([(0, length) for length in lengths]))
    assert star.low == star.high == 2 * sum(accumulate(sorted(lengths))) - sum(lengths)
    line = least_latency(Tree([(max(0, i - 1), lengths[i]) for i in range(300)]))
    assert line.exact


def test_a_large_tree_gets_a_narrow_interval():
    tree = Tree(random_tree(Random(0), 90))
    optimum = least_latency(tree)
    assert optimum.low < optimum.high < 1.2 * optimum.low
    assert sorted(optimum.solution) == list(range(1, 91))
    assert latency(tree.matrix, optimum.solution) == optimum.high


def test_fifty_points_get_a_narrow_interval():
    optimum = least_latency(Euclidean(np.random.default_rng(0).random((50, 2))))
    assert 0.88 * optimum.high < optimum.low < optimum.high


@pytest.mark.parametrize("seed", range(4))
def test_where_the_states_are_too_many_the_interval_holds_the_optimum(seed, monkeypatch):
    rng = Random(seed)
    plane = Euclidean(random_points(rng, 13))
    for metric in (plane, Matrix(np.rint(plane.matrix)), Tree(random_tree(rng, 13))):
        best = least_latency(metric).high
        with monkeypatch.context() as patched:
            patched.setattr("strategies.offline.latency.optimum.affordable", lambda _: False)
            found = least_latency(metric)
        assert best / 1.5 < found.low <= best * (1 + 1e-12) and type(found.low) is float
        assert found.high == latency(metric.matrix, found.solution) == pytest.approx(best)


@pytest.mark.parametrize(
    ("name", "published", "best_known"), [("att48", 209320, 197866), ("berlin52", 143721, 134760)]
)
def test_published_tours(public_data, name, published, best_known):
    """The published values count the return to the start, and the game does not."""
    lines = (public_data / "tsplib" / f"{name}.tsp").read_text().splitlines()
    plain = Euclidean([line.split()[1:] for line in lines if line.strip()[:1].isdigit()]).matrix
    rounded = (
        np.ceil(np.sqrt(np.round(plain**2) / 10)) if name == "att48" else np.floor(plain + 0.5)
    )
    improver = Improver(rounded, np.ones(len(rounded)), Effort("test", 10**8))
    assert improver.cost(improver.search(range(1, len(rounded)), kicks=300)) == published
    optimum = least_latency(Matrix(rounded))
    assert 0.88 * best_known < optimum.low < optimum.high <= best_known
    assert type(optimum.low) is float
