"""Job lengths for non-clairvoyant scheduling."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random

from adversaries.adversary import Adversary, Move, Settings, Table, base_of
from adversaries.inputs import AtRandom, Inputs
from strategies.ladder import Ladder


class Lengths(Inputs):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        return (settings["unit"] * round(2 ** rng.uniform(0, 5), 1),)


@dataclass(frozen=True)
class Rungs(Adversary):
    """Send a few jobs that fill the second round, then a crowd that only just enters it."""

    size: int = 20

    def play(self, table: Table) -> Iterator[Move]:
        ladder = Ladder(base_of(table.strategy), unit=table.settings["unit"])
        for _ in range(self.size):
            early = len(table.moves) < 0.3 * self.size
            yield (ladder.rung(1) if early else ladder.rung(0) * 1.001,)


INPUTS = Lengths()
ADVERSARIES: dict[str, type[Adversary]] = {"rungs": Rungs, "random": AtRandom}
