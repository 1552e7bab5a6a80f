"""A game cut off at a horizon: its exact value, and the strategy that attains it.

place    a threshold or a hole
plan     the tries of one deterministic strategy, which find every place up to the horizon
value    the least ratio that any strategy can guarantee there; with coins, in expectation
"""

import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import ClassVar, TypeVar

from strategies.coins import Coins
from strategies.effort import report
from strategies.errors import BadInput, PlaygroundError
from strategies.numerics import ROUNDING, TOLERANCE
from strategies.offline.finite.search import SearchState
from strategies.offline.finite.sequences import Bids, best_bids, best_mixture
from strategies.strategy import Strategy

Plan = tuple[int, ...]
Key = TypeVar("Key")


@dataclass(frozen=True)
class Solution:
    """Both sides' best play, each with its chances. Without coins, each has one entry."""

    horizon: int
    randomized: bool
    value: Fraction | float
    strategy: Mapping[Plan, float]
    adversary: Mapping[int, float]


class FiniteGame(ABC):
    """The abstract methods are the checks. They follow the game's rules, and not the solver."""

    search: ClassVar[type[SearchState]]
    most_horizon: ClassVar[tuple[int, int]]  # without coins, and with them
    try_name: ClassVar[str]

    @property
    def sides(self) -> tuple[int, ...]:
        return self.search.sides

    @abstractmethod
    def plan(self, bids: Bids, first_side: int) -> Plan:
        """The solver's ascending sizes as tries of this game."""

    @abstractmethod
    def costs(self, plan: Plan) -> Iterator[tuple[int, int]]:
        """Each place that the plan covers, once, with the cost of finding it."""

    @abstractmethod
    def can_beat(self, ratio: Fraction, horizon: int) -> bool:
        """Does any deterministic strategy at all keep strictly below this ratio?"""

    @abstractmethod
    def best_reply(self, chances: Mapping[int, float]) -> float:
        """The least expected ratio of any strategy that knows these chances of the places."""

    def check_horizon(self, horizon: object, randomized: bool) -> None:
        if isinstance(horizon, bool) or not isinstance(horizon, int) or horizon < 1:
            raise BadInput(f"the horizon must be a whole number from 1 up, not {horizon}")
        if horizon > (most := self.most_horizon[randomized]):
            coins = "with" if randomized else "without"
            raise BadInput(f"{coins} coins the horizon can be at most {most:,}, not {horizon:,}")

    def solve(self, horizon: int, randomized: bool = False) -> Solution:
        """A solution that has passed `check`.

        Exact; pseudo-polynomial in the horizon N: with coins, a linear program on O(N²) arcs.
        """
        self.check_horizon(horizon, randomized)
        return _checked_solution(self, horizon, randomized)

    def check(self, solution: Solution) -> None:
        """Raise unless the strategy keeps to the value and no strategy can do better."""
        report("checking the solution", 0)
        value, horizon = solution.value, solution.horizon
        if solution.randomized:
            ratios = self.expected_ratios(solution.strategy)
            kept = len(ratios) == len(self.sides) * horizon and max(ratios.values()) <= value
            forced = self.best_reply(solution.adversary) >= value * (1 - TOLERANCE)
        else:
            (plan,), (answer,) = solution.strategy, solution.adversary
            above, below = Fraction(value).as_integer_ratio()
            safe, attained = 0, False
            for place, cost in self.costs(plan):
                safe += cost * below <= above * abs(place) <= above * horizon
                attained |= place == answer and cost * below == above * abs(place)
            kept = safe == len(self.sides) * horizon
            forced = attained and not self.can_beat(Fraction(value), horizon)
        kept &= _is_distribution(solution.strategy.values()) and all(
            {side * horizon for side in self.sides} <= set(plan) for plan in solution.strategy
        )
        forced &= _is_distribution(solution.adversary.values()) and all(
            1 <= abs(place) <= horizon for place in solution.adversary
        )
        if not (kept and forced):
            side = "adversary" if kept else "strategy"
            raise PlaygroundError(f"the solver's {side} for horizon {horizon} failed its check")

    def expected_ratios(self, strategy: Mapping[Plan, float]) -> dict[int, float]:
        ratios: dict[int, float] = {}
        for plan, chance in strategy.items():
            for place, cost in self.costs(plan):
                ratios[place] = ratios.get(place, 0) + chance * cost / abs(place)
        return ratios


def _is_distribution(chances: Iterable[float]) -> bool:
    chances = list(chances)
    return min(chances) > 0 and math.isclose(math.fsum(chances), 1, rel_tol=ROUNDING)


@lru_cache(maxsize=128)
def _checked_solution(game: FiniteGame, horizon: int, randomized: bool) -> Solution:
    solution = (_with_coins if randomized else _without_coins)(game, horizon)
    game.check(solution)
    return solution


def _without_coins(game: FiniteGame, horizon: int) -> Solution:
    plan = game.plan(best_bids(horizon)[1], game.sides[0])
    value, answer = game.search().worst_catch(plan)
    return Solution(horizon, False, value, {plan: 1}, {answer: 1})


def _with_coins(game: FiniteGame, horizon: int) -> Solution:
    ladders, duals = best_mixture(horizon, walking=len(game.sides) > 1)
    strategy: dict[Plan, float] = {}
    for side in game.sides:
        for chance, bids in ladders:
            plan = game.plan(bids, side)
            strategy[plan] = strategy.get(plan, 0) + chance
    strategy = _normalized(strategy)
    places = {side * size: d for side in game.sides for size, d in enumerate(duals, 1) if d}
    value = max(game.expected_ratios(strategy).values())
    return Solution(horizon, True, value, strategy, _normalized(dict(sorted(places.items()))))


def _normalized(weights: dict[Key, float]) -> dict[Key, float]:
    total = math.fsum(weights.values())
    return {key: weight / total for key, weight in weights.items()}


@dataclass(frozen=True)
class SolvedStrategy(Strategy):
    """Its value is a bound only up to the horizon, so it states no `bound` of its own."""

    finite_game: ClassVar[FiniteGame]

    horizon: int = 100

    def __post_init__(self) -> None:
        self.finite_game.check_horizon(self.horizon, self.randomized)

    @property
    def solution(self) -> Solution:
        return self.finite_game.solve(self.horizon, self.randomized)

    def draw_plan(self, coins: Coins) -> Plan:
        plans, chances = zip(*self.solution.strategy.items(), strict=True)
        drawn: Plan = plans[_draw(chances, coins) if self.randomized else 0]
        return drawn


def _draw(chances: Sequence[float], coins: Coins) -> int:
    """By a ladder's offset, and with a note of where the next one starts: so it can be exact."""
    ladder, ends = coins.ladder(2), list(accumulate(chances[:-1]))
    index = bisect_right(ends, ladder.offset)
    if index < len(ends):
        ladder.note(2 ** ends[index])
    return index
