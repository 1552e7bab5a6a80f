"""The adaptive adversary of incremental clustering."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from adversaries.adversary import Adaptive, Count, Exchange, Table
from adversaries.geometry.points import after_rows, on_a_line
from adversaries.inputs import Move, Settings
from strategies.clustering import Admit, Arrival, Merge
from strategies.strategy import Strategy

GAP = 10


@dataclass(frozen=True)
class AdaptiveRow(Adaptive):
    """Lay points in a row, and lengthen it so that the first merge was the wrong one: ratio 2.

    The full row has one best clustering, into k neighbouring pairs (by radius, triples). It grows
    to the left just so far that this clustering parts the two points that were merged. Needs k > 1.
    """

    size: Count = 3

    def wishes(self, strategy: Strategy) -> Settings:
        return {"k": self.size}

    def play(self, table: Table) -> Iterator[Move]:
        row, earlier = table.duel(self), table.moves
        if table.settings["space"] == "matrix":
            yield from after_rows(row, earlier)
        else:
            dimension = len((earlier or row)[0])
            yield from ((*point, *[0] * dimension)[:dimension] for point in row)

    def opening(self, settings: Settings) -> Sequence[Move]:
        return self._row(range(settings["k"] + 1), settings)

    def revise(
        self, settings: Settings, moves: Sequence[Move], past: Sequence[Exchange], action: Any
    ) -> Sequence[Move] | None:
        k, arrived = settings["k"], sum(isinstance(reply, Arrival) for _, reply in past)
        if k == 1 or len(moves) > k + 1:
            return None
        if isinstance(action, Merge):
            parted = max(action.centre, action.into)
        elif isinstance(action, Admit) and arrived and (action.within or 0) >= GAP:
            parted = arrived  # it is about to join the point before it
        else:
            return None
        group = 2 if settings["measure"] == "diameter" else 3
        left = -int(parted) % group
        return self._row([*range(group * k - left), *range(-1, -left - 1, -1)], settings)

    @staticmethod
    def _row(steps: Sequence[int], settings: Settings) -> list[Move]:
        return on_a_line([GAP * step for step in steps], (), settings)
