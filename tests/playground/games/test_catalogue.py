"""What the games declare: the edges of their legal inputs, their limits and their bounds."""

import math

import pytest

from playground import BadInput, Match
from playground.games import find_game


@pytest.mark.parametrize(
    ("game", "settings", "legal", "illegal"),
    [
        ("bidding", {"universe": [1, 10**15]}, "1e15", "2"),
        ("bidding", {}, "1", "0"),
        ("cowpath", {}, "-1", "0"),
        ("machines", {"speeds": [1e-15, 1e15] * 128}, "1", "0"),
        ("machines", {"speeds": 3}, "1", "-1"),
        ("clustering", {"space": "globe"}, "90,360", "1,2,3"),
        ("clustering", {"space": "globe"}, "-90,0", "-90.5,0"),
        ("clustering", {"space": "globe"}, "0,-360", "0,-360.5"),
    ],
)
def test_the_edges_of_the_legal_moves(game, settings, legal, illegal):
    Match(game, settings=settings).play(legal)
    with pytest.raises(BadInput, match="move 1"):
        Match(game, settings=settings).play(illegal)


@pytest.mark.parametrize(
    ("game", "settings", "limits"),
    [
        ("bidding", {"universe": "integers"}, [4, math.e]),
        ("bidding", {"universe": "1,5"}, [None, None]),
        ("cowpath", {}, [9, 4.591121]),
        ("nonclairvoyant", {}, [2, 2]),
        ("minsum", {}, [2, None]),
        ("minsum", {"machines": 2}, [None, None]),
    ],
)
def test_what_no_strategy_beats_without_coins_and_with_them(game, settings, limits):
    rules = find_game(game)
    found = [rules.limit(rules.read_settings(settings), coins) for coins in (False, True)]
    assert [limit and limit.ratio for limit in found] == pytest.approx(limits)


@pytest.mark.parametrize(("move", "bound"), [(10, 2.6), (11, None)])
def test_a_solved_strategy_has_its_bound_up_to_the_horizon(move, bound):
    (match := Match("bidding", "solved:horizon=10")).play(move)
    assert match.score().bound == bound
