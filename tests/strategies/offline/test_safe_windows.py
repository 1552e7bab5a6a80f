from fractions import Fraction
from itertools import islice
from random import Random

import pytest

from playground import BadInput
from strategies.offline.finite.bidding import BiddingSearch
from strategies.offline.finite.cowpath import CowPathSearch
from strategies.universe import Universe
from tests.oracles.hidden_number import (
    COST,
    paid,
    places_up_to,
    random_actions,
    spelled_out,
    walked,
)

SEARCHES = {"bidding": BiddingSearch, "cowpath": CowPathSearch}
GAMES = pytest.mark.parametrize("game", SEARCHES)


@GAMES
def test_the_worst_case_is_the_worst_of_all_the_places_covered(game):
    rng = Random(1)
    for _ in range(100):
        sequence = list(islice(spelled_out(random_actions(game, rng)), 12))
        costs = {place: COST[game](sequence, place) for place in places_up_to(game, 300)}
        ratios = {place: cost / abs(place) for place, cost in costs.items() if cost}
        ratio, place = SEARCHES[game]().worst_catch(sequence)
        assert float(ratio) == ratios[place] == max(ratios.values())


def is_safe(game, past, attempt, target, places):
    unseen = [place for place in places if COST[game](past, place) is None]
    if not any(COST[game]([*past, attempt], place) for place in unseen):
        return False
    if game == "bidding":
        return all((paid([*past, attempt], u) or 0) <= target * u for u in unseen)
    turns = [*past, attempt, -1000 * attempt]
    return all((walked(turns, hole) or 0) <= target * abs(hole) for hole in unseen)


@GAMES
@pytest.mark.parametrize("members", [tuple(range(1, 25)), (2, 3, 7, 8, 20, 45)])
def test_the_window_holds_just_the_safe_moves(game, members):
    rng, closed = Random(2), 0
    places = [place for place in places_up_to(game, 45) if abs(place) in members]
    for _ in range(25):
        target = rng.choice([2.2, 2.6, 3, 3.8] if game == "bidding" else [5.4, 6.2, 7, 8.6])
        past = []
        while True:
            safe = [p for p in places if is_safe(game, past, p, Fraction(str(target)), places)]
            across = [p for p in safe if p * (past[-1] if past else -1) < 0] or safe
            window = SEARCHES[game](Universe(members)).safe_window(past, target)
            if not safe:
                assert window is None
                closed += 1
                break
            assert [p for p in places if window[0] <= p <= window[1]] == across
            assert set(window) <= set(across)
            past.append(rng.choice(across if rng.random() < 0.8 else places))
    assert closed == 25


def test_a_target_is_taken_as_typed():
    assert BiddingSearch().safe_window([4], 3.8) == (5, 15)  # the float 3.8 is just below 19/5


@GAMES
def test_bad_sequences_and_targets_are_refused(game):
    with pytest.raises(BadInput, match="finds nothing"):
        SEARCHES[game]().worst_catch([0.5])
    with pytest.raises(BadInput, match="finite"):
        SEARCHES[game]().worst_catch([1, float("nan")])
    with pytest.raises(BadInput, match="from 1 to 100"):
        SEARCHES[game]().safe_window([], 0.5)
