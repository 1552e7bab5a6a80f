"""The shared code serves a game that it has never heard of, from what that game declares."""

from dataclasses import dataclass
from itertools import count

import pytest

from playground import BadInput
from playground.readers.inputs import read_input
from playground.rules.game import Game
from playground.rules.moves import Field, MoveForm
from playground.rules.referee import Referee
from playground.rules.settings import Setting, flag, whole
from playground.scoring.contest import Contest
from playground.ui.screens.explorer import ExplorerScreen
from strategies import Strategy
from strategies.offline.optimum import Optimum


@dataclass(frozen=True)
class BreakEven(Strategy):
    day: int  # on which it buys
    price: int

    @property
    def bound(self):
        return (self.day - 1 + self.price) / min(self.day, self.price)

    def play(self, given, coins):
        for day in count(1):
            yield int(day == self.day)


class SkiReferee(Referee):
    def __init__(self, days, price):
        self.days, self.price, self.paid = days, price, 0

    def given(self):
        return self.price

    def reply(self, buys):
        self.paid += self.price if buys else 1
        self.days -= 1
        self.done = buys or not self.days

    def costs(self):
        return [self.paid]


class SkiRental(Game):
    name, most_moves = "ski", 10
    settings = (Setting("price", 10, whole, ""), Setting("weeks", False, flag, ""))
    strategies = {"doubling": BreakEven}  # noqa: RUF012

    def strategies_under(self, settings):
        return {"doubling": lambda day=settings["price"]: BreakEven(day, settings["price"])}

    def move_form(self, settings):
        weeks = [Field("weeks", default=0)] * settings["weeks"]
        return MoveForm.of(*weeks, Field("days", "stay"), example="3")

    def read(self, moves, settings):
        self.move_form(settings).check(moves)
        return sum(move[-1] + 7 * sum(move[:-1]) for move in moves), settings["price"]

    def referee(self, instance):
        return SkiReferee(*instance)

    def optima(self, instance):
        return [Optimum.exactly(min(instance))]

    explain = hint = None


def test_a_bound_and_a_default_follow_the_settings():
    usual = Contest.of(SkiRental())
    for price, contest in ((10, usual), (4, usual.with_settings({"price": 4}))):
        score = contest.score([(price,)])
        assert (contest.strategy.day, contest.strategy_name) == (price, "doubling")
        assert score.ratio.low == score.bound == pytest.approx(2 - 1 / price)
        assert score.verdict == "holds"


def test_a_parameter_that_was_named_outlasts_a_change_of_settings():
    contest = Contest.of(SkiRental(), "doubling:day=2").with_settings({"price": 4})
    assert (contest.strategy, contest.score([(2,)]).bound) == (BreakEven(2, 4), 2.5)


def test_a_file_is_read_by_the_fields_of_these_settings(tmp_path):
    (path := tmp_path / "trips.csv").write_text("stay,weeks\n3,1\n5,0\n", encoding="utf-8")
    assert read_input(path, SkiRental(), {}).moves == [(3,), (5,)]
    assert read_input(path, SkiRental(), {"weeks": "true"}).moves == [(1, 3), (0, 5)]


def test_the_explorer_says_that_there_is_no_base():
    with pytest.raises(BadInput, match="ski has no strategy with a base"):
        ExplorerScreen(SkiRental())
