"""The k-median solvers, against brute force, closed forms and Beasley's published optima."""

import math
import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import milp
from scipy.sparse.csgraph import shortest_path

from strategies.effort import watching
from strategies.errors import Cancelled
from strategies.offline.medians import Medians, solver
from strategies.offline.medians.relaxation import Pricing
from strategies.offline.medians.swaps import affordable_swaps
from tests.oracles.medians import best_medians, cost
from tests.oracles.points import random_graph


def between(points):
    return np.sqrt(((points[:, None] - points) ** 2).sum(axis=2))


def symmetric(table):
    return np.triu(table, 1) + np.triu(table, 1).T


SPACES = {
    "plane": lambda rng, n: between(rng.random((n, 2))),
    "ties and repeats": lambda rng, n: between(rng.integers(0, 4, (n, 2)) * 0.1),
    "all scales": lambda rng, n: between(rng.random((n, 2)) * 10 ** rng.uniform(-40, 40, (n, 1))),
    "near ties": lambda rng, n: symmetric(rng.integers(1, 3, (n, n)) + 1e-8 * rng.random((n, n))),
    "ones and twos": lambda rng, n: symmetric(1.0 + (rng.random((n, n)) < 0.75)),
    "large and whole": lambda rng, n: symmetric(1e9 + rng.integers(0, 9, (n, n))),
    "no metric": lambda rng, n: symmetric(1.0 * rng.integers(0, 5, (n, n)) ** 3),
}
EVERY_SPACE = pytest.mark.parametrize("space", SPACES)


def draw(space, size, seed):
    return SPACES[space](np.random.default_rng(seed), size)


def read_pmed(path):
    size, _, k, *edges = map(int, path.read_text().split())
    graph = np.zeros((size, size))
    for one, other, length in zip(edges[::3], edges[1::3], edges[2::3], strict=True):
        graph[one - 1, other - 1] = graph[other - 1, one - 1] = length
    return shortest_path(graph), k


@EVERY_SPACE
def test_trying_every_set_agrees_with_the_oracle(space):
    table = draw(space, 8, seed=0)
    for k, best in enumerate(Medians(table).optima(), 1):
        assert best.exact and len(best.solution) <= k
        assert best.high == pytest.approx(best_medians(table.tolist(), k), rel=1e-14, abs=0)


@EVERY_SPACE
@pytest.mark.parametrize("seed", range(2))
def test_the_search_agrees_with_trying_every_set(space, seed, monkeypatch):
    table = draw(space, 17, seed)
    monkeypatch.setattr(solver, "FEW", 17)
    truth = Medians(table).optima()
    monkeypatch.setattr(solver, "FEW", 1)
    for k, (found, best) in enumerate(zip(Medians(table).optima(), truth, strict=True), 1):
        assert found.exact and len(found.solution) <= k
        assert found.high == pytest.approx(best.high, rel=1e-11, abs=0)
        assert found.high == pytest.approx(cost(table, found.solution), rel=1e-14, abs=0)
    assert Medians(table).optimum(4).high == pytest.approx(truth[3].high, rel=1e-11, abs=0)


@EVERY_SPACE
@pytest.mark.parametrize("steps", [1, 3_000, 30_000])
def test_with_too_little_effort_the_interval_holds_the_optimum(space, steps, monkeypatch):
    table = draw(space, 16, seed=5)
    truth = Medians(table).optima()
    monkeypatch.setattr(solver, "FEW", 1)
    monkeypatch.setattr(solver, "STEPS_TO_BE_EXACT", steps)
    for found, best in zip(Medians(table).optima(), truth, strict=True):
        assert found.low <= best.high * (1 + 1e-11) and best.high <= found.high * (1 + 1e-14)
        assert found.high == pytest.approx(cost(table, found.solution), rel=1e-14, abs=0)


@EVERY_SPACE
def test_any_prices_give_true_bounds(space):
    table, rng = draw(space, 10, seed=1), np.random.default_rng(1)
    truth = [best.high for best in Medians(table).optima()]
    for _ in range(100):
        prices = np.sort(table)[:, rng.integers(1, 10)] * rng.uniform(0.5, 1.5, 10)
        assert (Pricing.of(table, prices).bounds() <= truth).all()


@pytest.mark.parametrize(("number", "published"), [(1, 5819), (2, 4093), (5, 1355), (6, 7824)])
def test_published_optima(public_data, number, published):
    table, k = read_pmed(public_data / "pmed" / f"pmed{number}.txt")
    best = Medians(table).optimum(k)
    assert best.low == best.high == published == cost(table, best.solution)


def test_every_k_of_pmed1_is_exact(public_data):
    optima = Medians(read_pmed(public_data / "pmed" / "pmed1.txt")[0]).optima()
    assert all(best.exact for best in optima)
    assert optima[4].high == 5819


def test_every_k_of_a_graph_is_exact_and_agrees_with_an_integer_program():
    table, eye, ones = random_graph(40, seed=0), np.eye(40), np.ones(40)
    optima = Medians(table).optima()
    assert all(best.low == best.high == cost(table, best.solution) for best in optima)
    # Variable 40i + j says that j serves i. All are served, by open points only, and k are open.
    serves = np.eye(1600)
    rules = [(np.kron(eye, ones), 1, 1), (serves - np.tile(serves[::41], (40, 1)), -1, 0)]
    for k in (3, 6, 13):
        best = milp(table.ravel(), constraints=[*rules, (eye.ravel(), k, k)], integrality=1)
        assert optima[k - 1].high == round(best.fun)


def test_evenly_spaced_points_split_into_even_runs():
    size = 40
    for k, best in enumerate(Medians(between(np.arange(size)[:, None] * 0.1)).optima(), 1):
        runs = [(size + i) // k for i in range(k)]
        assert best.low == best.high == pytest.approx(0.1 * sum(run**2 // 4 for run in runs))


def test_a_thousand_points_are_within_five_percent(monkeypatch):
    monkeypatch.setattr(solver, "STEPS", -1_500_000)  # a fraction of the usual effort
    best = Medians(draw("plane", 1000, seed=2)).optimum(12)
    assert best.low <= best.high <= 1.05 * best.low and len(best.solution) == 12


@EVERY_SPACE
@pytest.mark.parametrize("swaps", [1, 2, 3])
def test_local_optima_have_no_improving_exchange(space, swaps):
    table, slack = draw(space, 11, seed=swaps), 1e-6
    found = Medians(table).local_optima(swaps, slack)
    assert [choice.cost for choice in found] == sorted((c.cost for c in found), reverse=True)
    for k, (points, value) in enumerate(found, 1):
        near = [s for s in combinations(range(11), k) if len(set(s) - set(points)) <= swaps]
        assert table[np.array(near)].min(axis=1).sum(axis=1).min() >= value * (1 - slack / k)


def test_wider_swaps_escape_from_local_optima_of_narrower_ones():
    escapes = 0
    for seed in range(8):
        medians = Medians(symmetric(1 + np.random.default_rng(seed).random((12, 12))))
        best = [optimum.high for optimum in medians.optima()]
        assert [choice.cost for choice in medians.local_optima(6, 1e-9)] == pytest.approx(best)
        escapes += [choice.cost for choice in medians.local_optima(1, 1e-9)] != pytest.approx(best)
    assert escapes


def test_three_swaps_are_affordable_on_a_hundred_places():
    assert [affordable_swaps(100, swaps) for swaps in (1, 2, 3, 4)] == [1, 2, 3, 3]
    assert affordable_swaps(12, 50) == 50


def test_a_cancelled_search_leaves_nothing_behind():
    table, calls = draw("plane", 24, seed=3), iter(range(25))

    def cancel(task, share):
        assert 0 <= share <= 1
        if next(calls, None) is None:
            raise Cancelled

    medians = Medians(table)
    with watching(cancel), pytest.raises(Cancelled):
        medians.optima()
    assert medians.optima() == Medians(table).optima()
    assert math.isclose(medians.optima()[0].high, table.sum(axis=0).min())


def test_small_inputs_do_not_import_scipy():
    script = (
        "import sys; from playground.scoring.contest import Contest;"
        "Contest.of('medians').score([(i * i % 17, i) for i in range(16)]);"
        "assert 'scipy' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
