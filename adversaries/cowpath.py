"""Holes for the cow path. They are thresholds with a side, so bidding's adversaries play here."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from adversaries import bidding
from adversaries.inputs import Move, Settings
from strategies.offline.finite.cowpath import CowPathSearch
from strategies.series import LEFT, RIGHT


class Holes(bidding.Thresholds):
    search = CowPathSearch

    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().draw(rng, moves, settings)[0],)

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().vary(rng, moves, index, settings)[0],)


@dataclass(frozen=True)
class AdaptiveHole(bidding.AdaptiveThreshold):
    """Say "not yet" until a turn is too far for the target; beats all strategies without coins."""

    target: float = 8.968  # holes up to 10^15 allow no more in three decimals
    search = Holes.search


INPUTS = Holes()
ADVERSARIES = bidding.ADVERSARIES | {"adaptive": AdaptiveHole}
