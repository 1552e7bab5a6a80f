"""Holes for the cow path."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from adversaries.adversary import Adversary, Move, Settings
from adversaries.bidding import Thresholds
from adversaries.hiding import Punisher
from adversaries.inputs import AtRandom
from adversaries.stalking import Climber, Peeker, Strider
from adversaries.yao import Drawing
from strategies.series import LEFT, RIGHT
from strategies.small_boards.cowpath import Walk


class Holes(Thresholds):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().draw(rng, moves, settings)[0],)

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().vary(rng, moves, index, settings)[0],)


class Rungs(Climber):
    """Put the hole just past one turn after another."""

    search = Walk


class Far(Strider):
    """Go to the far end of the board, and put the hole just past the last turn there."""

    search = Walk


@dataclass(frozen=True)
class AdaptiveHole(Punisher):
    """Say "not yet" until a turn is too far for the target; beats all strategies without coins."""

    target: float = 8.968  # holes up to 10^15 allow no more in three decimals
    search = Walk


class Yao(Drawing):
    """Draw holes from a distribution that is hard for every strategy, coins or not."""

    sides = Walk.sides


class Peeking(Peeker):
    """See this draw, and aim just past its turns: outside the terms of a bound with coins."""

    search = Walk


INPUTS = Holes()
ADVERSARIES: dict[str, type[Adversary]] = {
    "rungs": Rungs,
    "random": AtRandom,
    "far": Far,
    "adaptive": AdaptiveHole,
    "yao": Yao,
    "peeking": Peeking,
}
