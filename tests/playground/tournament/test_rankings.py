import math

import pytest

from playground.storage.saves import Ends
from playground.tournament import tables
from playground.tournament.export import encode_csv
from playground.tournament.rankings import rank_adversaries, rank_overall, rank_strategies
from playground.tournament.rows import Row


def row(strategy, adversary, low, bound=4, high=None, **more):
    fields = {"game": "bidding", "repeat": 0, "seed": 0, "status": "played", "verdict": "holds"}
    ends = {"ratio": Ends(low=low, high=high or low), "optimum": Ends(low=1, high=1)}
    return Row(strategy=strategy, adversary=adversary, bound=bound, **ends, **fields | more)


def forfeit(strategy, adversary, reason):
    return row(strategy, adversary, None, None, status="forfeit", verdict=None, reason=reason)


def shares(rows):
    return [(e.rank, e.adversary, e.share and e.share.value) for e in rank_adversaries(rows)]


def test_a_share_counts_only_where_a_bound_holds():
    rows = [row("good", "a", 2), row("good", "b", 3), row("other", "a", 6, 8)]
    rows += [row("other", "b", 900, None), row("unbounded", "a", 1000, None)]
    rows += [row("boastful", "a", 9, verdict="bound-broken"), row("boastful", "b", 1)]
    rows += [row("told", "a", 1, 1), row("told", "b", 1, 1)]
    rows += [row("fragile", "a", 4), forfeit("fragile", "b", "the strategy raised")]
    rows += [row("wide", "a", 2, 8), row("wide", "b", 4, 10)]
    assert shares(rows) == [(1, "b", (3 / 4 + 4 / 10) / 2), (2, "a", (2 / 4 + 2 / 8) / 2)]
    assert [entry.strategies for entry in rank_adversaries(rows)] == [2, 2]


def test_a_forfeit_counts_against_whoever_made_it():
    rows = [row("s", "a", 4), forfeit("t", "a", "the adversary hung"), row("s", "b", 3)]
    rows += [row("t", "b", 3), row("u", "a", 1), forfeit("u", "b", "a bid must be a number")]
    assert shares(rows) == [(1, "b", 0.75), (2, "a", 0.5)]
    places = [(entry.rank, entry.strategy) for entry in rank_strategies(rows)]
    assert places == [(1, "t"), (2, "s"), (None, "u")]


def test_whoever_saw_the_draw_is_in_no_ranking():
    rows = [row("s", "a", 2), row("s", "spy", 3.9, sees_draw=True, verdict="saw-draw")]
    assert shares(rows) == [(1, "a", 0.5), (None, "spy", None)]
    assert rank_strategies(rows)[0].worst.adversary == "a"


def test_ties_share_a_rank():
    rows = [row("s", "a", 3), row("s", "b", 3 + 1e-15), row("s", "c", 2)]
    assert [place[0] for place in shares(rows)] == [1, 1, 3]


def test_only_those_who_played_every_game_are_ranked_overall():
    rows = [row("s", "a", 2), row("s", "local", 4), row("s", "a", 4, game="cowpath")]
    assert [(e.rank, e.adversary, e.share.value) for e in rank_overall(rows)] == [(1, "a", 0.75)]


def test_repeats_give_students_interval():
    rows = [row("s", "a", low, repeat=repeat) for repeat, low in enumerate((1, 2, 3))]
    half_width = 4.303 / math.sqrt(3)  # the table's t for two degrees of freedom
    assert rank_strategies(rows)[0].typical[:2] == pytest.approx((2, half_width), rel=1e-3)
    assert rank_adversaries(rows)[0].share[:2] == pytest.approx((0.5, half_width / 4), rel=1e-3)


def test_sampling_and_intervals_are_marked_wherever_they_go():
    rows = [row("s", "a", 2, ratio_error=0.2, repeat=repeat) for repeat in (0, 1)]
    rows += [row("s", "b", 2.9999, high=3.5), row("s", "c", 3.99999), row("s", "d", 9, None)]
    matrix, ranking = tables.matrix(rows), tables.adversary_table(rank_adversaries(rows[:-1]))
    assert matrix.rows == [["s", "4", "≈2 ±0.2", "≥2.999", "3.999", "9°"]]
    assert [line[2] for line in ranking.rows] == ["99.9%", "≥74.9%", "50% ±5"]
    assert [line[0] for line in tables.legend([matrix])] == ["≥", "≈", "±", "°"]


def test_an_infinite_ratio_is_the_worst():
    rows = [row("s", "a", None, None), row("s", "a", 2, None, repeat=1), row("t", "a", 1e9, None)]
    assert [line[1:3] for line in tables.strategy_table(rows).rows] == [["t", "1e9"], ["s", "∞"]]
    assert b",inf,inf," in encode_csv(rows)
