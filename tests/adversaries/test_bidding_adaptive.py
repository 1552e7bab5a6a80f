from random import Random

import pytest

from playground import BadInput
from playground.attack import attack
from playground.games import find_game
from playground.rules.dialogue import Dialogue
from playground.scoring.contest import Contest
from strategies.bidding import Raises
from strategies.cowpath import Zigzag
from tests.oracles.hidden_number import COST, Scripted, places_up_to, random_actions, spelled_out

GAMES = pytest.mark.parametrize("game", ["bidding", "cowpath"])


def adaptive(game, **parameters):
    return find_game(game).adversaries["adaptive"](**parameters)


@GAMES
def test_adaptive_takes_the_first_place_found_that_beats_the_target(game):
    rng, targets = Random(3), [2, 3.5, 6] if game == "bidding" else [2, 6, 9, 14]
    for _ in range(40):
        actions, target = random_actions(game, rng), rng.choice(targets)
        found = attack(Contest.of(game, Scripted(actions)), f"adaptive:target={target}")
        places = places_up_to(game, 20 + abs(found.moves[0][0]))
        costs = {place: COST[game](spelled_out(actions), place) for place in places}
        beating = [(c, abs(p), p) for p, c in costs.items() if c > target * abs(p)]
        assert found.moves == ((min(beating)[-1],),)


@GAMES
@pytest.mark.parametrize("spec", ["doubling", "doubling:base=1.1", "doubling:base=1e15", "linear"])
@pytest.mark.parametrize("universe", [None, "integers"])
def test_adaptive_beats_its_default_target(game, spec, universe):
    found = attack(Contest.of(game, spec, {"universe": universe}), "adaptive")
    assert found.score.ratio.low > adaptive(game).target


@pytest.mark.parametrize(
    ("game", "action"),
    [
        ("bidding", Raises(0.5, 1e-100)),
        ("bidding", Raises(3, 1e14)),
        ("cowpath", Zigzag(-0.5, 1e-100)),
        ("cowpath", Zigzag(1, 1e20)),
    ],
)
def test_adaptive_answers_extreme_runs(game, action):
    assert attack(Contest.of(game, Scripted((action,))), "adaptive").score.ratio.low > 9


@GAMES
def test_a_player_inside_the_window_is_spared_until_it_closes(game):
    adversary, past = adaptive(game), []
    dialogue = Dialogue.against(adversary, find_game(game), {"universe": None})
    while window := find_game(game).finite_game.search().safe_window(past, adversary.target):
        past.append(max(window, key=abs))
        assert dialogue.step(past[-1]) is False
    assert 10**13 < abs(past[-1]) < 10**15
    turn = -1 if game == "cowpath" else 1
    while not dialogue.done:
        past.append(turn * (past[-1] + (1 if past[-1] > 0 else -1)))
        dialogue.step(past[-1])
    assert dialogue.referee.cost / abs(dialogue.moves[0][0]) > adversary.target


@GAMES
@pytest.mark.parametrize("strategy", ["doubling", "doubling:base=3", "linear"])
@pytest.mark.parametrize("members", [(1,), (3, 4, 10, 33, 100), (1, 2, 50, 51, 1000), (5, 9)])
def test_with_nowhere_farther_to_hide_adaptive_takes_the_best_there_was(game, strategy, members):
    contest = Contest.of(game, strategy, {"universe": members})
    everything = [(place,) for place in places_up_to(game, members[-1]) if abs(place) in members]
    best = contest.score(everything).ratio.low
    found = attack(contest, "adaptive:target=100").score.ratio.low
    assert found == best or found > 100


@GAMES
def test_adaptive_stays_in_range_when_the_target_is_out_of_reach(game):
    found = attack(Contest.of(game), "adaptive:target=10")
    assert found.score.ratio.low == pytest.approx(found.score.bound, rel=1e-12)


@GAMES
def test_against_coins_adaptive_commits_before_the_draw(game):
    assert not adaptive(game).sees_draw
    assert attack(Contest.of(game, "randomized"), "adaptive").score.verdict == "holds"


@GAMES
def test_a_target_out_of_range_is_refused(game):
    with pytest.raises(BadInput, match="target must be a ratio from 1 to 100"):
        attack(Contest.of(game), "adaptive:target=0")
