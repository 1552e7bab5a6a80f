"""Placing bids."""

import math
from collections.abc import Sequence

from playground.defence_boards.window import Window, WindowDefenceBoard
from strategies.offline.finite.bidding import safe_window, worst_case
from strategies.universe import Universe


class BiddingDefenceBoard(WindowDefenceBoard):
    prompt = "Bid"
    usual_target = 3.8
    rules = (
        "You bid, and pay for every bid. The adversary says 'not yet' until a bid is so high that "
        "a threshold just past your last one gives a ratio above your target. A list (1, 3, 8) or "
        "a formula in l (2^l) plays a whole sequence against its worst threshold."
    )

    def window(self, past: Sequence[float], target: float, universe: Universe) -> Window:
        return safe_window(past, target, universe)

    def worst(self, sequence: list[float], universe: Universe) -> tuple[list[float], int]:
        return sequence, worst_case(sequence, universe)[1]

    def last_resort(self, past: Sequence[float]) -> float:
        return math.floor(max(past, default=0)) + 1
