import subprocess
import sys

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp
from scipy.sparse.csgraph import shortest_path

from strategies.effort import Effort
from strategies.offline.clustering import centres
from strategies.offline.clustering.centres import best_clustering
from strategies.offline.clustering.diameter import diameter
from strategies.offline.metric import Euclidean, Globe, Matrix
from tests.oracles.points import best_clusters, random_graph

MEASURES = pytest.mark.parametrize("measure", ["diameter", "radius"])


def size_of(owners, metric, k, measure):
    """What a solution really costs."""
    names = np.unique(owners)
    assert len(names) <= k
    assert (owners[names] == names).all()
    clusters = [np.flatnonzero(owners == name) for name in names]
    ends = clusters if measure == "diameter" else names[:, None]
    return max(metric.between(*pair).max() for pair in zip(ends, clusters, strict=True))


def small_space(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(2, 9)
    if seed % 3 == 0:
        table = np.triu(rng.integers(0, 12, (n, n)), 1)  # seldom a metric
        return Matrix(table + table.T)
    return Euclidean(rng.integers(0, 4, (n, 2)) if seed % 3 == 1 else rng.normal(size=(n, 3)))


def plane(shape, n, seed):
    rng = np.random.default_rng(seed)
    if shape == "uniform":
        return Euclidean(rng.random((n, 2)))
    return Euclidean(rng.random((5, 2))[rng.integers(5, size=n)] + rng.normal(0, 0.08, (n, 2)))


@MEASURES
@pytest.mark.parametrize("all_at_once", [0, 48])
def test_it_equals_brute_force(measure, all_at_once, monkeypatch):
    monkeypatch.setattr(centres, "ALL_AT_ONCE", all_at_once)
    for seed in range(120):
        metric, k = small_space(seed), 1 + seed % 4
        best = best_clustering(metric, k, measure)
        assert best.low == best.high == best_clusters(metric.matrix.tolist(), k, measure)
        assert size_of(best.solution, metric, k, measure) == best.high


@MEASURES
@pytest.mark.parametrize("shape", ["uniform", "blobs"])
def test_it_is_exact_on_150_points(measure, shape):
    for k in range(1, 9):
        metric = plane(shape, 150, seed=k)
        best = best_clustering(metric, k, measure)
        assert best.low == best.high == size_of(best.solution, metric, k, measure)


@pytest.mark.parametrize("k", [3, 8, 25])
@pytest.mark.parametrize("space", ["plane", "rounded", "graph"])
def test_an_integer_program_needs_more_centres_for_any_smaller_radius(space, k):
    metric = plane("uniform", 90, seed=k)
    if space != "plane":  # rounding breaks the triangle inequality
        metric = Matrix(random_graph(100, k) if space == "graph" else np.rint(99 * metric.matrix))
    best = best_clustering(metric, k, "radius")
    assert best.low == best.high == size_of(best.solution, metric, k, "radius")
    covers = metric.matrix < best.low
    ones = np.ones(len(metric))
    assert milp(ones, constraints=LinearConstraint(covers, lb=1), integrality=ones).fun > k + 0.5


@MEASURES
@pytest.mark.parametrize("steps", [0, 500, 5000])
def test_too_little_effort_leaves_an_interval_around_the_optimum(measure, steps):
    metric = plane("uniform", 150, seed=1)
    rough = best_clustering(metric, 8, measure, Effort("test", steps))
    assert 0 < rough.low <= best_clustering(metric, 8, measure).low <= rough.high
    assert not rough.exact
    assert size_of(rough.solution, metric, 8, measure) == rough.high


def test_many_points_on_a_line_need_no_matrix():
    metric = Euclidean(np.random.default_rng(0).permutation(30_000)[:, None])
    assert best_clustering(metric, 2, "diameter") == centres.Optimum.exactly(14_999)
    assert best_clustering(metric, 2, "radius") == centres.Optimum.exactly(7_500)
    assert "matrix" not in vars(metric)


@pytest.mark.parametrize(
    ("name", "radius"), [("pmed1", 127), ("pmed2", 98), ("pmed5", 48), ("pmed6", 84)]
)
def test_published_optima_of_graphs(public_data, name, radius):
    (n, _, k), *edges = np.loadtxt(public_data / "pmed" / f"{name}.txt", dtype=int)
    lengths = np.zeros((n, n))
    for one, other, length in edges:
        lengths[one - 1, other - 1] = lengths[other - 1, one - 1] = length
    best = best_clustering(Matrix(shortest_path(lengths)), k, "radius")
    assert best.low == best.high == radius


@pytest.mark.parametrize(("k", "radius"), [(5, 3721), (10, 2326), (20, 1366), (40, 650)])
def test_published_optima_of_rounded_distances(public_data, k, radius):
    places = np.loadtxt(public_data / "tsplib" / "pr226.tsp", skiprows=6, max_rows=226)[:, 1:]
    metric = Matrix(np.floor(Euclidean(places).matrix + 0.5))
    assert not metric.triangular
    best = best_clustering(metric, k, "radius")
    assert best.low == best.high == radius


def test_the_widest_pair_on_the_globe_and_in_a_raw_matrix():
    rng = np.random.default_rng(0)
    table = np.triu(rng.random((200, 200)) ** 40, 1)
    for metric in (Globe(rng.uniform(-90, 90, (300, 2))), Matrix(table + table.T)):
        assert diameter(metric, range(len(metric))) == metric.matrix.max()


def test_scipy_is_not_loaded():
    script = (
        "import sys; from playground.scoring.contest import Contest;"
        "Contest.of('clustering').score([(0, 0), (1, 5), (9, 2), (4, 4), (7, 7)]);"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@MEASURES
def test_starting_from_a_net_changes_no_optimum(measure, monkeypatch):
    metric = plane("uniform", 200, seed=0)
    direct = best_clustering(metric, 6, measure)
    monkeypatch.setattr(centres, "NET", 30)
    best = best_clustering(metric, 6, measure)
    assert best == direct
    assert best.low == size_of(best.solution, metric, 6, measure)
