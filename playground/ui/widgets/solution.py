"""Three pictures of a solved finite game: the strategy, the adversary, and the value against N."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from textual.events import Click
from textual.message import Message

from playground.boards.canvas import Canvas, Ink
from playground.boards.drawing.scales import Scale, ruler
from playground.common.text import brief, number, ratio
from playground.games.solving import finite_game_of, place_name, show_chance
from playground.rules.game import Game
from playground.ui.widgets.picture import Picture
from strategies.offline.finite.game import FiniteGame, Plan, Solution
from strategies.series import Tries


@dataclass(frozen=True)
class Solved:
    game: Game[Any]
    solution: Solution

    @property
    def finite_game(self) -> FiniteGame:
        return finite_game_of(self.game)


@dataclass(frozen=True)
class Bar:
    label: str
    share: float
    ink: Ink
    figure: str = ""


class SolutionPicture(Picture):
    solved: Solved | None = None

    def show(self, solved: Solved) -> None:
        self.solved = solved
        self.redraw()


class StrategyPicture(SolutionPicture):
    BORDER_TITLE = "The best strategy"

    def draw(self, canvas: Canvas) -> None:
        if not self.solved:
            return
        solution, name = self.solved.solution, self.solved.finite_game.try_name
        if solution.randomized:
            _draw_mixture(canvas, solution, name)
            return
        (plan,) = solution.strategy
        longest = math.log(2 * solution.horizon)
        bars = [Bar(number(at), math.log(2 * abs(at)) / longest, "strategy") for at in plan]
        _draw_bars(canvas, (f"{name}s", "log scale"), bars)


class AdversaryPicture(SolutionPicture):
    BORDER_TITLE = "The adversary"

    def draw(self, canvas: Canvas) -> None:
        if not self.solved:
            return
        solution, name = self.solved.solution, place_name(self.solved.game)
        if solution.randomized:
            sides = "±" if len(self.solved.finite_game.sides) > 1 else ""
            _draw_bars(canvas, (name, "chance"), _chance_bars(solution, sides, canvas.height - 1))
            return
        # Beside each try, the place that makes it look worst.
        (plan,) = solution.strategy
        bars = []
        for catch in self.solved.finite_game.search().all_catches(map(Tries.single, plan)):
            worst = catch.ratio == solution.value
            figure = f"{float(catch.ratio):.3f}{'◀' if worst else ' '}"
            share = float(catch.ratio / solution.value)
            bars.append(Bar(number(catch.hidden), share, "you" if worst else "muted", figure))
        _draw_bars(canvas, (name, "ratio "), bars)


class ValuePicture(Picture):
    BORDER_TITLE = "Value against N"

    class Picked(Message):
        def __init__(self, horizon: int) -> None:
            super().__init__()
            self.horizon = horizon

    def __init__(self) -> None:
        super().__init__()
        self.values: Mapping[int, float] = {}
        self._horizon, self._widest, self._limit = 1, 1, 1.0

    def show(self, values: Mapping[int, float], horizon: int, widest: int, limit: float) -> None:
        self.values, self._horizon, self._widest, self._limit = values, horizon, widest, limit
        self.redraw()

    def draw(self, canvas: Canvas) -> None:
        if not self.values or canvas.height < 5:
            return
        scale, bottom = self._scale, canvas.height - 3

        def row(value: float) -> float:
            return 0.5 + bottom * (self._limit - value) / (self._limit - 1)

        canvas.vline(scale.left - 1, 0, bottom, "│", "muted")
        for tick in range(1, math.ceil(self._limit)):
            if row(tick) >= 1:
                canvas.text(0, row(tick), f"{tick}┤", "muted")
        canvas.hline(scale.left, canvas.width, 0, "╌", "strong")
        canvas.text(scale.left + 1, 0, f" limit {ratio(self._limit)} ", "strong")
        ruler(canvas, bottom + 1, scale, (10**power for power in range(7)))
        points = [(scale.column(n), row(value)) for n, value in sorted(self.values.items())]
        for start, end in pairwise(points):
            canvas.line(*start, *end, "strategy")
        value = self.values[self._horizon]
        x, y = scale.column(self._horizon), max(1, row(value))  # row 0 is the limit's
        canvas.put(x, y, "●", "you")
        canvas.text(x + 1, y + 1 if y < bottom else y - 1, ratio(value), "you")

    def on_click(self, event: Click) -> None:
        if self.values and (cell := event.get_content_offset(self)):
            self.post_message(self.Picked(max(1, round(self._scale.pick(cell.x)))))

    @property
    def _scale(self) -> Scale:
        return Scale(1, self._widest, 2, self.size.width, log=True)


def _draw_bars(canvas: Canvas, heads: tuple[str, str], bars: Sequence[Bar]) -> None:
    canvas.text(0, 0, heads[0], "muted")
    canvas.text(canvas.width - 1, 0, heads[1], "muted", align="right")
    left = max(len(bar.label) for bar in bars) + 1
    room = canvas.width - left - max(len(bar.figure) for bar in bars) - 1
    # Where they do not all fit, the last ones are shown.
    skipped = len(bars) - canvas.height + 2 if len(bars) >= canvas.height else 0
    if skipped:
        canvas.text(0, 1, f"… {skipped} earlier ones", "muted")
    for y, bar in enumerate(bars[skipped:], 2 if skipped else 1):
        canvas.text(left - 2, y, bar.label, align="right")
        if bar.share:
            canvas.hline(left, left + max(0, round(room * bar.share) - 1), y, "■", bar.ink)
        canvas.text(canvas.width - 1, y, bar.figure, bar.ink, align="right")


def _chance_bars(solution: Solution, sides: str, rows: int) -> list[Bar]:
    """One for each size if they fit; else one for each doubling."""
    horizon = solution.horizon
    doublings = [2**level for level in range((horizon - 1).bit_length())]
    ends = range(horizon + 1) if horizon <= rows else [0, *doublings, horizon]
    chances = {
        f"{sides}{high}" if high == low + 1 else f"{sides}{low + 1}–{high}": sum(
            chance for place, chance in solution.adversary.items() if low < abs(place) <= high
        )
        for low, high in pairwise(ends)
    }
    most = max(chances.values())
    return [Bar(label, c / most, "you", show_chance(c)) for label, c in chances.items()]


def _draw_mixture(canvas: Canvas, solution: Solution, try_name: str) -> None:
    """Neighbouring sequences differ little, so the rows show a ladder sliding upward."""
    plans = list(solution.strategy)
    canvas.text(0, 0, f"chance  {try_name}s", "muted")
    if len(plans) >= canvas.height:
        rows, ends = max(1, canvas.height - 2), list(accumulate(solution.strategy.values()))
        spread = (plans[bisect_right(ends, (row + 0.5) / rows)] for row in range(rows))
        plans = list(dict.fromkeys(spread))
        left_out = len(solution.strategy) - len(plans)
        canvas.text(0, len(plans) + 1, f"… and {left_out} between these", "muted")
    scale = Scale(1, solution.horizon, 8, canvas.width, log=True)
    for y, plan in enumerate(plans, 1):
        canvas.text(5, y, show_chance(solution.strategy[plan]), align="right")
        _draw_plan(canvas, y, plan, scale)


def _draw_plan(canvas: Canvas, y: int, plan: Plan, scale: Scale) -> None:
    """Each try as near to its place on the scale as the others allow."""
    words, free = [brief(place) for place in plan], scale.left - 1
    for index, place in enumerate(plan):
        latest = canvas.width - len(" ".join(words[index:]))
        x = max(free, min(int(scale.column(abs(place))), latest))
        if x + len(words[index]) > canvas.width:
            canvas.put(min(free, canvas.width - 1), y, "…", "muted")
            return
        canvas.text(x, y, words[index], "strategy")
        free = x + len(words[index]) + 1
