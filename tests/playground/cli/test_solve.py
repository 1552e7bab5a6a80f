import pytest

from tests.oracles.hidden_number import COST, places_up_to


@pytest.mark.parametrize("game", ["bidding", "cowpath"])
@pytest.mark.parametrize("flags", [(), ("--randomized",)])
def test_the_json_holds_both_sides_of_the_value(doubling, game, flags):
    solved = doubling("solve", game, "--horizon", 30, "--json", *flags).json

    def ratio(place):
        costs = (s["chance"] * COST[game](s["sequence"], place) for s in solved["strategy"])
        return sum(costs) / abs(place)

    assert max(map(ratio, places_up_to(game, 30))) == pytest.approx(solved["value"])
    met = sum(entry["chance"] * ratio(*entry["move"]) for entry in solved["adversary"])
    assert met == pytest.approx(solved["value"])


def test_the_table_names_an_opponent_that_can_be_played(doubling):
    shown = doubling("solve", "bidding", "--horizon", 12).out
    assert "19/7 ≈ 2.714286" in shown and "--strategy solved:horizon=12" in shown
    score = doubling("score", "bidding", "--strategy", "solved:horizon=12", "--moves", 7, "--json")
    assert score.json["ratio"]["low"] == score.json["bound"] == 19 / 7


def test_a_long_mixture_says_what_it_leaves_out(doubling):
    assert (
        "8 more, which --json" in doubling("solve", "cowpath", "--horizon=10", "--randomized").out
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("solve clustering --horizon 5", "clustering cannot be solved"),
        ("solve bidding --horizon 0", "whole number from 1 up"),
        ("solve bidding --horizon 1000001", "at most 1,000,000"),
        ("solve cowpath --horizon 1001", "at most 1,000,"),
        ("solve cowpath --horizon 301 --randomized", "with coins the horizon can be at most 300"),
        ("score bidding --moves 1 --strategy solved:horizon=2.5", "whole number"),
        ("score bidding --moves 1 --strategy solved-randomized:horizon=1e9", "at most 300"),
    ],
)
def test_refusals(doubling, arguments, cause):
    outcome = doubling(*arguments.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err
