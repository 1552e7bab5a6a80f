"""The cow's zigzag, one leg a row."""

from itertools import pairwise

from adversaries import Move
from playground.boards.bidding import aimed_size
from playground.boards.board import Board, Scene
from playground.boards.canvas import Canvas, Ink
from playground.boards.drawing import tally
from playground.boards.drawing.scales import Scale, ruler
from playground.common.text import brief
from playground.games.cowpath import CowPathReferee


class CowPathBoard(Board):
    title = "The fence"
    legend = (
        "Each row is one leg of the cow's walk, ◎ is your hole, and ━ on the fence is the straight "
        "way there. Below, the whole walk lies against copies of that. Click to cut a hole; at a "
        "turn, that is one step past it."
    )

    def __init__(self) -> None:
        self._scale = Scale(-1, 1, 0, 1)
        self._turns: list[float] = []

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        fence_row = canvas.height - tally.HEIGHT - 2
        if scene.run is None:
            self._turns = []
            self._draw_fence(canvas, fence_row, 20 / scene.zoom)
            canvas.text(self._scale.column(0), fence_row - 1, "(oo)", "strategy", "centre")
            return
        referee = scene.run.referee.narrow(CowPathReferee)
        hole = referee.hidden.value
        self._turns = referee.latest(max(2, fence_row + 1))[:-1]
        whole_walk = referee.count <= max(1, fence_row)
        stops = [*([0] if whole_walk else []), *self._turns, hole]
        scale = self._draw_fence(canvas, fence_row, 1.35 * max(map(abs, stops)) / scene.zoom)
        canvas.hline(scale.column(0), scale.column(hole), fence_row, "━", "optimum")
        canvas.vline(scale.column(hole), 0, fence_row, "┊", "you")
        canvas.put(scale.column(hole), fence_row, "◎", "you")

        legs = list(pairwise(stops))
        spacing = max(1, min(4, fence_row // len(legs)))
        top = fence_row - spacing * len(legs)
        for index, (start, end) in enumerate(legs):
            if (walked := min(1, scene.progress * len(legs) - index)) <= 0:
                break
            y, last = top + spacing * index, index == len(legs) - 1
            self._draw_leg(canvas, y, start, start + walked * (end - start), index == 0, last)
            if walked == 1:
                self._draw_end(canvas, y, spacing, end, end > start, last)
        if not whole_walk:
            canvas.text(0, 0, f"+{brief(referee.count - len(legs))} legs", "muted")
        attempts = [*(2 * abs(turn) for turn in self._turns), abs(hole)]
        foot = canvas.window(0, fence_row + 2, canvas.width, tally.HEIGHT)
        tally.draw_tally(foot, "walked", attempts, referee.cost, abs(hole), scene.progress)

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        middle = int(self._scale.column(0))
        if x == middle:
            return None
        side = 1 if x > middle else -1
        tried = [abs(turn) for turn in self._turns if turn * side > 0]
        return (side * aimed_size(self._scale, middle + abs(x - middle), tried, scene),)

    def _draw_fence(self, canvas: Canvas, y: int, reach: float) -> Scale:
        self._scale = Scale(-reach, reach, 0, canvas.width - 1 + canvas.width % 2)
        ruler(canvas, y, self._scale)
        return self._scale

    def _draw_leg(
        self, canvas: Canvas, y: int, start: float, end: float, first: bool, last: bool
    ) -> None:
        x0, x1 = self._scale.column(start), self._scale.column(end)
        canvas.hline(x0, x1, y, "─", "strategy" if last else "waste")
        canvas.put(x1, y, "▶" if end > start else "◀", "strategy")
        corner = "●" if first else "╰" if end > start else "╯"
        canvas.put(x0, y, corner, "strategy" if last else "waste")

    def _draw_end(
        self, canvas: Canvas, y: int, spacing: int, place: float, rightward: bool, last: bool
    ) -> None:
        x = self._scale.column(place)
        if last:
            canvas.put(x, y, "◎", "you")
        else:
            canvas.vline(x, y, y + spacing - 1, "│", "waste")
            canvas.put(x, y, "╮" if rightward else "╭", "waste")
        if 0 <= x < canvas.width:
            ink: Ink = "you" if last else "plain"
            beside = x + 2 if rightward else x - 1 - len(brief(place))
            canvas.text(beside, y, brief(place), ink)
