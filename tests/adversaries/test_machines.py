from itertools import product

import pytest

from playground.attack import attack
from playground.common.moves import parse_moves
from playground.scoring.contest import Contest
from playground.session.session import Script


@pytest.mark.parametrize(("adversary", "speeds"), product(["rungs", "leap"], ["2,1", "1", "5,5,5"]))
def test_the_attacks_come_close_to_the_bound(adversary, speeds):
    for strategy in ("doubling", "randomized", "doubling:base=3"):
        found = attack(Contest.of("machines", strategy, {"speeds": speeds}), adversary).score
        assert 0.998 * found.bound < found.ratio.low < found.bound


def test_rungs_climbs_from_any_position():
    contest, moves = Contest.of("machines"), tuple(parse_moves("0.37; 30 x 5; 80"))
    for _ in range(2):
        moves += Script(contest, "rungs").next_moves(contest, moves)
    assert contest.score(moves).ratio.low > 3.99


@pytest.mark.parametrize("classes", [1, 2, 3, 4, 5])
def test_greedy_loses_a_unit_to_each_class_of_machines(classes):
    found = attack(Contest.of("machines", "greedy"), f"small-first:size={classes}")
    assert (found.score.cost, found.score.optimum.low) == (classes, 1)
