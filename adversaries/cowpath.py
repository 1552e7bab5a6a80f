"""Holes for the cow path."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from random import Random

from adversaries.adversary import Adversary, Move, Settings, Table
from adversaries.bidding import Thresholds, just_past_rungs
from adversaries.hiding import Punisher
from adversaries.inputs import AtRandom
from strategies.series import LEFT, RIGHT
from strategies.small_boards.cowpath import Walk


class Holes(Thresholds):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().draw(rng, moves, settings)[0],)

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        return (rng.choice((LEFT, RIGHT)) * super().vary(rng, moves, index, settings)[0],)


@dataclass(frozen=True)
class Rungs(Adversary):
    """Put the hole just past one turning point after another."""

    size: int = 12

    def play(self, table: Table) -> Iterator[Move]:
        for level, distance in islice(just_past_rungs(table), self.size):
            yield ((LEFT if level % 2 else RIGHT) * distance,)


@dataclass(frozen=True)
class AdaptiveHole(Punisher):
    """Say "not yet" until a turn is too far for the target; beats every strategy without coins."""

    target: float = 8.968  # holes up to 10^15 allow no more in three decimals
    search = Walk


INPUTS = Holes()
ADVERSARIES: dict[str, type[Adversary]] = {
    "rungs": Rungs,
    "random": AtRandom,
    "adaptive": AdaptiveHole,
}
