import math
from itertools import pairwise, product
from random import Random

import pytest

from strategies.effort import Effort
from strategies.offline.minsum.knapsack import knapsack
from strategies.offline.minsum.packing import pack, pack_rounded
from strategies.offline.minsum.sharing import Room, share_out


def draw_jobs(rng, count, longest=30):
    """Whole lengths, with weights that are unrelated, equal, or close to the lengths."""
    weigh = rng.choice(
        [lambda _: rng.randint(1, 40), lambda _: 1, lambda p: p, lambda p: p + rng.randint(0, 3)]
    )
    return [(length, weigh(length)) for length in rng.choices(range(1, longest), k=count)]


def heaviest(jobs, machines, room):
    """A table of the best weight for each list of loads."""
    best = {(0,) * machines: 0}
    for length, weight in jobs:
        for loads, total in list(best.items()):
            for machine in range(machines):
                if loads[machine] + length <= room:
                    more = (*loads[:machine], loads[machine] + length, *loads[machine + 1 :])
                    more = tuple(sorted(more))
                    best[more] = max(best.get(more, 0), total + weight)
    return max(best.values())


def weight_of(packing, jobs, room):
    chosen = [job for share in packing.shares for job in share]
    assert len(set(chosen)) == len(chosen)
    assert all(sum(jobs[job][0] for job in share) <= room for share in packing.shares)
    return sum(jobs[job][1] for job in chosen)


@pytest.mark.parametrize(("machines", "most"), [(1, 30), (2, 12), (3, 10), (4, 9)])
def test_the_packing_is_the_heaviest(machines, most):
    for seed in range(150):
        rng = Random(seed)
        jobs, room = draw_jobs(rng, rng.randint(1, most)), rng.randint(1, 150 // machines)
        packing = pack(jobs, machines, room, 2, look_ahead=seed % 2)
        assert packing.heaviest
        assert len(packing.shares) <= machines
        assert weight_of(packing, jobs, room) == heaviest(jobs, machines, room)


@pytest.mark.parametrize("machines", [1, 2, 3])
def test_a_packing_stays_the_same_as_far_as_it_says(machines):
    for seed in range(10):
        jobs = draw_jobs(Random(seed), 9)
        packings = [pack(jobs, machines, room, 2, look_ahead=True) for room in range(1, 60)]
        for room, (packing, following) in enumerate(pairwise(packings), 1):
            assert packing.steady_below > room
            if packing.steady_below > room + 1:
                assert following.shares == packing.shares


def test_sharing_out_agrees_with_trying_every_way():
    for seed in range(150):
        rng = Random(seed)
        sizes = rng.choices(range(5, 40), k=rng.randint(4, 7))
        least = min(
            max(sum(s for s, on in zip(sizes, way, strict=False) if on == m) for m in range(3))
            for way in product([0], *[range(3)] * (len(sizes) - 1))
        )
        tight, enough = (
            share_out(sizes, range(len(sizes)), 3, Room(room), Effort("test", 10**6))
            for room in (least - 1, least)
        )
        assert tight is None
        assert max(sum(sizes[job] for job in share) for share in enough) == least


def test_typed_decimals_fit_exactly():
    assert 1.1 + 2.2 > 3.3
    assert pack([(1.1, 1), (2.2, 1)], 1, 3.3, 2).shares == [[0, 1]]
    assert pack([(8, 1)], 1, 8, 2).shares == [[0]]
    assert pack([(math.nextafter(8, 9), 1)], 1, 8, 2).shares == [[]]
    assert pack([(2.64, 1)], 1, 2.2, 2.2).shares == [[0]]


def test_a_tiny_weight_counts_beside_a_huge_one():
    assert pack([(2, 1e-90), (2, 2e-90), (2, 1e90)], 1, 4, 2).shares == [[1, 2]]


def test_out_of_effort_the_knapsack_is_still_legal():
    items = [(size, size) for size in Random(1).sample(range(10**9, 2 * 10**9), 40)]
    effort = Effort("test", 1000)
    chosen = knapsack(items, 25 * 10**9, effort)
    assert effort.exhausted
    assert 24 * 10**9 < sum(items[item][0] for item in chosen) <= 25 * 10**9


@pytest.mark.parametrize("epsilon", [0.01, 0.1, 1, 7])
def test_rounding_packs_as_much_weight_in_a_little_more_time(epsilon):
    overfull = 0
    for seed in range(40):
        rng = Random(seed)
        jobs, room = draw_jobs(rng, 12, longest=200), rng.randint(100, 600)
        packing = pack_rounded(jobs, room, 2, epsilon)
        assert weight_of(packing, jobs, (1 + epsilon) * room) >= heaviest(jobs, 1, room)
        overfull += sum(jobs[job][0] for job in packing.shares[0]) > room
    assert overfull or epsilon < 0.1
