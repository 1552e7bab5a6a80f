import math
from statistics import fmean
from types import SimpleNamespace

import pytest
from scipy import stats

from playground.scoring.expectation import integrate, sample


def test_the_margin_is_students_over_ten_batches_or_else_the_rule_of_three():
    offsets = []

    def play(coins):
        batch = len(offsets) // 100
        offsets.append(coins.ladder(2).offset)
        return SimpleNamespace(costs=[batch**2, 5 + 2 * (len(offsets) % 2), 7])

    found, batches = sample(play, 1, seed=0), [batch**2 for batch in range(10)]
    assert [int(100 * offset) for offset in offsets] == [*range(100)] * 10
    assert found.means == (fmean(batches), 6, 7)
    student = stats.t.ppf(0.975, 9) * stats.sem(batches)
    assert found.errors == pytest.approx([student, 2 * 3 / 1000, 7 * 3 / 1000], rel=1e-4)


def test_a_seed_repeats_its_sample_and_another_does_not():
    def play(coins):
        return SimpleNamespace(costs=[coins.ladder(2).offset, coins.random()])

    first, again, other = (sample(play, 10**5, seed).means for seed in (1, 1, 2))
    assert first == again and not set(first) & set(other)


@pytest.mark.parametrize("top", [1.500001, 1.9])
def test_every_piece_and_every_fall_of_the_coins_has_its_weight(top):
    def play(coins):
        rung = coins.ladder(2).rung(0)
        costs = [rung * (1.5 <= rung < top), coins.choice([1, 2]) * coins.choice([1, 4, 10])]
        referee = SimpleNamespace(breakpoints=lambda: [1.5, top])
        return SimpleNamespace(costs=costs, coins=coins, referee=referee)

    wanted = [(top - 1.5) / math.log(2), 1.5 * 5]
    assert integrate(play, 1, follows_rungs=True).means == pytest.approx(wanted, rel=1e-8, abs=0)
    assert integrate(play, 10**6, follows_rungs=True) is None


def test_a_coin_needs_no_ladder():
    def play(coins):
        return SimpleNamespace(costs=[coins.choice([1, 2])], coins=coins, referee=referee)

    referee = SimpleNamespace(breakpoints=list)
    assert integrate(play, 1, follows_rungs=True).means == [1.5]
