"""Points for incremental clustering."""

from collections.abc import Iterator
from dataclasses import dataclass

from adversaries.adversary import Adversary, Move, Table, base_of
from adversaries.inputs import AtRandom
from adversaries.points import PointInputs, on_a_line
from strategies.ladder import Ladder


@dataclass(frozen=True)
class Rungs(Adversary):
    """Space points just over a rung apart."""

    size: int = 12

    def play(self, table: Table) -> Iterator[Move]:
        gap = Ladder(base_of(table.strategy)).rung(2) * 1.01
        yield from on_a_line([i * gap for i in range(self.size)], table.moves, table.settings)


INPUTS = PointInputs()
ADVERSARIES: dict[str, type[Adversary]] = {"rungs": Rungs, "random": AtRandom}
