import math
from random import Random
from statistics import fmean
from types import SimpleNamespace

import pytest
from scipy import stats

from playground.scoring.contest import Contest
from playground.scoring.expectation import SAMPLING_STEPS, integrate, sample
from strategies import latency


def test_the_margin_is_students_over_ten_batches_and_the_rule_of_three():
    offsets = []

    def play(coins):
        batch = len(offsets) // 100
        offsets.append(coins.ladder(2).offset)
        return SimpleNamespace(costs=[batch**2, 5 + 2 * (len(offsets) % 2), 7])

    found, batches = sample(play, 1, 0, [0, 0, 50]), [batch**2 for batch in range(10)]
    assert [int(100 * offset) for offset in offsets] == [*range(100)] * 10
    assert found.means == (fmean(batches), 6, 7)
    student = stats.t.ppf(0.975, 9) * stats.sem(batches)
    assert found.errors == pytest.approx([student + 0.243, 6 * 0.003, 43 * 0.003], rel=1e-4)
    offsets.clear()
    noise = sample(play, 1, 0, None).errors
    assert noise == pytest.approx([student, 2 * 0.003, 7 * 0.003], rel=1e-4)


@pytest.mark.parametrize("by_offset", [False, True])
@pytest.mark.parametrize("met", [0.3, 1, 2, 2.9, 3.5, 4.5, 6, 10, 25])
def test_the_margin_covers_an_outcome_that_is_met_so_many_times_on_average(met, by_offset):
    chance, rng = met / 50, Random(0)

    def play(coins):
        x = coins.ladder(2).offset
        rare = (x - 0.37) % 0.1 < chance / 10 if by_offset else rng.random() < chance
        return SimpleNamespace(costs=[80 if rare else 10 + 0.001 * (x - 0.5)])

    truth = 10 + 70 * chance
    samples = [sample(play, SAMPLING_STEPS // 50, seed, [80]) for seed in range(200)]
    assert sum(abs(found.means[0] - truth) <= found.errors[0] for found in samples) >= 190


class Stranger(latency.Randomized):
    pass


RARE_MERGE = [0, 10, -10, -26.5, *(1000 * i + x for i in range(1, 9) for x in (0, 10.01 + i / 5))]


@pytest.mark.parametrize(
    ("game", "strategy", "settings", "moves"),
    [
        ("latency", Stranger(), {}, [(0, 1), (0, 0.98), *[(1, 0)] * 30]),
        ("latency", "randomized", {}, [(0, 1), (0, 0.9998), *[(1, 0)] * 30]),
        ("clustering", "randomized", {"k": 19}, [(x,) for x in RARE_MERGE]),
    ],
)
def test_a_games_rare_outcome_is_covered(game, strategy, settings, moves, monkeypatch):
    exact = Contest.of(game, "randomized", settings).score(moves)
    monkeypatch.setattr("playground.scoring.expectation.EXACT_STEPS", 0)
    monkeypatch.setattr("playground.scoring.expectation.SAMPLING_STEPS", 0)
    scores = [Contest.of(game, strategy, settings, seed).score(moves) for seed in range(40)]
    assert not exact.expected_error and all(score.expected_error for score in scores)
    assert sum(abs(s.expected_cost - exact.expected_cost) <= s.expected_error for s in scores) >= 38


def test_a_seed_repeats_its_sample_and_another_does_not():
    def play(coins):
        return SimpleNamespace(costs=[coins.ladder(2).offset, coins.random()])

    first, again, other = (sample(play, 10**5, seed, None).means for seed in (1, 1, 2))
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
