"""The referees of bidding and the cow path, against plain loops and closed forms."""

import math
from copy import deepcopy
from fractions import Fraction
from itertools import count, islice
from random import Random

import pytest

from playground.games import find_game
from playground.scoring.contest import Contest
from strategies.bidding import Raises
from strategies.cowpath import Zigzag
from strategies.errors import Forfeit
from strategies.universe import FARTHEST, Universe
from tests.oracles.hidden_number import COST, Scripted, places_up_to, random_actions, spelled_out

GAMES = pytest.mark.parametrize("game", ["bidding", "cowpath"])
RUN = {"bidding": Raises, "cowpath": Zigzag}


def score(game, strategy, place, universe=None):
    return Contest.of(game, strategy, {"universe": universe}).score([(place,)])


def by_the_rules(game, rungs, members=None):
    """The tries for these rungs, each dropped to a member."""
    made = [0]
    for level, rung in enumerate(rungs):
        if members is not None:
            rung = max((member for member in members if member <= rung), default=0)
        if game == "cowpath":
            yield (-1) ** level * rung
        elif rung not in made:
            made.append(rung)
            yield rung


@GAMES
def test_runs_cost_what_their_tries_cost_one_by_one(game):
    rng = Random(5)
    for _ in range(300):
        actions, place = random_actions(game, rng), rng.choice(places_up_to(game, 60))
        result = score(game, Scripted(actions), place)
        assert result.cost == COST[game](spelled_out(actions), place)
        referee = result.worst.run.referee
        tries = list(islice(spelled_out(actions), referee.count))
        assert COST[game](tries, place) and not COST[game](tries[:-1], place)
        assert referee.latest(5) == tries[-5:]


@GAMES
@pytest.mark.parametrize("universe", ["integers", (1,), (3, 4, 10, 33), (2, 5, 6, 7, 40)])
@pytest.mark.parametrize("base", [1.25, 2, 3.5, None])
def test_tries_drop_to_the_universe(game, universe, base):
    members = range(1, 200) if universe == "integers" else universe
    for place in places_up_to(game, 40):
        if abs(place) in members:
            rungs = (base**level for level in count()) if base else count(1)
            strategy = f"doubling:base={base}" if base else "linear"
            expected = COST[game](by_the_rules(game, rungs, members), place)
            assert score(game, strategy, place, universe).cost == expected


@GAMES
@pytest.mark.parametrize("base", [2, 3, 5, 6, 7, 10, 11, 31, 1000, 99999, 10**15])
def test_a_place_exactly_on_a_rung_is_found_there_and_the_next_is_not(game, base):
    contest = Contest.of(game, f"doubling:base={base}")
    for level in range(round(math.log(FARTHEST, base)) + 1):
        for size in {base**level, base**level + 1}:
            if size <= FARTHEST:
                place = size * (-1) ** level if game == "cowpath" else size
                tries = by_the_rules(game, (base**level for level in count()))
                result = contest.score([(place,)])
                assert result.cost == pytest.approx(COST[game](tries, place), rel=1e-15)
                assert result.verdict == "holds"


@GAMES
@pytest.mark.parametrize("base", ["1.1", "1.5", "2.5", "2.718", "7.3"])
def test_the_whole_numbers_around_a_fractional_rung_fall_on_their_sides(game, base):
    contest, rungs = Contest.of(game, f"doubling:base={base}"), [Fraction(1)]
    while rungs[-1] < 10**15:
        rungs.append(rungs[-1] * Fraction(base))
    tries = list(by_the_rules(game, rungs))
    for attempt in tries[1 : -len(tries) // 4 : len(tries) // 12]:
        for place in (math.floor(attempt), math.ceil(attempt)):
            expected = float(COST[game](tries, place))
            assert contest.score([(place,)]).cost == pytest.approx(expected, rel=1e-12)


def test_linear_at_the_far_end_is_exact():
    n = FARTHEST
    assert score("bidding", "linear", n).cost == n * (n + 1) // 2
    assert score("cowpath", "linear", -n).cost == (n - 1) * n + n
    assert score("cowpath", "linear", n).cost == n * (n + 1) + n


@GAMES
@pytest.mark.parametrize(
    ("universe", "fields", "cause"),
    [
        (None, ("9",), "must be a number"),
        (None, (True,), "must be a number"),
        (None, (math.nan,), "cannot be nan"),
        (None, (10**200,), "that large"),
        (None, (9, -1, 3), "a step is 0 or"),
        (None, (9, 1e-101, 3), "a step is 0 or"),
        (None, (1, 1, 0), "a count is"),
        (None, (1, 1, 2.5), "a count is"),
        (None, (1, 0, None), "gets nowhere"),
        (None, (0, 1, 2), "above 0|cannot start at 0"),
        ("integers", (2.5,), "not in the universe"),
        ("integers", (1, 0.5, 3), "not in the universe"),
        ((1, 2, 3, 10), (4,), "not in the universe"),
        ((1, 2, 3, 10), (1, 1, None), "4 is not in the universe"),
    ],
)
def test_a_cheat_forfeits_and_changes_nothing(game, universe, fields, cause):
    rules = find_game(game)
    referee = rules.referee(rules.read([(10,)], {"universe": universe}))
    referee.reply(1)
    before = deepcopy(vars(referee))
    with pytest.raises(Forfeit, match=cause):
        referee.reply(fields[0] if len(fields) == 1 else RUN[game](*fields))
    assert vars(referee) == before
    assert referee.given() == Universe(universe)


@pytest.mark.parametrize(
    ("game", "action", "cause"),
    [
        ("bidding", -5, "above 0"),
        ("bidding", Zigzag(1, 1), "must be a number"),
        ("cowpath", Raises(1, 1), "must be a number"),
        ("cowpath", -20, "stopped before"),
    ],
)
def test_a_strategy_cannot_pay_less_than_nothing_or_give_up(game, action, cause):
    with pytest.raises(Forfeit, match=cause):
        score(game, Scripted((action,)), 10)


@pytest.mark.parametrize("base", [1.1, 2, math.e, 3.5, 10, 1e6])
@pytest.mark.parametrize("u", [1, 2, 8, 10, 1000, 1025, FARTHEST])
def test_expectations_are_the_closed_forms(base, u):
    # Rungs fall with the density 1/(x ln b). A bidder pays all those below bu. A cow pays twice for
    # those below u, and half of the time for the next.
    strategy, log = f"randomized:base={base}", math.log(base)
    for game, place, ratio in [
        ("bidding", u, (base - 1 / u) / log),
        ("cowpath", u, 1 + (base + 1 - 2 / u) / log),
        ("cowpath", -u, 1 + (base + 1 - 2 / u) / log),
    ]:
        result = score(game, strategy, place)
        assert (result.ratio.low, result.expected_error) == (pytest.approx(ratio, rel=1e-11), 0)


@pytest.mark.parametrize(("base", "u"), [(1.05, 7), (1.05, 40), (1.5, 1), (2, 16), (3.6, 5)])
def test_expectations_on_the_integers_are_the_closed_forms(base, u):
    # A list that holds every integer within reach is integrated piece by piece, with the referee.
    strategy, listed = f"randomized:base={base}", list(range(1, int(base**2 * u) + 2))
    for game in ("bidding", "cowpath"):
        piecewise = score(game, strategy, u, listed)
        assert piecewise.expected_error == 0
        closed = score(game, strategy, u, "integers").expected_cost
        assert closed == pytest.approx(piecewise.expected_cost, rel=1e-9)
        assert score(game, strategy, 10**15, "integers").expected_error == 0


@GAMES
@pytest.mark.parametrize("base", [1.3, 3])
def test_expectations_on_a_list_are_the_mean_over_a_grid_of_offsets(game, base):
    members, grid = (3, 4, 10, 33), 1000
    for place in members:
        costs = [
            COST[game](
                by_the_rules(game, (base ** (k + x) for k in count()), members), side * place
            )
            for x in ((n + 0.5) / grid for n in range(grid))
            for side in places_up_to(game, 1)
        ]
        result = score(game, f"randomized:base={base}", place, members)
        assert result.expected_cost == pytest.approx(sum(costs) / len(costs), rel=3e-3)
