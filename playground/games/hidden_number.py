"""What bidding and the cow path share: one hidden whole number a round, from a universe."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from adversaries import Move, Settings
from playground.common.text import number
from playground.rules.game import BadMove, Game, Guarantee, Limit, check_fields
from playground.rules.referee import Referee, finite
from playground.rules.settings import Setting, list_of, whole
from strategies import Strategy
from strategies.errors import BadInput, Forfeit
from strategies.offline.finite.game import FiniteGame, SolvedStrategy
from strategies.offline.optimum import Optimum
from strategies.series import Series
from strategies.strategy import LadderStrategy
from strategies.universe import FARTHEST, Universe


@dataclass(frozen=True)
class HiddenNumber:
    """A threshold, or the place of a hole."""

    value: int
    universe: Universe


def _read_universe(value: Any) -> str | tuple[float, ...]:
    if value == "integers":
        return "integers"
    try:
        members = tuple(sorted(set(list_of(whole)(value))))
    except BadInput as error:
        raise BadInput(f"give 'integers' or a list such as 1,5,20; {error}") from None
    if members[-1] > FARTHEST:
        raise BadInput("a member can be at most 10^15")
    return members


def rungs_below(top: float, base: float) -> float:
    """The mean sum of a shifted ladder's rungs below `top`, each rounded down: ∫ ⌊x⌋/(x ln b)."""
    return (int(top) * math.log(top) - math.lgamma(int(top) + 1)) / math.log(base)


class HiddenNumberGame(Game[HiddenNumber]):
    part_name = "round"
    separate_rounds = True
    most_moves = 10_000
    settings = (
        Setting("universe", None, _read_universe, "the sizes allowed: integers, or a list"),
    )
    limits: tuple[float, float]  # without coins, and with them
    finite_game: FiniteGame

    def read(self, moves: Sequence[Move], settings: Settings) -> HiddenNumber:
        check_fields(moves, self.move_name)
        ((value,),) = moves
        universe = Universe(settings["universe"])
        if abs(value) > FARTHEST:
            raise BadMove(0, f"a {self.move_name} can be at most 10^15 in size")
        if not isinstance(value, int):
            raise BadMove(0, f"a {self.move_name} is a whole number, not {value}")
        if cause := self.objection(value):
            raise BadMove(0, cause)
        if abs(value) not in universe:
            nearest = universe.floor(abs(value)) or universe.above(abs(value))
            raise BadMove(0, f"{abs(value)} is not in the universe, but {nearest} is")
        return HiddenNumber(value, universe)

    @abstractmethod
    def objection(self, value: int) -> str:
        """Why this whole number is no legal move, if it is not."""

    def optima(self, instance: HiddenNumber) -> Sequence[Optimum]:
        return [Optimum.exactly(abs(instance.value))]

    def guarantee(self, strategy: Strategy, instance: HiddenNumber) -> Guarantee:
        if not isinstance(strategy, SolvedStrategy):
            return super().guarantee(strategy, instance)
        horizon = f"the horizon, {number(strategy.horizon)}"
        if abs(instance.value) > strategy.horizon:
            return Guarantee(
                None, note=f"No bound is proven for a {self.move_name} past {horizon}."
            )
        note = f"The bound holds for {self.move_name}s up to {horizon}."
        return Guarantee(float(strategy.solution.value), note=note)

    def closed_form(self, strategy: Strategy, instance: HiddenNumber) -> Sequence[float] | None:
        if instance.universe.members == "integers" and isinstance(strategy, LadderStrategy):
            return [self.mean_on_integers(strategy.base, abs(instance.value))]
        return None

    @abstractmethod
    def mean_on_integers(self, base: float, size: int) -> float:
        """The expected cost of the randomized ladder, with each rung rounded down."""

    def limit(self, settings: Settings, randomized: bool) -> Limit | None:
        if isinstance(settings["universe"], tuple):
            return None  # on a finite board a strategy can do better
        scope = "limit, with coins" if randomized else "limit, without coins"
        return Limit(self.limits[randomized], scope)


class HiddenNumberReferee(Referee):
    def __init__(self, hidden: HiddenNumber) -> None:
        self.hidden = hidden
        self.cost: float = 0
        self.tries: list[Series] = []  # cut off where the search ended

    def given(self) -> Universe:
        return self.hidden.universe

    def costs(self) -> Sequence[float]:
        return [self.cost]

    def breakpoints(self) -> Sequence[float]:
        return [abs(self.hidden.value)]

    def series(self, first: float, step: object, count: object) -> Series:
        """Check a run of sizes, against the universe too."""
        series = Series(
            first, finite(step, "a step"), math.inf if count is None else finite(count, "a count")
        )
        if series.step < 0 or 0 < series.step < 1e-100:
            raise Forfeit(f"a step is 0 or at least 10^-100, not {series.step}")
        if count is not None and (series.count < 1 or series.count % 1):
            raise Forfeit(f"a count is a whole number from 1 up, not {count}")
        if count is None and not series.step:
            raise Forfeit("an endless run with a step of 0 gets nowhere")
        members = self.hidden.universe.members
        # Past this many distinct sizes, one is outside a list or all are whole.
        telling = len(members) + 2 if isinstance(members, tuple) and series.step else 2
        for index in range(int(min(series.count, telling))):
            if series[index] not in self.hidden.universe:
                raise Forfeit(f"{number(series[index])} is not in the universe")
        return series

    @property
    def count(self) -> int:
        return int(sum(series.count for series in self.tries))

    def latest(self, most: int) -> list[float]:
        """The last few sizes tried, in order."""
        sizes: list[float] = []
        for series in reversed(self.tries):
            last = int(series.count) - 1
            sizes += [series[i] for i in range(last, max(-1, last - most + len(sizes)), -1)]
            if len(sizes) == most:
                break
        return sizes[::-1]
