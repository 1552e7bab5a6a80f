"""The referee of online bidding."""

import math
from typing import Any

import adversaries.bidding
import strategies.bidding
from adversaries import Settings
from playground.common.text import counted, number
from playground.games.hidden_number import (
    HiddenNumber,
    HiddenNumberGame,
    HiddenNumberReferee,
    rungs_below,
)
from playground.rules.moves import Field, MoveForm
from playground.rules.referee import finite
from playground.rules.score import Score
from strategies import Strategy
from strategies.bidding import Raises
from strategies.errors import Forfeit
from strategies.offline.finite.bidding import FINITE_GAME
from strategies.series import Tries


class BiddingReferee(HiddenNumberReferee):
    def read(self, action: Any) -> Tries:
        raises = action if isinstance(action, Raises) else Raises(action, step=0, count=1)
        if (first := finite(raises.first, "a bid")) <= 0:
            raise Forfeit(f"a bid must be above 0, not {number(first)}")
        return self.checked(first, raises.step, raises.count, alternates=False)

    def cost_of(self, tries: Tries) -> float:
        return tries.total(tries.count)


class Bidding(HiddenNumberGame):
    name = "bidding"
    title = "Online bidding"
    rules = (
        "You hide a whole threshold. The strategy bids until a bid reaches it, and pays for all "
        "its bids. Someone who knew the threshold would pay just that. Each move is a new round, "
        "and your best round counts."
    )
    move = MoveForm.of(Field("threshold", "u target"), example="10")
    cost_name = "paid"
    limits = (4, math.e)
    finite_game = FINITE_GAME
    actions = (Raises,)
    strategies = strategies.bidding.STRATEGIES
    inputs = adversaries.bidding.INPUTS
    adversaries = adversaries.bidding.ADVERSARIES

    def objection(self, value: int) -> str:
        return "" if value >= 1 else f"a threshold is at least 1, not {value}"

    def referee(self, instance: HiddenNumber) -> BiddingReferee:
        return BiddingReferee(instance)

    def mean_on_integers(self, base: float, size: int) -> float:
        # Where several rungs drop to one low bid, it is paid only once.
        crowded = range(1, min(size, math.ceil(1 / (base - 1))))
        repeats = sum(bid * (math.log1p(1 / bid) / math.log(base) - 1) for bid in crowded)
        return rungs_below(base * size, base) - repeats

    def explain(self, score: Score) -> str:
        referee = score.focus.run.referee.narrow(BiddingReferee)
        threshold = referee.hidden.value
        *failed, last = referee.latest(2)
        if not failed:
            return f"The first bid, {number(last)}, was enough: no bid was wasted."
        wasted = f"{counted(referee.count - 1, 'failed bid')} cost {number(referee.cost - last)}"
        if last == threshold:
            return f"The bid of {number(last)} hit the threshold exactly; the {wasted} on top."
        return (
            f"The bid of {number(failed[0])} fell {number(threshold - failed[0], 3)} short, so the "
            f"next went up to {number(last)}; the {wasted} on top."
        )

    def hint(self, strategy: Strategy, settings: Settings) -> str:
        if strategy.randomized:
            return "You cannot aim at bids that shift at random. Go high, so that more bids fail."
        return (
            "Let a bid fail by as little as you can, and pick a late one: all before it are paid."
        )


GAME = Bidding()
