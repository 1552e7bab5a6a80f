"""A ruler of job sizes at the foot of a board, with the rungs on it, to click on."""

from collections.abc import Iterable
from itertools import islice, takewhile

from adversaries import Move
from playground.boards.canvas import Canvas
from playground.boards.drawing.scales import Scale, ruler

HEIGHT = 2
LEFT = 7


class SizePicker:
    def __init__(self) -> None:
        self._scale = Scale(1, 2, 0, 1)
        self._rungs: list[float] = []
        self._row = 0

    def draw(self, canvas: Canvas, least: float, most: float, rungs: Iterable[float]) -> None:
        self._row = canvas.height - HEIGHT
        self._scale = Scale(least, most, LEFT, canvas.width, log=True)
        self._rungs = list(islice(takewhile(lambda rung: rung <= most, rungs), canvas.width))
        if 2 * len(self._rungs) > canvas.width - LEFT:
            self._rungs = []  # too close together to aim at
        canvas.text(0, self._row, "click", "you")
        canvas.text(0, self._row + 1, "to add", "you")
        ruler(canvas, self._row, self._scale, self._rungs or None, "you")

    def move_at(self, x: int, y: int) -> Move | None:
        """A rung on its mark, a hair more in the column after it, and elsewhere a round size."""
        scale = self._scale
        if y < self._row or not LEFT <= x < scale.right:
            return None
        size = scale.mark_before(x, self._rungs) or scale.pick(x)
        if size in self._rungs and int(scale.column(size)) < x:
            size = float(f"{size * 1.001:.5g}")
        return (min(max(size, scale.low), scale.high),)
