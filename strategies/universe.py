"""The values that bids and turning points are restricted to."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from strategies.ladder import Ladder

FARTHEST = 10**15  # the largest threshold, or distance of a hole


@dataclass(frozen=True)
class Universe:
    """Ascending whole numbers, or all of them, or None for no restriction.

    >>> Universe((3, 10)).floor(9.5), Universe((3, 10)).floor(2), Universe("integers").floor(9.5)
    (3, 0, 9)
    """

    members: tuple[int, ...] | Literal["integers"] | None = None

    def __contains__(self, value: float) -> bool:
        return self.floor(value) == value

    @property
    def edge(self) -> int:
        """The largest size that can be hidden."""
        return self.members[-1] if isinstance(self.members, tuple) else FARTHEST

    def floor(self, value: float) -> float:
        """The largest member not above the value, or 0 if there is none."""
        if self.members is None:
            return value
        if self.members == "integers":
            return math.floor(value)
        below = bisect_right(self.members, value)
        return self.members[below - 1] if below else 0

    def above(self, value: float) -> float:
        """The least whole member above the value, or infinity if there is none."""
        if not isinstance(self.members, tuple):
            return math.floor(value) + 1
        below = bisect_right(self.members, value)
        return self.members[below] if below < len(self.members) else math.inf

    def rungs(self, ladder: Ladder) -> Iterator[float]:
        """The ladder's rungs, each dropped to a member."""
        for rung in ladder.rungs():
            if self.members is not None:
                ladder.note(self.above(rung))
            yield self.floor(rung)
