import math
from random import Random
from statistics import fmean

import pytest

from playground.common.moves import parse_moves
from playground.scoring.contest import Contest
from strategies import Coins


def walks(strategy, moves, **settings):
    run = Contest.of("latency", strategy, settings).score(parse_moves(moves)).focus.run
    return [exchange.action.stops for exchange in run.exchanges], run.costs[0]


def test_tours_are_walked_in_full_with_children_in_order_of_arrival():
    tours = [(1, 0), (1, 2, 0), (1, 2, 3, 4, 0), (1, 2, 3, 4, 5, 0)]
    assert walks("doubling", "0,1; 1,1; 0,3; 3,0.5; 0,7") == (tours, 1 + 4 + 13 + 13.5 + 35)


def test_two_way_turns_a_tour_round_only_if_that_helps():
    assert walks("two-way", "0,3; 0,5; 2,0") == ([(1, 0), (2, 3, 1, 0)], 3 + 11 + 11)
    assert walks("two-way", "0,5; 1,0; 0,3") == ([(3, 0), (1, 2, 3, 0)], 3 + 11 + 11)


def test_a_tour_of_points_heads_for_its_earlier_end():
    assert walks("doubling:base=100", "0,0; 4,0; 0,3; 4,3", space="points")[0] == [(1, 3, 2, 0)]


def test_those_at_the_start_are_visited_first():
    assert walks("doubling", "0,5; 0,0") == ([(2, 0), (1, 2, 0)], 5)
    assert walks("best-offset", "0,0") == ([(1, 0)], 0)
    assert walks("nearest", "7,7", space="points") == ([], 0)


def test_a_tour_on_a_rung_fits_it_and_one_float_more_does_not():
    assert len(walks("doubling", "0,0.6; 1,0.4")[0]) == 1
    assert len(walks("doubling", f"0,0.6; 1,{math.nextafter(0.4, 1)}")[0]) == 2


def test_nearest_takes_the_earlier_of_two_as_near():
    assert walks("nearest", "0,2; 0,1; 0,1; 2,1") == ([(2, 4, 3, 1)], 1 + 2 + 5 + 8)


@pytest.mark.parametrize("space", ["tree", "points"])
@pytest.mark.parametrize("seed", range(3))
def test_offsets_agree_with_a_fine_grid(space, seed):
    rng = Random(seed)
    moves = [(rng.randint(0, i), round(10 ** rng.uniform(0, 1.5))) for i in range(9)]
    for strategy in ("randomized", "two-way-randomized"):
        contest = Contest.of("latency", strategy, {"space": space})
        (position,) = contest.positions(moves)
        grid = [contest.run(position, Coins(offset=(i + 0.5) / 400)).costs[0] for i in range(400)]
        assert contest.score(moves).expected_cost == pytest.approx(fmean(grid), rel=0.003)
    assert contest.against("best-offset").score(moves).cost == pytest.approx(min(grid))
