"""Thresholds for online bidding."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from adversaries.adversary import Adversary, AtRandom
from adversaries.hidden_number.hiding import Punisher
from adversaries.hidden_number.stalking import Climber, Peeker, Strider
from adversaries.hidden_number.yao import Drawing
from adversaries.inputs import Inputs, Move, Settings, nudge
from strategies.offline.finite.bidding import BiddingSearch


class Thresholds(Inputs):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        if isinstance(settings["universe"], tuple):
            return (rng.choice(settings["universe"]),)
        return (round(10 ** rng.uniform(0, 3)),)

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        if isinstance(settings["universe"], tuple):
            return self.draw(rng, moves, settings)
        return (round(nudge(rng, moves[index][0])) + rng.choice((-1, 0, 1)),)


class Rungs(Climber):
    """Put the threshold just past one bid after another."""

    search = BiddingSearch


class Far(Strider):
    """Go to the far end of the board, and put the threshold just past the last bid there."""

    search = BiddingSearch


@dataclass(frozen=True)
class AdaptiveThreshold(Punisher):
    """Say "not yet" until a bid is too high for the target; beats all strategies without coins."""

    target: float = 3.984  # thresholds up to 10^15 allow no more in three decimals
    search = BiddingSearch


class Yao(Drawing):
    """Draw thresholds from a distribution that is hard for every strategy, coins or not."""

    sides = BiddingSearch.sides


class Peeking(Peeker):
    """See this draw, and aim just past its bids: outside the terms of a bound with coins."""

    search = BiddingSearch


INPUTS = Thresholds()
ADVERSARIES: dict[str, type[Adversary]] = {
    "rungs": Rungs,
    "random": AtRandom,
    "far": Far,
    "adaptive": AdaptiveThreshold,
    "yao": Yao,
    "peeking": Peeking,
}
