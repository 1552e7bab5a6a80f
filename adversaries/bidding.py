"""Thresholds for online bidding."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from random import Random

from adversaries.adversary import Adversary, Move, Settings, Table, base_of
from adversaries.hiding import Punisher
from adversaries.inputs import AtRandom, Inputs, nudge
from strategies.ladder import Ladder
from strategies.small_boards.bidding import Auction
from strategies.universe import FARTHEST as FARTHEST
from strategies.universe import Universe


class Thresholds(Inputs):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        if isinstance(settings["universe"], tuple):
            return (rng.choice(settings["universe"]),)
        return (round(10 ** rng.uniform(0, 3)),)

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        if isinstance(settings["universe"], tuple):
            return self.draw(rng, moves, settings)
        return (round(nudge(rng, moves[index][0])) + rng.choice((-1, 0, 1)),)


def just_past_rungs(table: Table) -> Iterator[tuple[int, float]]:
    """Each rung's level with the least legal distance past it, beyond the distances played."""
    universe = Universe(table.settings["universe"])
    for level, rung in enumerate(Ladder(base_of(table.strategy)).rungs()):
        distance = universe.above(rung)
        if distance > FARTHEST:
            return
        if all(distance > abs(move[0]) for move in table.moves):
            yield level, distance


@dataclass(frozen=True)
class Rungs(Adversary):
    """Put the threshold just past one rung after another."""

    size: int = 12

    def play(self, table: Table) -> Iterator[Move]:
        for _, threshold in islice(just_past_rungs(table), self.size):
            yield (threshold,)


@dataclass(frozen=True)
class AdaptiveThreshold(Punisher):
    """Say "not yet" until a bid is too high for the target; beats every strategy without coins."""

    target: float = 3.984  # thresholds up to 10^15 allow no more in three decimals
    search = Auction


INPUTS = Thresholds()
ADVERSARIES: dict[str, type[Adversary]] = {
    "rungs": Rungs,
    "random": AtRandom,
    "adaptive": AdaptiveThreshold,
}
