"""Holes for the cow path."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from adversaries.adversary import Adversary, AtRandom
from adversaries.bidding import Thresholds
from adversaries.hidden_number.hiding import Punisher
from adversaries.hidden_number.stalking import Climber, Peeker, Strider
from adversaries.hidden_number.yao import Drawing
from adversaries.inputs import Move, Settings
from strategies.offline.finite.cowpath import CowPathSearch
from strategies.series import LEFT, RIGHT


class Holes(Thresholds):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().draw(rng, moves, settings)[0],)

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().vary(rng, moves, index, settings)[0],)


class Rungs(Climber):
    """Put the hole just past one turn after another."""

    search = CowPathSearch


class Far(Strider):
    """Go to the far end of the board, and put the hole just past the last turn there."""

    search = CowPathSearch


@dataclass(frozen=True)
class AdaptiveHole(Punisher):
    """Say "not yet" until a turn is too far for the target; beats all strategies without coins."""

    target: float = 8.968  # holes up to 10^15 allow no more in three decimals
    search = CowPathSearch


class Yao(Drawing):
    """Draw holes from a distribution that is hard for every strategy, coins or not."""

    sides = CowPathSearch.sides


class Peeking(Peeker):
    """See this draw, and aim just past its turns: outside the terms of a bound with coins."""

    search = CowPathSearch


INPUTS = Holes()
ADVERSARIES: dict[str, type[Adversary]] = {
    "rungs": Rungs,
    "random": AtRandom,
    "far": Far,
    "adaptive": AdaptiveHole,
    "yao": Yao,
    "peeking": Peeking,
}
