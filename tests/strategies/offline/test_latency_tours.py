import math
from itertools import pairwise
from random import Random

import numpy as np
import pytest

from strategies.offline.latency import bounds
from strategies.offline.latency.good_tours import good_tours
from strategies.offline.latency.tours import k_tours
from strategies.offline.latency.tree import Tree
from strategies.offline.metric import Euclidean, Matrix
from tests.oracles.latency import shortest_tour, table_of


def scattered(rng, count):
    """In blobs, on a grid coarse enough for ties and repeats."""
    spread = rng.choice([1, 4, 30])
    blobs = [(rng.randint(0, 30), rng.randint(0, 30)) for _ in range(3)]
    return [tuple(c + rng.randint(0, spread) for c in rng.choice(blobs)) for _ in range(count)]


@pytest.mark.parametrize("space", ["tree", "points"])
@pytest.mark.parametrize("seed", range(20))
def test_k_tours_are_the_shortest_either_way_round(space, seed):
    rng = Random(seed)
    edges = [(rng.randint(0, i), rng.choice([0, 1, 2, rng.random()])) for i in range(6)]
    moves = edges if space == "tree" else scattered(rng, 7)
    tours = k_tours(Tree(moves) if space == "tree" else Euclidean(moves))
    table = table_of(moves, {"space": space})
    assert tours.lengths == pytest.approx([shortest_tour(table, k) for k in range(7)])
    assert tours.factor() == 1
    for k in range(1, 7):
        for stops, times in (tours.tour(k), tours.tour(k, backward=True)):
            assert len(set(stops) - {0}) >= k and stops[-1] == 0
            walked = sum(table[a][b] for a, b in pairwise([0, *stops]))
            assert times[-1] == pytest.approx(walked) == tours.lengths[k]


def test_a_deep_path_and_a_wide_star_at_the_limit():
    path = k_tours(Tree([(vertex, 1) for vertex in range(2000)]))
    assert path.lengths == tuple(range(0, 4001, 2))
    assert path.tour(2000).stops.tolist() == [*range(1, 2001), 0]
    star = k_tours(Tree([(0, length) for length in range(2000, 0, -1)]))
    assert star.lengths == tuple(k * (k + 1) for k in range(2001))


def test_lengths_add_up_as_they_are_written():
    assert k_tours(Tree([(0, 0.1), (1, 0.2)])).lengths[2] == 0.6
    assert k_tours(Matrix([[0, 0.1, 0.3], [0.1, 0, 0.2], [0.3, 0.2, 0]])).lengths[2] == 0.6
    assert k_tours(Tree([(0, 1), (1, 1e-100)])).lengths[1:] == (2, math.nextafter(2, 3))


def test_sixteen_points_round_a_circle_are_exact():
    circle = [(math.cos(math.tau * i / 17), math.sin(math.tau * i / 17)) for i in range(17)]
    tours = k_tours(Euclidean(circle))
    arcs = [2 * k * math.sin(math.pi / 17) + 2 * math.sin(math.pi * k / 17) for k in range(17)]
    assert tours.exact
    assert tours.lengths == pytest.approx(arcs)


@pytest.mark.parametrize("loose_walks", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_good_tours_and_their_bounds_enclose_the_shortest(seed, loose_walks, monkeypatch):
    if not loose_walks:
        monkeypatch.setattr(bounds, "MOST_TOUR_POINTS", 0)
    metric = Euclidean(scattered(Random(seed), 12))
    shortest = np.array(k_tours(metric).lengths)
    tours = good_tours(metric.matrix)
    assert [len(set(tour) - {0}) for tour in tours] == list(range(12))
    found = np.array([sum(metric.matrix[leg] for leg in pairwise([0, *t, 0])) for t in tours])
    proven = bounds.tour_bounds(metric.matrix, found)
    assert (proven <= shortest).all() and (shortest <= found * (1 + 1e-12)).all()
    assert (found <= 1.25 * shortest).all() and (shortest <= 2 * proven).all()


@pytest.mark.parametrize("seed", range(10))
def test_the_linkage_tree_has_the_longest_edge_of_the_easiest_path(seed):
    distances = Euclidean(scattered(Random(seed), 15)).matrix
    easiest = distances
    for via in range(15):
        easiest = np.minimum(easiest, np.maximum.outer(easiest[via], easiest[via]))
    tree, points = bounds.linkage_tree(distances)
    vertices = [points.index(point) for point in range(15)]
    assert tree.between(vertices, vertices) == pytest.approx(easiest)


def test_a_large_tree_given_as_a_matrix_is_enclosed():
    rng = Random(1)
    tree = Tree([(rng.randint(0, i), rng.randint(1, 9)) for i in range(40)])
    exact, good = k_tours(tree), k_tours(Matrix(tree.matrix))
    assert not good.exact
    assert all(
        a <= b <= c for a, b, c in zip(good.proven(), exact.lengths, good.lengths, strict=True)
    )
    assert list(good.lengths) == sorted(good.lengths)
