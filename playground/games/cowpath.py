"""The referee of the cow path."""

from collections.abc import Sequence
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
from playground.rules.moves import Field, MoveForm
from playground.rules.referee import finite
from playground.rules.score import Score
from strategies import Strategy
from strategies.cowpath import Zigzag
from strategies.errors import Forfeit
from strategies.ladder import GAMMA
from strategies.offline.finite.cowpath import FINITE_GAME
from strategies.series import Tries


class CowPathReferee(HiddenNumberReferee):
    position: float = 0

    def read(self, action: Any) -> Tries:
        zigzag = action if isinstance(action, Zigzag) else Zigzag(action, step=0, count=1)
        first = finite(zigzag.first, "a turning point")
        turns = self.checked(first, zigzag.step, zigzag.count, alternates=True)
        if not first and turns.count > 1:
            raise Forfeit("a zigzag cannot start at 0, which is on neither side")
        return turns

    def cost_of(self, tries: Tries) -> float:
        start, first, last = self.position, tries.place(0), tries.count - 1
        self.position = end = self.hidden.value if self.done else tries.place(last)
        if not last:
            return abs(end - start)
        return abs(first - start) + 2 * tries.total(last) - abs(first) + abs(end)


def _farthest_from(hole: int, turns: Sequence[float]) -> float:
    """The farthest turn on the other side, or 0."""
    return max((turn for turn in turns if turn * hole < 0), key=abs, default=0)


class CowPath(HiddenNumberGame):
    name = "cowpath"
    title = "Cow path"
    rules = (
        "You cut a hole in a fence at a whole distance from the cow, negative to the left. The cow "
        "walks to and fro until it finds it. A cow that knew would walk straight there. Each move "
        "is a new round, and your best round counts."
    )
    move = MoveForm.of(Field("hole", "position target"), example="-7")
    cost_name = "walked"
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
        # Within a zigzag each turn is farther than the one before, so its last few tell all.
        ends = (t.place(i) for t in referee.tries for i in range(int(t.count))[-3:])
        turns = list(ends)[:-1]
        near = max((turn for turn in turns if turn * hole > 0), key=abs, default=0)
        later = turns[turns.index(near) :] if near else []
        if not (far := _farthest_from(hole, later)):
            if far := _farthest_from(hole, turns):
                return f"The cow tried the other side first, out to {number(far)} and back."
            return f"The cow came to the hole at {number(hole)} without a turn on the other side."
        return (
            f"The cow turned at {number(near)}, {number(abs(hole - near), 3)} short of the hole, "
            f"and walked out to {number(far)} before it came back."
        )

    def hint(self, strategy: Strategy, settings: Settings) -> str:
        if strategy.randomized:
            return "You cannot aim at turns that shift at random. Go far, so that more walks fail."
        return "Cut the hole one step past a place where the cow turns; the farther out the better."


GAME = CowPath()
