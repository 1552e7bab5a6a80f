import math
from random import Random

import pytest

from adversaries.nonclairvoyant.adaptive import AdaptiveLengths
from playground.attack import attack
from playground.common.moves import parse_moves
from playground.rules.dialogue import Dialogue
from playground.scoring.contest import Contest
from playground.session.session import Script
from strategies import Strategy
from strategies.nonclairvoyant import Rotate, Run


class Erratic(Strategy):
    """Deterministic, but with a style and a scale of its own for each seed."""

    def __init__(self, seed, step=None):
        self.seed, self.step = seed, step

    def play(self, given, coins):
        rng, had = Random(self.seed), dict.fromkeys(range(given.count), 0)
        step = given.unit * (self.step or rng.choice([0.03, 0.5, 1, 3, 1e4, 1e12]))
        fair, patience = rng.random() < 0.5, rng.choice([1, 5, 40, 400])
        for _ in range(patience):
            jobs = sorted(had, key=had.get) if fair else rng.sample(list(had), len(had))
            jobs = jobs[: rng.choice([1, len(jobs), rng.randint(1, len(jobs))])]
            until = max(had[job] for job in jobs) + step
            had.update(dict.fromkeys(jobs, until))
            for job in (yield Run(jobs, until)):
                del had[job]
        yield rng.choice([Rotate(step), Run(list(had))])


class Only(Strategy):
    def __init__(self, *actions):
        self.actions = actions

    def play(self, given, coins):
        return self.actions


def forced(strategy, size, unit=1):
    contest = Contest.of("nonclairvoyant", strategy, {"unit": unit})
    found = attack(contest, f"adaptive:size={size}")
    assert len(found.moves) == size
    return found


@pytest.mark.parametrize("size", [1, 2, 4, 30])
@pytest.mark.parametrize(
    "strategy",
    ["doubling", "doubling:base=1.01", "doubling:base=1e12", "round-robin", "first-come"],
)
def test_adaptive_forces_the_lower_bound_on_our_strategies(strategy, size):
    assert forced(strategy, size).score.ratio.low >= 2 - 2 / (size + 1)


@pytest.mark.parametrize("seed", range(120))
def test_adaptive_forces_it_on_strangers(seed):
    size, unit = seed % 7 + 2, [1, 0.1, 30][seed % 3]
    assert forced(Erratic(seed), size, unit).score.ratio.low >= (2 - 2 / (size + 1)) * (1 - 1e-12)


@pytest.mark.parametrize(
    "actions",
    [
        [Rotate(1e-100)],
        [Rotate(1e-14)],
        [Rotate(1e-6)],
        [Rotate(1e100)],
        [Run([0], 5e-324), Rotate(0.1)],
    ],
)
def test_adaptive_forces_it_on_the_finest_and_coarsest_slices(actions):
    assert forced(Only(*actions), 4).score.ratio.low >= 1.6 * (1 - 1e-12)


def test_adaptive_forces_it_after_thousands_of_tiny_even_rounds():
    class Fussy(Strategy):
        def play(self, given, coins):
            unfinished = list(range(given.count))
            for step in range(1, 10_000):
                finished = yield Run(unfinished, step / 1000)
                unfinished = [job for job in unfinished if job not in finished]

    assert forced(Fussy(), 4).score.ratio.low >= 1.6


@pytest.mark.parametrize("seed", range(30))
def test_a_person_who_hands_out_whole_slices_meets_small_round_lengths(seed):
    for (length,) in forced(Erratic(seed, step=1 + seed % 3), 4).moves:
        assert length == round(length, 1) < 12


def test_adaptive_can_be_played_a_step_at_a_time():
    contest = Contest.of("nonclairvoyant")
    dialogue = Dialogue.against(AdaptiveLengths(size=4), contest.game, contest.settings)
    assert [dialogue.step(Run([job], 1)) for job in range(4)] == [{}] * 4
    assert dialogue.step(Run([2])) == {2: 2.1}


@pytest.mark.parametrize(
    ("strategy", "adversary", "floor"),
    [
        ("doubling", "crowd", 2.785),
        ("doubling:base=4", "crowd", 3.8),
        ("round-robin", "crowd", 2.498),
        ("randomized", "crowd:size=1000", 2.005),
        ("first-come", "long-first", 99.9),
    ],
)
def test_the_constructions_reach_their_floors(strategy, adversary, floor):
    found = attack(Contest.of("nonclairvoyant", strategy, {"unit": 0.1}), adversary).score
    assert floor < found.ratio.low < (found.bound or math.inf)
    assert found.expected_error == 0


@pytest.mark.parametrize("start", ["", "5; 1; 8; 3", "1000; 37; 500", "7 x 1.01", "500 x 3.3"])
def test_twenty_hints_climb_from_any_position(start):
    contest, moves = Contest.of("nonclairvoyant"), tuple(parse_moves(start))
    for _ in range(20):
        moves += Script(contest, "rungs").next_moves(contest, moves)
    assert contest.score(moves).ratio.low > 2.3
