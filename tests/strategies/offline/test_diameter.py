import numpy as np
import pytest

from strategies.effort import Effort
from strategies.offline.clustering.diameter import widest_pair
from strategies.offline.metric import Euclidean, Globe

TRIANGLE = np.array([[0, 0], [10, 0], [5, 8.66]])
SHAPES = {
    "line": lambda rng, n: rng.random((n, 1)),
    "square": lambda rng, n: rng.random((n, 2)),
    "cube of 32": lambda rng, n: rng.random((n, 32)),
    "copies": lambda rng, n: TRIANGLE[rng.integers(0, 3, n)],
    "crowds": lambda rng, n: TRIANGLE[rng.integers(0, 3, n)] + rng.normal(0, 1e-6, (n, 2)),
    "ring": lambda rng, n: np.exp(7j * rng.random((n, 1))).view(float),
    "bits": lambda rng, n: rng.integers(0, 2, (n, 12)),
    "far decimals": lambda rng, n: (1e12 + rng.random((n, 6))).round(2),
    "one place": lambda rng, n: np.ones((n, 2)),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", range(3))
def test_it_is_the_widest_of_all_pairs(shape, seed):
    rng = np.random.default_rng(seed)
    metric = Euclidean(SHAPES[shape](rng, 1400))
    members = rng.permutation(1400)[: [1300, 500, 140][seed]]
    distance, one, other = widest_pair(metric, members)
    assert distance == metric.distance(one, other) == metric.between(members, members).max()
    assert {one, other} <= set(members)


@pytest.mark.parametrize("shape", ["square", "copies", "crowds", "one place"])
@pytest.mark.parametrize("space", [Euclidean, Globe])
def test_copies_and_crowds_take_linear_work(shape, space):
    metric, effort = space(SHAPES[shape](np.random.default_rng(0), 40_000)), Effort("", 10**9)
    widest_pair(metric, range(40_000), effort)
    assert effort.spent < 60 * metric.steps(40_000)
