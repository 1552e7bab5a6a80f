from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import pytest

from playground.games import find_game
from playground.scoring.contest import Contest
from strategies import Coins
from strategies.errors import PlaygroundError
from strategies.offline.finite.sequences import bids_below
from strategies.universe import FARTHEST
from tests.oracles.hidden_number import COST, places_up_to

GAMES = pytest.mark.parametrize("game", ["bidding", "cowpath"])


def solve(game, horizon, randomized=False):
    return find_game(game).finite_game.solve(horizon, randomized)


def all_plans(game, horizon):
    """Every order in which all places can be covered, with the tries that merely pass left in."""
    if game == "bidding":
        inner = range(1, horizon)
        return [(*bids, horizon) for n in range(horizon) for bids in combinations(inner, n)]
    plans = []
    for turns in combinations(range(2 * horizon), horizon):
        right, left = iter(range(1, horizon + 1)), iter(range(-1, -horizon - 1, -1))
        plans.append([next(right if step in turns else left) for step in range(2 * horizon)])
    return plans


def ratio(game, plan, place):
    return Fraction(COST[game](plan, place), abs(place))


@pytest.mark.parametrize(
    ("game", "randomized", "values"),
    [
        ("bidding", False, {4: 2, 8: 2.5, 10: 2.6, 12: 2.714286, 100: 3.363636, 1000: 3.671429}),
        ("bidding", True, {4: 1.629630, 8: 1.868800, 10: 1.935756, 12: 1.985894, 100: 2.350606}),
        ("cowpath", False, {1: 3, 2: 4, 5: 5.4, 10: 6.2, 20: 7}),
    ],
)
def test_known_values(game, randomized, values):
    found = {horizon: float(solve(game, horizon, randomized).value) for horizon in values}
    assert found == pytest.approx(values, abs=5e-7)


@pytest.mark.parametrize(("game", "most"), [("bidding", 10), ("cowpath", 5)])
def test_values_are_those_of_the_whole_payoff_matrix(game, most):
    from scipy.optimize import linprog

    finite_game = find_game(game).finite_game
    for horizon in range(1, most + 1):
        plans = all_plans(game, horizon)
        matrix = [
            [ratio(game, plan, place) for plan in plans] for place in places_up_to(game, horizon)
        ]
        value = min(map(max, zip(*matrix, strict=True)))
        assert solve(game, horizon).value == value
        assert not finite_game.can_beat(value, horizon)
        assert finite_game.can_beat(value + Fraction(1, 10**9), horizon)
        rows = [[*map(float, row), -1] for row in matrix]
        count = len(plans)
        mixed = linprog([0] * count + [1], rows, [0] * len(rows), [[1] * count + [0]], [1])
        assert solve(game, horizon, True).value == pytest.approx(mixed.fun, rel=1e-9)


@GAMES
def test_the_best_reply_is_the_best_of_all_orders(game):
    rng = Random(4)
    for _ in range(30):
        places = rng.sample(places_up_to(game, 40), rng.randint(1, 4))
        chances = {place: rng.random() for place in places}
        best = min(
            sum(chance * ratio(game, order, place) for place, chance in chances.items())
            for size in range(1, 5)
            for order in permutations(places, size)
            if all(COST[game](order, place) for place in places)
        )
        assert find_game(game).finite_game.best_reply(chances) == pytest.approx(best)


def test_the_cow_is_one_plus_twice_bidding():
    for horizon in (*range(1, 40), 200):
        assert solve("cowpath", horizon).value == 1 + 2 * solve("bidding", horizon).value


def test_a_large_horizon():
    assert solve("bidding", 100_000).value == Fraction(58, 15)


def test_the_adaptive_targets_are_as_high_as_the_largest_threshold_allows():
    bids, cow = (find_game(game).adversaries["adaptive"].target for game in ("bidding", "cowpath"))
    step = Fraction(1, 1000)
    assert Fraction(str(cow)) == 1 + 2 * Fraction(str(bids))
    assert bids_below(Fraction(str(bids)) + step / 10, FARTHEST) is None
    assert bids_below(Fraction(str(bids)) + step / 2, FARTHEST)


@GAMES
def test_the_check_catches_a_wrong_solution(game):
    finite_game = find_game(game).finite_game
    plain, mixed = solve(game, 10), solve(game, 10, True)
    greedy = finite_game.plan((2, 5, 9, 10), 1)
    worst, answer = max((ratio(game, greedy, place), place) for place in places_up_to(game, 10))
    (plan,) = plain.strategy
    for wrong, culprit in [
        (replace(plain, value=plain.value - Fraction(1, 1000)), "strategy"),
        (replace(plain, strategy={plan[:-1]: 1}), "strategy"),
        (replace(plain, adversary={1: 1}), "adversary"),
        (replace(plain, value=worst, strategy={greedy: 1}, adversary={answer: 1}), "adversary"),
        (replace(mixed, value=mixed.value - 1e-6), "strategy"),
        (replace(mixed, value=mixed.value + 1e-6), "adversary"),
        (replace(mixed, strategy={p: c / 2 for p, c in mixed.strategy.items()}), "strategy"),
        (replace(mixed, adversary={p: 2 * c for p, c in mixed.adversary.items()}), "adversary"),
        (replace(mixed, adversary={10: 1}), "adversary"),
    ]:
        with pytest.raises(PlaygroundError, match=f"solver's {culprit}"):
            finite_game.check(wrong)


@GAMES
@pytest.mark.parametrize("name", ["solved", "solved-randomized"])
def test_the_solved_strategy_meets_its_value_exactly_in_play(game, name):
    solution = solve(game, 12, name != "solved")
    score = Contest.of(game, f"{name}:horizon=12").score(
        [(place,) for place in places_up_to(game, 12)]
    )
    for part, place in zip(score.parts, places_up_to(game, 12), strict=True):
        mean = sum(chance * COST[game](plan, place) for plan, chance in solution.strategy.items())
        assert (part.expected_cost, part.expected_error) == (pytest.approx(mean, rel=1e-11), 0)
    assert score.bound == float(solution.value) == pytest.approx(score.ratio.low, rel=1e-11)
    assert score.verdict == "holds"


@GAMES
@pytest.mark.parametrize("name", ["solved", "solved-randomized"])
def test_past_its_horizon_the_solved_strategy_finishes_without_a_bound(game, name):
    contest = Contest.of(game, f"{name}:horizon=12")
    assert contest.strategy.bound is None
    for moves in ([(13,)], [(FARTHEST,), (5,)]):
        assert contest.score(moves).verdict == "unproven"
    assert "past the horizon, 12" in contest.score([(13,)]).note


@GAMES
def test_draws_of_the_solved_strategy_follow_its_chances(game):
    strategy = Contest.of(game, "solved-randomized:horizon=5").strategy
    draws = [strategy.draw_plan(Coins(offset=(n + 0.5) / 1000)) for n in range(1000)]
    for plan, chance in strategy.solution.strategy.items():
        assert draws.count(plan) / 1000 == pytest.approx(chance, abs=1e-3)
