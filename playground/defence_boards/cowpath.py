"""Choosing the cow's turning points."""

import math
from collections.abc import Sequence

from playground.defence_boards.window import Window, WindowDefenceBoard
from strategies.offline.finite.cowpath import safe_window, worst_case
from strategies.universe import Universe


class CowPathDefenceBoard(WindowDefenceBoard):
    prompt = "Walk to"
    usual_target = 8
    rules = (
        "You are the cow: name each place to walk to, negative on the left. The adversary opens "
        "the hole as soon as that gives a ratio above your target. A list (1, -2, 5) or a formula "
        "in l (2^l) plays a whole walk against its worst hole; with no minus, sides alternate."
    )

    def window(self, past: Sequence[float], target: float, universe: Universe) -> Window:
        return safe_window(past, target, universe)

    def worst(self, sequence: list[float], universe: Universe) -> tuple[list[float], int]:
        if min(sequence) >= 0:
            sequence = [distance * (-1) ** index for index, distance in enumerate(sequence)]
        return sequence, worst_case(sequence, universe)[1]

    def last_resort(self, past: Sequence[float]) -> float:
        side = -1 if past and past[-1] > 0 else 1
        return side * (math.floor(max((0, *(side * turn for turn in past)))) + 1)
