from itertools import pairwise
from random import Random

import pytest

from strategies.offline.minsum import optimum
from strategies.offline.minsum.optimum import least_cost
from tests.oracles.minsum import optima


def draw_jobs(seed, count, machines=1):
    """Small whole numbers, so that ties and twins are common; or numbers of every size."""
    rng = Random(seed)
    span = rng.choice([0.2, 0.5, 1]) * count / machines
    if seed % 2:
        return [
            (rng.randint(0, int(3 * span)), rng.randint(1, 5), rng.randint(1, 4))
            for _ in range(count)
        ]
    return [
        (rng.uniform(0, 15 * span), 2 ** rng.uniform(0, 6), 10 ** rng.uniform(0, 2))
        for _ in range(count)
    ]


def check_schedule(jobs, machines, found):
    runs = sorted(zip(found.solution, jobs, strict=True))
    assert all(0 <= on < machines and start >= job[0] for (on, start), job in runs)
    for ((on, start), job), ((next_on, next_start), _) in pairwise(runs):
        assert on != next_on or start + job[1] <= next_start
    assert sum(job[2] * (start + job[1]) for (_, start), job in runs) == pytest.approx(found.high)


def by_table(jobs):
    """One machine and whole numbers: the least cost of each set by each time, with no pruning."""
    layer = {(0, 0): 0}
    for _ in jobs:
        following = {}
        for (done, now), cost in layer.items():
            for index, (release, length, weight) in enumerate(jobs):
                if not done >> index & 1:
                    end = max(now, release) + length
                    key, total = (done | 1 << index, end), cost + weight * end
                    following[key] = min(following.get(key, total), total)
        layer = following
    return min(layer.values())


@pytest.mark.parametrize("machines", [1, 2, 3, 4])
def test_the_optimum_is_that_of_brute_force(machines):
    for seed in range(60 // machines**2 + 2):
        jobs = draw_jobs(seed, 6, machines)
        found = least_cost(jobs, machines)
        check_schedule(jobs, machines, found)
        assert found.low == found.high == pytest.approx(optima(jobs, {"machines": machines})[0])


def test_ten_jobs_agree_with_a_plain_table():
    for seed in range(1, 12, 2):
        jobs = draw_jobs(seed, 10)
        assert least_cost(jobs, 1).high == by_table(jobs)


@pytest.mark.parametrize(("count", "machines"), [(20, 1), (12, 3)])
def test_it_is_exact_at_the_promised_sizes(count, machines):
    for seed in range(4):
        jobs = draw_jobs(seed, count, machines)
        found = least_cost(jobs, machines)
        check_schedule(jobs, machines, found)
        assert found.exact


@pytest.mark.parametrize(("count", "machines"), [(16, 1), (9, 2), (9, 3)])
def test_with_little_effort_the_interval_holds_the_optimum(monkeypatch, count, machines):
    inputs = [draw_jobs(seed, count, machines) for seed in range(20)]
    truths = [least_cost(jobs, machines).high for jobs in inputs]
    for name in ("EXACT_ON_ONE", "EXACT_ON_SEVERAL", "COSTLIEST"):
        monkeypatch.setattr(optimum, name, 4)
    monkeypatch.setattr(optimum, "SEARCH_STEPS", 2500)
    intervals = [least_cost(jobs, machines) for jobs in inputs]
    for jobs, truth, found in zip(inputs, truths, intervals, strict=True):
        check_schedule(jobs, machines, found)
        assert found.low <= truth * (1 + 1e-13) <= found.high * (1 + 1e-12)
    assert not all(found.exact for found in intervals)


@pytest.mark.parametrize("machines", [1, 3])
@pytest.mark.parametrize("giants", [[], [(0, 1000, 1e9), (400, 10, 1e9)] * 3])
def test_two_thousand_jobs_come_within_a_tenth(monkeypatch, machines, giants):
    monkeypatch.setattr(optimum, "IMPROVING_STEPS", 10_000)
    jobs = draw_jobs(0, 2000, machines) + giants
    found = least_cost(jobs, machines)
    check_schedule(jobs, machines, found)
    assert found.low <= found.high <= 1.1 * found.low
