import math
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from playground.scoring.contest import Contest
from strategies.offline.latency.tours import k_tours
from strategies.offline.metric import Euclidean, Globe


@pytest.mark.parametrize("sides", [(1,), (3, 4), (5, 12), (1, 2, 2), (2, 3, 6)])
def test_a_typed_distance_is_the_decimal_that_it_should_be(sides):
    rng, length = Random(0), math.isqrt(sum(side**2 for side in sides))
    for _ in range(300):
        step = Fraction(rng.randint(1, 999), 10 ** rng.randint(0, 6))
        start = [Fraction(rng.randint(-9999, 9999), 10 ** rng.randint(0, 4)) for _ in sides]
        end = [x + side * step for x, side in zip(start, sides, strict=True)]
        if length * step < 90:
            assert Euclidean([start, end]).distance(0, 1) == float(length * step)


def test_one_float_past_a_rung_stays_past_it():
    assert Euclidean([[0.5], [math.nextafter(1.5, 2)]]).distance(0, 1) > 1


def test_no_third_point_changes_a_distance():
    rng = np.random.default_rng(0)
    points = [rng.random(2).round(places) for places in (0, 1, 1, 2, 3, 9, 14, 20, 20, 2)]
    whole = Euclidean(points).matrix
    for one, other in np.ndindex(whole.shape):
        assert Euclidean([points[one], points[other]]).distance(0, 1) == whole[one, other]
        assert whole[one, other] == pytest.approx(math.dist(points[one], points[other]), rel=1e-13)


@pytest.mark.parametrize("game", ["clustering", "hierarchy", "medians", "latency"])
@pytest.mark.parametrize("dimension", [1, 2])
def test_shifting_by_a_decimal_changes_no_score(game, dimension):
    rng, contest = Random(game), Contest.of(game, settings={"space": "points"})
    for _ in range(30):
        points = [[rng.randint(0, 8) for _ in range(dimension)] for _ in range(6)]
        shift = rng.choice([0.2, 0.1, 7.3, -4.35, 1000.7])
        moved = [tuple(round(x + shift, 2) for x in point) for point in points]
        assert contest.score(moved).to_json() == contest.score([*map(tuple, points)]).to_json()


def test_a_tour_of_decimals_is_as_long_as_they_add_up_to():
    rng = Random(0)
    for _ in range(60):
        points = np.array([[rng.randint(0, 99)] for _ in range(5)])
        whole, small = (k_tours(Euclidean(points / unit)).lengths for unit in (1, 10))
        assert small == tuple(length / 10 for length in whole)


@pytest.mark.parametrize("game", ["clustering", "hierarchy", "medians"])
def test_at_base_ten_thousandths_play_as_whole_numbers_do(game):
    rng, contest = Random(game), Contest.of(game, "doubling:base=10", {"space": "points"})
    for _ in range(60):
        points = [rng.randint(0, 12) for _ in range(5)]
        whole, small = (contest.score([(x / unit,) for x in points]) for unit in (1, 1000))
        assert small.ratio.low == pytest.approx(whole.ratio.low), points


def test_greedy_medians_break_ties_among_decimals_as_among_whole_numbers():
    rng, contest = Random(0), Contest.of("medians", "greedy")
    for _ in range(100):
        points = [rng.randint(0, 3000) for _ in range(6)]
        whole, small = (contest.score([(x / unit,) for x in points]).runs[0] for unit in (1, 100))
        assert small.exchanges == whole.exchanges


@pytest.mark.parametrize(
    "names",
    [
        [(90, 0), (90, 10), (90, -170.5)],
        [(-90, 3), (-90, 360)],
        [(12, 180), (12, -180)],
        [(-33.9, 350.1), (-33.9, -9.9)],
        [(5, 0), (5, 360), (5, -360)],
    ],
)
def test_one_place_on_the_globe_is_one_place_by_any_name(names):
    assert not Globe(names).matrix.any()
    assert len(set(Globe([(1, 1), *names]).row(0)[1:])) == 1
