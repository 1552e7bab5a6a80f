import gc
import math
import random

import pytest

from playground import BadInput, Forfeit, Match
from strategies import Strategy
from strategies.clustering import Admit


def scripted(*actions, **attributes):
    return type("Scripted", (Strategy,), {"play": lambda *_: iter(actions), **attributes})()


def score(game, strategy, moves, seed=0, **settings):
    match = Match(game, strategy, settings=settings, seed=seed)
    match.play(moves)
    return match.score()


def test_an_illegal_move_adds_nothing_and_undo_takes_back_a_whole_step():
    match = Match("nonclairvoyant")
    match.play(2, "3 x 5")
    with pytest.raises(BadInput, match="move 6"):
        match.play(7, 0.5)
    assert match.moves == ((2,), (5,), (5,), (5,))
    assert (match.undo(), match.moves, match.undo()) == (True, (), False)
    assert (match.redo(), len(match.moves), match.redo()) == (True, 4, False)


@pytest.mark.parametrize(
    ("game", "moves"),
    [("bidding", "98765"), ("nonclairvoyant", "98765"), ("clustering", "0; 98765")],
)
def test_nothing_hidden_is_reachable_from_what_a_strategy_is_given(game, moves):
    class Snoop(Strategy):
        def play(self, given, coins):
            reachable = [given, coins]
            for _ in range(6):
                reachable = [x for x in gc.get_referents(*reachable) if not isinstance(x, type)]
                seen.extend(map(repr, reachable))
            return iter(())

    seen = []
    with pytest.raises(Forfeit, match="stopped"):
        score(game, Snoop(), moves)
    assert seen
    assert "98765" not in "".join(seen)


def test_a_false_bound_is_broken_and_an_infinite_ratio_is_null():
    assert score("bidding", scripted(1, 100, bound=4), "2").verdict == "bound-broken"
    lumped = score("clustering", scripted(Admit(), Admit(9)), "0; 1")
    assert (lumped.ratio.low, lumped.to_json()["ratio"]) == (math.inf, {"low": None, "high": None})


def test_a_strategy_that_gets_nowhere_forfeits(monkeypatch):
    monkeypatch.setattr("playground.rules.dialogue.MOST_ACTIONS", 1020)
    assert score("bidding", scripted(*[1] * 1029, 2), "2").cost == 1031
    with pytest.raises(Forfeit, match="after 1,030 actions"):
        score("bidding", scripted(*[1] * 3000), "2")


def test_chance_from_elsewhere_is_not_passed_off_as_exact():
    class Secretive(Strategy):
        def play(self, given, coins):
            yield 5 + random.random()

    with pytest.raises(Forfeit, match="coins"):
        score("bidding", Secretive(), "5")


def test_a_sampled_expectation_covers_the_closed_form():
    class Shifted(Strategy):
        def play(self, given, coins):
            return coins.ladder(math.e).rungs()

    scores = [score("bidding", Shifted(), "100", seed) for seed in range(20)]
    assert all(0 < s.expected_error < 3 and "≈" in s.show_ratio() for s in scores)
    assert len({s.expected_cost for s in scores}) == 20
    assert sum(abs(s.expected_cost - (100 * math.e - 1)) <= s.expected_error for s in scores) >= 18


@pytest.mark.parametrize("bound", ["4", math.nan, 0.5, True])
def test_a_stated_bound_must_be_a_ratio(bound):
    with pytest.raises(BadInput, match="from 1 up"):
        Match("bidding", scripted(1, bound=bound))
