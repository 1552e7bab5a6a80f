"""The only source of chance for a strategy, so that a seed repeats a draw."""

from collections.abc import Sequence
from functools import cached_property
from random import Random
from typing import TypeVar

from strategies.ladder import Ladder

T = TypeVar("T")


class Coins:
    """One draw of a strategy's random choices.

    >>> Coins(seed=7).ladder(2).rung(0) == Coins(seed=7).ladder(2).rung(0)
    True
    """

    def __init__(self, seed: int | str = 0, *, offset: float | None = None) -> None:
        self._seed = seed
        self._offset = offset
        self.ladders: list[Ladder] = []
        self.used = False

    def ladder(self, base: float, unit: float = 1) -> Ladder:
        """A ladder with this draw's offset X, uniform in [0, 1)."""
        self.used = True
        if self._offset is None:
            self._offset = self._stream.random()
        self.ladders.append(Ladder(base, self._offset, unit))
        return self.ladders[-1]

    def choice(self, options: Sequence[T]) -> T:
        """One of the options, each as likely."""
        self.used = True
        return self._stream.choice(options)

    def shuffled(self, items: Sequence[T]) -> list[T]:
        """The items in a uniformly random order."""
        self.used = True
        order = list(items)
        self._stream.shuffle(order)
        return order

    def random(self) -> float:
        """Uniform in [0, 1)."""
        self.used = True
        return self._stream.random()

    @cached_property
    def _stream(self) -> Random:
        return Random(f"coins {self._seed}")
