import math
from collections import Counter

import pytest

from adversaries.hidden_number.yao import hard_distribution
from playground import BadInput
from playground.attack import attack
from playground.games import find_game
from playground.scoring.contest import Contest
from playground.session.session import Script
from strategies.errors import Forfeit
from strategies.ladder import bidding_bound
from strategies.universe import FARTHEST
from tests.oracles.hidden_number import Scripted

GAMES = pytest.mark.parametrize("game", ["bidding", "cowpath"])


@GAMES
@pytest.mark.parametrize("spec", ["doubling", "randomized", "linear", "doubling:base=1.1"])
def test_rungs_climbs_with_every_move(game, spec):
    score = attack(Contest.of(game, spec), "rungs").score
    ratios = [part.ratio.low for part in score.parts]
    assert len(ratios) == 12 and ratios == sorted(set(ratios))
    assert ratios[0] < 0.9 * ratios[-1] and ratios[-1] > 0.99 * (score.bound or 1000)


def test_rungs_aims_at_what_the_strategy_does():
    assert attack(Contest.of("cowpath"), "rungs:size=4").moves == ((2,), (-3,), (5,), (-9,))
    own = Contest.of("bidding", Scripted((1, 7, 100, 5000, FARTHEST)))
    assert attack(own, "rungs:size=4").moves == ((2,), (8,), (101,), (5001,))


@GAMES
@pytest.mark.parametrize("played", [(), ((40,),), ((FARTHEST,), (2,))])
def test_rungs_has_a_new_move_from_any_position(game, played):
    contest = Contest.of(game)
    (move,) = Script(contest, "rungs").next_moves(contest, played)
    assert abs(move[0]) > 40 or played != ((40,),)
    assert move not in played and math.log2(abs(move[0]) - 1) % 1 == 0


@GAMES
@pytest.mark.parametrize("name", ["doubling", "randomized"])
@pytest.mark.parametrize("base", ["", ":base=1.1", ":base=3", ":base=7.5", ":base=1000"])
def test_far_all_but_meets_the_bound(game, name, base):
    score = attack(Contest.of(game, name + base), "far").score
    assert score.ratio.low == pytest.approx(score.bound, rel=1e-11)
    assert score.verdict == "holds"


@GAMES
@pytest.mark.parametrize("adversary", ["rungs", "far", "adaptive", "yao", "peeking"])
@pytest.mark.parametrize("strategy", ["doubling", "randomized", "linear", "solved"])
@pytest.mark.parametrize("members", [(1,), (7,), (3, 4, 10, 33, 100), (2, FARTHEST)])
def test_every_adversary_keeps_to_the_universe(game, adversary, strategy, members):
    found = attack(Contest.of(game, strategy, {"universe": members}), adversary)
    assert {abs(place) for (place,) in found.moves} <= set(members)
    assert found.score.verdict != "bound-broken"


@GAMES
@pytest.mark.parametrize("seed", range(3))
def test_peeking_makes_coins_worthless_and_breaks_no_bound(game, seed):
    contest = Contest.of(game, "randomized", seed=seed)
    score = attack(contest, "peeking").score
    without_coins = bidding_bound(contest.strategy.base)
    expected = without_coins if game == "bidding" else 1 + 2 * without_coins
    assert score.parts[-1].cost / score.parts[-1].optimum.low == pytest.approx(expected, rel=1e-3)
    assert score.verdict == "holds"


@GAMES
def test_what_yaos_distribution_proves_rises_toward_the_limit(game):
    rules = find_game(game)
    finite_game = rules.finite_game
    proven = [
        finite_game.best_reply(hard_distribution(horizon, finite_game.sides))
        for horizon in (1, 30, 1000, 10**6)
    ]
    assert proven == sorted(proven) and 0.88 * rules.limits[1] < proven[-1] < rules.limits[1]
    assert proven[1] <= finite_game.solve(30, randomized=True).value


@GAMES
def test_yao_draws_from_that_distribution(game):
    chances = hard_distribution(6, find_game(game).finite_game.sides)
    counts = Counter(attack(Contest.of(game), "yao:size=4000,horizon=6").moves)
    assert sum(chances.values()) == pytest.approx(1)
    assert {place: n / 4000 for (place,), n in counts.items()} == pytest.approx(chances, abs=0.025)
    with pytest.raises(BadInput, match="horizon"):
        attack(Contest.of(game), "yao:horizon=0.5")


@pytest.mark.parametrize("adversary", ["rungs", "far", "peeking"])
@pytest.mark.parametrize(
    ("game", "tries", "place"), [("bidding", (1, 7), 8), ("cowpath", (9, -3), -4)]
)
def test_a_strategy_that_gives_up_is_shown_the_nearest_place_it_misses(
    adversary, game, tries, place
):
    with pytest.raises(Forfeit, match=f"stopped before.* {place}$"):
        attack(Contest.of(game, Scripted(tries)), adversary)
