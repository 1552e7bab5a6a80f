"""The cow path (survey §3): find a hole in a fence without knowing its side or its distance.

given    the `Universe` that the distances of turning points must come from
action   the place to walk to next, negative on the left; or `Zigzag` for many
reply    False, for "not yet"; the dialogue ends at the hole
"""

import math
from collections.abc import Generator
from dataclasses import dataclass
from itertools import chain, count, pairwise

from strategies.coins import Coins
from strategies.ladder import GAMMA, bidding_bound
from strategies.offline.finite.cowpath import FINITE_GAME
from strategies.offline.finite.game import SolvedStrategy
from strategies.series import LEFT, RIGHT, side_of
from strategies.strategy import LadderStrategy, Strategy
from strategies.universe import Universe


@dataclass(frozen=True)
class Zigzag:
    """Turning points on alternate sides, from `first` on, each `step` farther out than the last.

    There are `count` of them, or with None as many as it takes.
    """

    first: float
    step: float
    count: int | None = None


Turns = Generator[float | Zigzag, bool, None]


@dataclass(frozen=True)
class Doubling(LadderStrategy):
    """Turn at the rungs: right to 1, left to b, right to b², …

    Every failed walk is a bid paid twice, out and back, and the last walk costs the optimum.
    Ratio 1 + 2b²/(b−1); O(log u) turns for a hole at distance u. Survey §3.

    >>> turns = Doubling().play(Universe(), Coins())
    >>> [next(turns) for _ in range(5)], Doubling().bound
    ([1, -2, 4, -8, 16], 9.0)
    """

    @property
    def bound(self) -> float:
        return 1 + 2 * bidding_bound(self.base)

    def play(self, given: Universe, coins: Coins) -> Turns:
        ladder = self.ladder(coins)
        side = coins.choice((RIGHT, LEFT)) if self.randomized else RIGHT
        for distance in given.rungs(ladder):
            yield side * distance
            side = -side


@dataclass(frozen=True)
class Randomized(Doubling):
    """Toss a coin for the first side, and turn at the rungs of a ladder shifted at random.

    Ratio 1 + (b+1)/ln b. Survey §3; Gal, and Kao, Reif and Tate.
    """

    base: float = GAMMA
    randomized = True

    @property
    def bound(self) -> float:
        return 1 + (self.base + 1) / math.log(self.base)


class Linear(Strategy):
    """Turn at 1, −2, 3, −4, …

    No bound; O(u) turns, which are one action unless the universe is a list.
    """

    def play(self, given: Universe, coins: Coins) -> Turns:
        if not isinstance(given.members, tuple):
            yield Zigzag(first=1, step=1)
            return
        # Walks number m, m + 1, … all drop to the member m, until the next member is reached.
        for member, following in pairwise((*given.members, given.members[-1] + 2)):
            side = RIGHT if member % 2 else LEFT
            yield Zigzag(first=side * member, step=0, count=following - member)


class Solved(SolvedStrategy):
    """Take the best walk for holes up to the horizon, and past it double.

    The least ratio up to the horizon, and no bound past it; one `FiniteGame.solve`.
    """

    finite_game = FINITE_GAME

    def play(self, given: Universe, coins: Coins) -> Turns:
        plan = self.draw_plan(coins)
        beyond = (plan[-1] * (-2) ** level for level in count(1))
        for turn in chain(plan, beyond):
            yield side_of(turn) * given.floor(abs(turn))


@dataclass(frozen=True)
class SolvedRandomized(Solved):
    """Draw a walk from the best mixture for holes up to the horizon, and past it double.

    The least expected ratio up to the horizon.
    """

    horizon: int = 20
    randomized = True


STRATEGIES: dict[str, type[Strategy]] = {
    "doubling": Doubling,
    "randomized": Randomized,
    "linear": Linear,
    "solved": Solved,
    "solved-randomized": SolvedRandomized,
}
