from statistics import fmean
from types import SimpleNamespace

import pytest
from scipy import stats

from playground.scoring.expectation import sample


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
