"""A search for a hidden whole number, as seen by an adversary who has not hidden it yet.

try      a bid, or a place that the cow heads for
catch    the nearest place that a try is the first to cover. Of all that this try finds, it has
         the highest ratio, so an adversary need look at no other.
target   a ratio that the searcher tries to keep to, and the adversary to exceed
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import ClassVar, NamedTuple, Self

from strategies.errors import BadInput
from strategies.series import RIGHT, Tries
from strategies.universe import Universe

GREATEST_TARGET = 100

Window = tuple[float, float] | None  # the least and the greatest safe try, if any is safe


class Catch(NamedTuple):
    ratio: Fraction
    hidden: int


@dataclass(frozen=True)
class SearchState(ABC):
    """All that matters of the tries so far, none of which has found anything."""

    sides: ClassVar[tuple[int, ...]]

    universe: Universe = field(default_factory=Universe)
    spent: float = 0
    right: float = 0  # how far each side has been covered
    left: float = 0
    position: float = 0

    @abstractmethod
    def after(self, tries: Tries) -> Self:
        """The search once these tries, a finite number, have failed too."""

    @abstractmethod
    def cost_of_finding(self, hidden: int, attempt: float) -> float:
        """The whole cost, if the next try is `attempt` and finds what is hidden."""

    @abstractmethod
    def checked(self, place: float) -> Tries:
        """One try at a place that a person typed, or `BadInput`."""

    @abstractmethod
    def window(self, target: Fraction) -> Window:
        """The whole tries that cover new ground, and allow no ratio above the target."""

    def safe_window(self, past: Sequence[float], target: float) -> Window:
        """The window once these tries have failed."""
        search = self
        for place in past:
            search = search.after(self.checked(place))
        return search.window(exact_target(target))

    def nearest(self, side: int) -> int | None:
        """The nearest place on one side where the number can still be hidden."""
        size = self.universe.above(self.right if side == RIGHT else self.left)
        return side * int(size) if size <= self.universe.edge else None

    def open_places(self) -> list[int]:
        return [place for side in self.sides if (place := self.nearest(side))]

    def catches(self, tries: Tries) -> Iterator[Catch]:
        """In the order in which these tries would come to them."""
        search = self
        while places := search.open_places():
            hidden = min(places, key=tries.first_to_find)
            if (index := tries.first_to_find(hidden)) >= tries.count:
                return
            cost = self.after(tries.head(index)).cost_of_finding(hidden, tries.place(index))
            yield Catch(Fraction(cost) / abs(hidden), hidden)
            search = self.after(tries.head(index + 1))

    def all_catches(self, runs: Iterable[Tries]) -> Iterator[Catch]:
        search = self
        for tries in runs:
            yield from search.catches(tries)
            if tries.count < math.inf:
                search = search.after(tries)

    def worst_catch(self, places: Sequence[float]) -> Catch:
        """The highest ratio over all that these tries find, and the first place that forces it."""
        catches = self.all_catches([self.checked(place) for place in places])
        if worst := max(catches, key=lambda catch: catch.ratio, default=None):
            return worst
        raise BadInput(f"the sequence finds nothing: it must reach {self.universe.above(0)}")


def exact_target(target: float) -> Fraction:
    """The target as it was typed, so that 19/5 is not above 3.8."""
    if not 1 <= target <= GREATEST_TARGET:
        raise BadInput(f"the target must be a ratio from 1 to {GREATEST_TARGET}, not {target}")
    return Fraction(str(target))
