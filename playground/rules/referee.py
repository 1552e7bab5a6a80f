"""What a referee is, the run that it leaves, and the checks that all referees make of actions."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar

from adversaries import Exchange, Move
from playground.common.text import quoted
from strategies import Coins
from strategies.errors import Forfeit
from strategies.numerics import GREATEST_IN_ACTION

Kind = TypeVar("Kind", bound="Referee")


class Referee(ABC):
    """Keeps the hidden input of one dialogue: checks each action, replies, and counts the cost."""

    done = False
    waiver = ""  # why the strategy's bound is off, if this run broke a condition of its proof

    @abstractmethod
    def given(self) -> Any:
        """What the strategy knows at the start. It holds no reference to anything hidden."""

    @abstractmethod
    def reply(self, action: Any) -> Any:
        """Carry out an action, or raise `Forfeit` and change nothing. Replies compare with ==."""

    @abstractmethod
    def costs(self) -> Sequence[float]:
        """Once done, the cost of each part."""

    def breakpoints(self) -> Sequence[float]:
        """The hidden values that actions were compared with: a rung passing one changes the run."""
        return ()

    def extras(self) -> Mapping[str, float]:
        """Other counts of this run worth reporting, by their JSON names."""
        return {}

    def narrow(self, kind: type[Kind]) -> Kind:
        """This referee as the game's own kind, for code that belongs to that game."""
        assert isinstance(self, kind)
        return self


@dataclass(frozen=True)
class Run:
    """A finished dialogue. Its referee knows what happened."""

    moves: Sequence[Move]
    referee: Referee
    exchanges: Sequence[Exchange]
    costs: Sequence[float]
    coins: Coins


def finite(value: object, what: str) -> float:
    """A number in a strategy's action."""
    if isinstance(value, bool) or not isinstance(value, int | float | Real):
        raise Forfeit(f"{what} must be a number, not {quoted(repr(value))}")
    if not -GREATEST_IN_ACTION < value < GREATEST_IN_ACTION:  # type: ignore[operator]
        shown = value if isinstance(value, float) and not math.isfinite(value) else "that large"
        raise Forfeit(f"{what} cannot be {shown}")
    return value if isinstance(value, int) else float(value)


def index_below(count: int, value: object, what: str) -> int:
    """The number of a job, point or machine in a strategy's action."""
    index = finite(value, what)
    if index % 1 or not 0 <= index < count:
        raise Forfeit(f"there is no {what} {index}: they are numbered from 0 to {count - 1}")
    return int(index)


def not_an_action(action: object, wanted: str) -> Forfeit:
    return Forfeit(f"an action here is {wanted}, not {quoted(repr(action))}")
