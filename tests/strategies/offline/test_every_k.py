import numpy as np
import pytest

from strategies.offline.clustering import every_k
from strategies.offline.clustering.centres import best_clustering
from strategies.offline.metric import Euclidean, Matrix
from tests.strategies.offline.test_centres import MEASURES, plane, size_of


def forty_points(shape):
    rng = np.random.default_rng(0)
    if shape == "matrix":
        table = np.triu(rng.integers(2, 5, (40, 40)), 1)
        return Matrix(table + table.T)
    return Euclidean(np.argwhere(np.ones((5, 8)))) if shape == "grid" else plane(shape, 40, 0)


@MEASURES
@pytest.mark.parametrize("shape", ["uniform", "grid", "matrix"])
def test_forty_points_are_exact_for_every_k(measure, shape):
    metric = forty_points(shape)
    for k, best in enumerate(every_k.best_for_every_k(metric, measure), 1):
        assert best.low == best.high == size_of(best.solution(), metric, k, measure)


@MEASURES
@pytest.mark.parametrize("steps", [0, 40_000])
def test_intervals_hold_the_optimum_and_have_solutions(measure, steps, monkeypatch):
    monkeypatch.setattr(every_k, "STEPS", steps)
    points = plane("blobs", 55, seed=3).coordinates
    metric = Euclidean(np.concatenate([points, points[:5]]))
    optima = every_k.best_for_every_k(metric, measure)
    assert len(optima) == 60
    assert not all(best.exact for best in optima)
    for k, best in enumerate(optima, 1):
        assert best.low <= best_clustering(metric, k, measure).low <= best.high
        assert best.high == size_of(best.solution(), metric, k, measure) <= 2.000001 * best.low
