"""The foot of a board that is scored for every k: a bar of the ratio at each k, and a slider."""

import math

from playground.boards.board import Scene
from playground.boards.canvas import Canvas, Ink
from playground.common.text import brief

HEIGHT = 4
LEFT = 6
TALLEST, LEAST_RANGE = 1e9, 1e-6  # of the ratios, which may be infinite, or all 1
_LEVELS = " ▁▂▃▄▅▆▇█"


class Slider:
    def __init__(self) -> None:
        self._top = 0
        self._columns: list[int] = []  # the part that each column stands for

    def draw(self, canvas: Canvas, scene: Scene, shown: bool) -> Canvas:
        """Take the last rows of the canvas, and return the rest."""
        rows = HEIGHT if shown else 0
        self._top, self._columns = max(0, canvas.height - rows), []
        foot = canvas.window(0, self._top, canvas.width, rows)
        if scene.score and rows and foot.width > LEFT:
            parts, chosen = scene.score.parts, scene.part
            ratios = [min(part.ratio.low, TALLEST) for part in parts]
            each = min(4, (foot.width - LEFT) // len(parts))
            width = each * len(parts) or foot.width - LEFT
            # Where one column covers several k, it stands for the worst of them.
            edges = [x * len(parts) // width for x in range(width + 1)]
            spans = [range(edges[x], max(edges[x] + 1, edges[x + 1])) for x in range(width)]
            self._columns = [max(span, key=ratios.__getitem__) for span in spans]
            highest = max(1, *ratios)
            for x, (span, index) in enumerate(zip(spans, self._columns, strict=True)):
                foot.put(LEFT + x, 2, "─", "muted")
                if each > 1 and x % each == each - 1:
                    continue
                ink: Ink = "you" if chosen in span else "strategy"
                eighths = 1 + math.ceil(
                    15 * max(0, ratios[index] - 1) / max(LEAST_RANGE, highest - 1)
                )
                foot.put(LEFT + x, 0, _LEVELS[max(0, min(8, eighths - 8))], ink)
                foot.put(LEFT + x, 1, _LEVELS[min(8, eighths)], ink)
            worst = scene.score.worst
            about = "≈" if worst.expected_error else "" if worst.optimum.exact else "≥"
            foot.text(0, 0, (about + brief(worst.ratio.low))[:LEFT], "muted")
            foot.text(0, 1, "ratio", "muted")
            foot.text(0, 2, "k ↑↓", "muted")
            knob = LEFT + next(x for x, span in enumerate(spans) if chosen in span) + (each > 2)
            foot.put(knob, 2, "▲", "you")
            caption = f"k={parts[chosen].label}: ratio {parts[chosen].show_ratio()}"
            foot.text(knob - 2, 3, caption, "you")
        return canvas.window(0, 0, canvas.width, self._top)

    def part_at(self, x: int, y: int) -> int | None:
        if y < self._top or not self._columns:
            return None
        return self._columns[max(0, min(x - LEFT, len(self._columns) - 1))]
