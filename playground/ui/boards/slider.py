"""The foot of a board that is scored for every k: a bar of the ratio at each k, and a slider."""

import math

from playground.text import brief
from playground.ui.boards.board import Scene
from playground.ui.canvas import Canvas, Ink

HEIGHT = 4
LEFT = 6
_LEVELS = " ▁▂▃▄▅▆▇█"


class Slider:
    def __init__(self) -> None:
        self._top = 0
        self._columns: list[int] = []  # the part that each column stands for

    def draw(self, canvas: Canvas, scene: Scene) -> Canvas:
        """Take the last rows of the canvas, and return the rest of it."""
        self._top, self._columns = max(0, canvas.height - HEIGHT), []
        foot = canvas.window(0, self._top, canvas.width, HEIGHT)
        if scene.score and foot.width > LEFT:
            parts, chosen = scene.score.parts, scene.part
            ratios = [min(part.ratio.low, 1e9) for part in parts]
            width = min(foot.width - LEFT, 3 * len(parts))
            # Where one column covers several k, it stands for the worst of them.
            edges = [x * len(parts) // width for x in range(width + 1)]
            spans = [range(edges[x], max(edges[x] + 1, edges[x + 1])) for x in range(width)]
            self._columns = [max(span, key=ratios.__getitem__) for span in spans]
            for x, (span, index) in enumerate(zip(spans, self._columns, strict=True), LEFT):
                ink: Ink = "you" if chosen in span else "strategy"
                eighths = max(1, math.ceil(16 * (ratios[index] - 1) / max(1e-9, max(ratios) - 1)))
                foot.put(x, 0, _LEVELS[max(0, min(8, eighths - 8))], ink)
                foot.put(x, 1, _LEVELS[min(8, eighths)], ink)
                foot.put(x, 2, "▲" if chosen in span else "─", "you" if chosen in span else "muted")
            foot.text(0, 0, brief(scene.score.ratio.low), "muted")
            foot.text(0, 1, "ratio", "muted")
            foot.text(0, 2, "k ↑↓" if len(parts) > 1 else "k", "muted")
            knob = LEFT + next(x for x, span in enumerate(spans) if chosen in span)
            foot.text(knob, 3, f"k={parts[chosen].label}", "you", "centre")
        return canvas.window(0, 0, canvas.width, self._top)

    def part_at(self, x: int, y: int) -> int | None:
        if y < self._top or not self._columns:
            return None
        return self._columns[max(0, min(x - LEFT, len(self._columns) - 1))]
