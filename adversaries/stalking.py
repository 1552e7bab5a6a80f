"""The constructions that bidding and the cow path share: just past a try, farther and farther."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import ClassVar

from adversaries.adversary import Adversary, Move, Table
from adversaries.hiding import Ambush, PeekingAmbush
from strategies.small_boards.search import Search
from strategies.universe import Universe


class Aiming(Adversary):
    """Aims at what the strategy is seen to do, so it follows any base, universe or own ladder."""

    search: ClassVar[type[Search]]

    def aim(self, table: Table, distance: int) -> Move:
        """Just past the last try that falls short of this distance, or of the member next to it."""
        goal = _member_from(table, distance)
        if self.sees_draw:
            return table.duel(PeekingAmbush(self.search, goal))[0]
        if table.strategy.randomized:
            return (goal,)
        return table.duel(Ambush(self.search, goal))[0]

    def outward(self, table: Table) -> Iterator[Move]:
        """New moves at doubling distances: past all those played, and then those in between."""
        farthest = max((abs(move[0]) for move in table.moves), default=1)
        edge = Universe(table.settings["universe"]).edge
        distances = {_member_from(table, 2**level) for level in range(1, edge.bit_length() + 1)}
        for distance in sorted(distances, key=lambda size: (size <= farthest, size)):
            if (move := self.aim(table, distance)) not in table.moves:
                yield move


def _member_from(table: Table, distance: int) -> int:
    universe = Universe(table.settings["universe"])
    return int(min(universe.above(distance - 1), universe.edge))


@dataclass(frozen=True)
class Climber(Aiming):
    """`size` rounds, each with a higher ratio than the one before."""

    size: int = 12

    def play(self, table: Table) -> Iterator[Move]:
        return islice(self._rising(table), self.size)

    def _rising(self, table: Table) -> Iterator[Move]:
        best = 0.0
        for move in self.outward(table):
            # With coins there is nothing to aim at and nothing to miss: farther is better.
            if table.strategy.randomized:
                yield move
            elif (ratio := table.score([move])) > best:
                best = ratio
                yield move


@dataclass(frozen=True)
class Peeker(Aiming):
    """`size` rounds, aimed at the very draw that is shown."""

    size: int = 12
    sees_draw = True

    def play(self, table: Table) -> Iterator[Move]:
        return islice(self.outward(table), self.size)


@dataclass(frozen=True)
class Strider(Aiming):
    """`size` rounds, whose distances rise by equal factors to the edge of the board."""

    size: int = 3

    def play(self, table: Table) -> Iterator[Move]:
        edge = Universe(table.settings["universe"]).edge
        for stride in range(1, self.size + 1):
            move = self.aim(table, round(edge ** (stride / self.size)))
            if move not in table.moves:
                yield move
