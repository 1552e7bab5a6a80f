import math

import pytest

from playground.rules.score import Part, Score
from strategies.offline.optimum import Optimum


def part(expected, low, high, error=0):
    return Part(1, expected / 2, expected, error, Optimum(low, high), run=None)


@pytest.mark.parametrize(
    ("parts", "ratio"),
    [
        ([part(12, 3, 4)], (3, 4)),
        ([part(12, 2, 6), part(12, 3, 4), part(12, 12, 12)], (3, 6)),
        ([part(12, 0, 4)], (3, math.inf)),
        ([part(0, 0, 0)], (1, 1)),
    ],
)
def test_the_ratio_runs_from_what_is_proven_to_what_is_possible(parts, ratio):
    score = Score(parts, None, None)
    assert score.ratio == ratio
    assert (score.worst.ratio.low, parts[0].ratio.high) == ratio
    assert (score.cost, score.optimum) == (score.expected_cost / 2, score.worst.optimum)


@pytest.mark.parametrize(
    ("expected", "error", "bound", "claim", "verdict"),
    [
        (40.00000001, 0, 4, None, "holds"),
        (40.0000001, 0, 4, 3, "bound-broken"),
        (43.9, 1, 4, None, "holds"),
        (44.1, 1, 4, None, "bound-broken"),
        (33.9, 1, None, 3, "unproven"),
        (34.1, 1, None, 3, "claim-broken"),
    ],
)
def test_only_the_low_end_less_four_margins_breaks_a_promise(
    expected, error, bound, claim, verdict
):
    assert Score([part(expected, 5, 10, error)], bound, claim).verdict == verdict
