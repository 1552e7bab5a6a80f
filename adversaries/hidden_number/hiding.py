"""What the adversaries of bidding and the cow path share: they hide the number as late as they can.

`strategies.offline.finite.search` has the terms.
"""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from adversaries.adversary import Adaptive, Exchange, Table
from adversaries.inputs import Move, Settings
from strategies.bidding import Raises
from strategies.cowpath import Zigzag
from strategies.offline.finite.search import SearchState, exact_target
from strategies.series import Tries, side_of
from strategies.universe import Universe


def tries_of(action: Any) -> Tries:
    """What a legal action of either game tries."""
    if not isinstance(action, Raises | Zigzag):
        return Tries.single(_plain(action))
    first, count = _plain(action.first), math.inf if action.count is None else _plain(action.count)
    return Tries(abs(first), _plain(action.step), count, side_of(first), isinstance(action, Zigzag))


def _plain(number: Any) -> float:
    return number if isinstance(number, int) else float(number)


class Hider(Adaptive):
    """Follows the search, so that a subclass need only say where the number is to be."""

    search: type[SearchState]
    # The search as of the last call, so that a long dialogue is not gone through at every step.
    _followed: ClassVar[list[tuple[Sequence[Exchange], int, Exchange, SearchState]]] = []

    @abstractmethod
    def hide(self, search: SearchState, tries: Tries, hidden: int) -> int:
        """Where the number is to be when these tries are answered. So far it was at `hidden`."""

    def revise(
        self, settings: Settings, moves: Sequence[Move], past: Sequence[Exchange], action: Any
    ) -> Sequence[Move] | None:
        hidden = int(moves[0][0])
        chosen = self.hide(self._follow(settings, past), tries_of(action), hidden)
        return None if chosen == hidden else [(chosen,)]

    def _follow(self, settings: Settings, past: Sequence[Exchange]) -> SearchState:
        search, known = self.search(Universe(settings["universe"])), 0
        for dialogue, count, last, then in tuple(self._followed):
            if dialogue is past and count <= len(past) and past[count - 1] is last:
                search, known = then, count
        for exchange in past[known:]:
            search = search.after(tries_of(exchange.action))
        if past:
            self._followed[:] = [(past, len(past), past[-1], search)]
        return search


@dataclass(frozen=True)
class Punisher(Hider):
    """Say "not yet" until a try has a catch above the target, and then take that catch."""

    target: float

    def __post_init__(self) -> None:
        exact_target(self.target)

    def opening(self, settings: Settings) -> Sequence[Move]:
        return [(Universe(settings["universe"]).edge,)]

    def hide(self, search: SearchState, tries: Tries, hidden: int) -> int:
        catches = []
        for catch in search.catches(tries):
            if catch.ratio > exact_target(self.target):
                return catch.hidden
            catches.append(catch)
        if tries.first_to_find(hidden) >= tries.count:
            return hidden
        if tries.count < math.inf and (places := search.after(tries).open_places()):
            return side_of(places[0]) * search.universe.edge
        return max(catches).hidden  # the board has run out

    def play(self, table: Table) -> Iterator[Move]:
        (ending,) = table.duel(self)
        yield ending
        # If the board ran out, a catch that was let go may have been better than the last.
        if not table.strategy.randomized and table.score([ending]) <= self.target:
            runs = (tries_of(exchange.action) for exchange in table.watch([ending]))
            seen = []
            for catch in self.search(Universe(table.settings["universe"])).all_catches(runs):
                seen.append(catch)
                if catch.hidden == ending[0] or catch.ratio > self.target:
                    break
            if (best := max(seen)).ratio > seen[-1].ratio:
                yield (best.hidden,)


class Ambush(Hider):
    """Wait for the first try as large as the goal, and be where that try costs the most."""

    def __init__(self, search: type[SearchState], goal: int) -> None:
        self.search, self.goal = search, goal
        self._latest: tuple[SearchState, Tries] | None = None

    def uncovered(self) -> int:
        """After a dialogue that broke off, a place near to the start that it had not come to."""
        if self._latest is None:
            return self.goal
        search, tries = self._latest
        places = search.after(tries).open_places() if tries.count < math.inf else []
        return min(places, key=abs, default=self.goal)

    def opening(self, settings: Settings) -> Sequence[Move]:
        return [(self.goal,)]

    def hide(self, search: SearchState, tries: Tries, hidden: int) -> int:
        self._latest = search, tries
        index = tries.first_to_reach(self.goal)
        if index >= tries.count or max(search.left, search.right) >= self.goal:
            return hidden
        places = search.after(tries.head(index)).open_places()
        return min(places, key=lambda place: side_of(place) == tries.side_at(index))


class PeekingAmbush(Ambush):
    sees_draw = True
