"""The constructions that bidding and the cow path share: just past a try, farther and farther."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import ClassVar

from adversaries.adversary import Adversary, Count, Table
from adversaries.hidden_number.hiding import Ambush, PeekingAmbush
from adversaries.inputs import Move
from strategies.errors import Forfeit
from strategies.offline.finite.search import SearchState
from strategies.universe import Universe


class _ForfeitAt(Forfeit):
    def __init__(self, place: int) -> None:
        super().__init__(place)
        self.place = place


class Stalker(Adversary):
    """Aims at what the strategy is seen to do, so it follows any base, universe or own ladder."""

    search: ClassVar[type[SearchState]]

    @abstractmethod
    def rounds(self, table: Table) -> Iterator[Move]: ...

    def play(self, table: Table) -> Iterator[Move]:
        try:
            yield from self.rounds(table)
        except _ForfeitAt as forfeit:
            yield (forfeit.place,)  # so that it forfeits in the match, on an input that is shown

    def aim(self, table: Table, distance: int) -> Move:
        """Just past the last try that falls short of this distance; if none does, at it."""
        goal = _member_from(table, distance)
        if table.strategy.randomized and not self.sees_draw:
            return (goal,)
        ambush = (PeekingAmbush if self.sees_draw else Ambush)(self.search, goal)
        try:
            (move,) = table.duel(ambush)
        except Forfeit as error:
            raise _ForfeitAt(ambush.uncovered()) from error
        return move if abs(move[0]) > 1 else (move[0] * goal,)

    def outward(self, table: Table) -> Iterator[Move]:
        """New moves at doubling distances: past all those played, and then those in between."""
        farthest = max((abs(move[0]) for move in table.moves), default=0)
        edge = Universe(table.settings["universe"]).edge
        goals = sorted({_member_from(table, 2**n) for n in range(1, edge.bit_length() + 1)})
        for move in (self.aim(table, goal) for goal in goals if goal > farthest):
            if abs(move[0]) > farthest and move not in table.moves:
                yield move
        for move in (self.aim(table, goal) for goal in goals if goal < 2 * farthest):
            if move not in table.moves:
                yield move


def _member_from(table: Table, distance: int) -> int:
    universe = Universe(table.settings["universe"])
    return int(min(universe.above(distance - 1), universe.edge))


@dataclass(frozen=True)
class Climber(Stalker):
    """`size` rounds, each with a higher ratio than the one before."""

    size: Count = 12

    def rounds(self, table: Table) -> Iterator[Move]:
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
class Peeker(Stalker):
    """`size` rounds, aimed at the very draw that is shown."""

    size: Count = 12
    sees_draw = True

    def rounds(self, table: Table) -> Iterator[Move]:
        return islice(self.outward(table), self.size)


@dataclass(frozen=True)
class Strider(Stalker):
    """`size` rounds, whose distances rise by equal factors to the edge of the board."""

    size: Count = 3

    def rounds(self, table: Table) -> Iterator[Move]:
        edge = Universe(table.settings["universe"]).edge
        for stride in range(1, self.size + 1):
            move = self.aim(table, round(edge ** (stride / self.size)))
            if move not in table.moves:
                yield move
