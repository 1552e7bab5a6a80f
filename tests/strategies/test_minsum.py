import math
from random import Random
from statistics import fmean

import pytest

from playground import BadInput
from playground.common.moves import parse_moves
from playground.scoring.contest import Contest
from strategies import Coins
from strategies.minsum import Start
from strategies.offline.minsum import packing


def starts(strategy, moves, **settings):
    contest = Contest.of("minsum", strategy, settings)
    slots = contest.run(contest.positions(parse_moves(moves))[0]).referee.slots
    return [slots[move][1] for move in sorted(slots)]


@pytest.mark.parametrize(
    ("strategy", "moves", "wanted"),
    [
        ("doubling", "8,1,1", [8]),
        ("doubling", "8.000000000000002,1,1", [16]),
        ("doubling", "5,5,6; 5,4,4; 5,4,4", [16, 8, 12]),
        ("doubling", "7,3,1; 5,2,9", [8, 11]),
        ("doubling:base=3", "0,6,1; 0,6.5,1", [3, 9]),
        ("two-way", "7,3,1; 5,2,9; 5,1,2", [11, 9, 8]),
        ("smith", "7,3,1; 5,2,9; 5,1,2", [11, 8, 10]),
        ("smith", "7,4,2; 5,2,1", [8, 12]),
        ("dualpack:epsilon=0.5", "5,5,1; 5,4,1; 9,1,9", [16, 12, 24]),
        ("delayed-smith", "0,10,1", [10]),
        ("delayed-smith", "0,10,1; 3,2,1", [10, 3]),
        ("delayed-smith", "0,10,10; 0,4,1", [10, 20]),
        ("delayed-smith", "0,10,5; 0,2,1", [10, 2]),
        ("greedy", "0,10,1; 2,4,2; 1,2,1; 3,1,9", [0, 11, 15, 10]),
    ],
)
def test_when_each_job_starts(strategy, moves, wanted):
    assert starts(strategy, moves) == wanted


def test_machines_and_unit():
    assert starts("doubling", "5,8,3; 5,5,2; 5,5,1; 5,3,1", machines=2) == [8, 8, 16, 13]
    assert starts("greedy", "0,4,1; 1,4,1; 2,4,1", machines=2) == [0, 1, 4]
    assert starts("doubling", "0,0.5,1", unit=0.1) == [0.8]


@pytest.mark.parametrize(
    ("strategy", "machines"),
    [("randomized", 1), ("randomized:base=3", 2), ("two-way-randomized", 1)],
)
def test_the_expectation_is_the_mean_over_a_grid_of_offsets(strategy, machines):
    contest, rng = Contest.of("minsum", strategy, {"machines": machines}), Random(3)
    moves = [(rng.choice([0, 7, 9]), rng.randint(2, 9), rng.randint(1, 9)) for _ in range(7)]
    (position,) = contest.positions(moves)
    grid = [contest.run(position, Coins(offset=(i + 0.5) / 800)).costs[0] for i in range(800)]
    score = contest.score(moves)
    assert score.expected_error == 0
    assert score.expected_cost == pytest.approx(fmean(grid), rel=5e-4)


def test_one_job_has_the_closed_form():
    assert Contest.of("minsum", "smith-randomized").score([(0, 37, 2)]).ratio.low == pytest.approx(
        1 + 1 / math.log(2), rel=1e-10
    )


@pytest.mark.parametrize("strategy", ["doubling", "smith", "dualpack", "delayed-smith", "greedy"])
def test_a_later_job_changes_nothing_before_its_release(strategy):
    contest, early = Contest.of("minsum", strategy), parse_moves("3,4,1; 0,9,5; 6,2,2")
    alone, joined = (
        contest.run(contest.positions(moves)[0]).exchanges
        for moves in (early, [(500, 1, 9), early[0], (900, 1, 1), *early[1:]])
    )
    assert joined[: len(alone)] == alone
    assert sum(isinstance(action, Start) for action, _ in alone) == 3


@pytest.mark.parametrize("machines", [1, 2])
def test_a_packing_that_runs_out_of_effort_costs_the_bound(monkeypatch, machines):
    monkeypatch.setattr(packing, "PACKING_STEPS", 50)
    rng = Random(machines)
    moves = [(40, length, length) for length in (rng.uniform(5, 20) for _ in range(12))]
    score = Contest.of("minsum", "doubling", {"machines": machines}).score(moves)
    assert (score.bound, score.verdict) == (None, "unproven")
    assert "ran out of effort" in score.note
    if machines == 1:
        assert Contest.of("minsum", "dualpack").score(moves).bound == pytest.approx(3.2)


def test_so_does_one_in_any_run_behind_the_expectation(monkeypatch):
    monkeypatch.setattr(packing, "PACKING_STEPS", 4)
    monkeypatch.setattr("playground.scoring.expectation.EXACT_STEPS", 20_000)
    monkeypatch.setattr("playground.scoring.expectation.SAMPLING_STEPS", 20_000)
    moves = [(33, length, length) for length in (5.1, 6.23, 7.9, 8.37, 9.41, 10.77, 4.03)]
    contest = Contest.of("minsum", "two-way-randomized")
    seed = next(n for n in range(99) if 52 < Coins(n).ladder(2).rung(5) < 64)
    contest = Contest.of("minsum", contest.strategy, seed=seed)
    (position,) = contest.positions(moves)
    contest.run(position)
    assert contest.game.guarantee(contest.strategy, position.instance).bound is not None
    score = contest.score(moves)
    assert score.bound is score.claim is None
    assert score.expected_error > 0


@pytest.mark.parametrize(
    ("strategy", "settings", "cause"),
    [
        ("doubling:base=1.9", {}, "at least 2"),
        ("dualpack", {"epsilon": 0}, "epsilon"),
        ("doubling", {"machines": 1001}, "at most 1,000"),
        *(
            (name, {"machines": 2}, "one machine")
            for name in ("two-way", "smith-randomized", "dualpack", "delayed-smith")
        ),
    ],
)
def test_refusals(strategy, settings, cause):
    with pytest.raises(BadInput, match=cause):
        Contest.of("minsum", strategy, settings)


def test_claims_stand_at_the_default_base_only():
    claims = [
        Contest.of("minsum", name + base).strategy.claim
        for base in ("", ":base=3")
        for name in ("two-way", "two-way-randomized")
    ]
    assert claims == [3, pytest.approx(2.1640, abs=1e-4), None, None]
