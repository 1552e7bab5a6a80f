"""The referee of the cow path."""

import math
from dataclasses import replace
from typing import Any

import adversaries.cowpath
import strategies.cowpath
from adversaries import Settings
from playground.common.text import number
from playground.games.hidden_number import (
    HiddenNumber,
    HiddenNumberGame,
    HiddenNumberReferee,
    rungs_below,
)
from playground.rules.referee import finite
from playground.rules.score import Score
from strategies import Strategy
from strategies.cowpath import Zigzag
from strategies.errors import Forfeit
from strategies.ladder import GAMMA
from strategies.offline.finite.cowpath import FINITE_GAME
from strategies.series import LEFT, RIGHT


class CowPathReferee(HiddenNumberReferee):
    def __init__(self, hidden: HiddenNumber) -> None:
        super().__init__(hidden)
        self.position: float = 0
        self.first_sides: list[int] = []  # one for each series in `tries`

    def reply(self, action: Any) -> bool:
        zigzag = action if isinstance(action, Zigzag) else Zigzag(action, step=0, count=1)
        first = finite(zigzag.first, "a turning point")
        turns = self.series(abs(first), zigzag.step, zigzag.count)
        if not first and turns.count > 1:
            raise Forfeit("a zigzag cannot start at 0, which is on neither side")
        side, hole = LEFT if first < 0 else RIGHT, self.hidden.value

        finder = turns.first_to_reach(abs(hole))
        if finder < math.inf and _side_of(finder, side) * hole < 0:
            finder += 1
        self.done = finder < turns.count
        last = finder if self.done else turns.count - 1
        end = hole if self.done else _side_of(last, side) * turns[last]
        if last:
            self.cost += abs(first - self.position) + 2 * turns.total(last) - abs(first) + abs(end)
        else:
            self.cost += abs(end - self.position)
        self.position = end
        self.tries.append(replace(turns, count=last + 1))
        self.first_sides.append(side)
        return self.done

    def latest_turns(self, most: int) -> list[float]:
        """The last few places that the cow headed for, with their signs."""
        sides: list[int] = []
        for turns, side in zip(self.tries[-most:], self.first_sides[-most:], strict=True):
            count = int(turns.count)
            sides += [_side_of(i, side) for i in range(max(0, count - most), count)]
        return [side * size for side, size in zip(sides[-most:], self.latest(most), strict=True)]


def _side_of(index: float, first_side: int) -> int:
    return -first_side if index % 2 else first_side


class CowPath(HiddenNumberGame):
    name = "cowpath"
    title = "Cow path"
    rules = (
        "You cut a hole in a fence at a whole distance from the cow, negative to the left. The cow "
        "walks to and fro until it finds it. A cow that knew would walk straight there. Each move "
        "is a new round, and your best round counts."
    )
    move_name = "hole"
    cost_name = "walked"
    example = "-7"
    limits = (9, 1 + GAMMA)
    finite_game = FINITE_GAME
    actions = (Zigzag,)
    strategies = strategies.cowpath.STRATEGIES
    inputs = adversaries.cowpath.INPUTS
    adversaries = adversaries.cowpath.ADVERSARIES

    def objection(self, value: int) -> str:
        return "" if value else "the hole cannot be at 0, where the cow stands"

    def referee(self, instance: HiddenNumber) -> CowPathReferee:
        return CowPathReferee(instance)

    def mean_on_integers(self, base: float, size: int) -> float:
        # Rungs below the hole are walked twice; so is the next, in the half of draws that miss.
        return size + rungs_below(size, base) + rungs_below(base * size, base)

    def explain(self, score: Score) -> str:
        referee = score.focus.run.referee.narrow(CowPathReferee)
        hole = referee.hidden.value
        turns = referee.latest_turns(3)[:-1]
        near = max((turn for turn in turns if turn * hole > 0), key=abs, default=None)
        far = max((turn for turn in turns if turn * hole < 0), key=abs, default=None)
        if far is None:
            return f"The cow came to the hole at {number(hole)} without a turn on the other side."
        if near is None:
            return f"The cow tried the other side first, out to {number(far)} and back."
        return (
            f"The cow turned at {number(near)}, {number(abs(hole - near), 3)} short of the hole, "
            f"and walked out to {number(far)} before it came back."
        )

    def hint(self, strategy: Strategy, settings: Settings) -> str:
        if strategy.randomized:
            return "You cannot aim at turns that shift at random. Go far, so that more walks fail."
        return "Cut the hole one step past a place where the cow turns; the farther out the better."


GAME = CowPath()
