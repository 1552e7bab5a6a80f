"""How many are still waiting, over time. The area under each route's curve is its cost."""

import numpy as np

from playground.text import brief, span
from playground.ui.boards.latency.journey import Journey
from playground.ui.boards.scales import Scale
from playground.ui.canvas import Canvas
from strategies.offline.metric import Floats

_EIGHTHS = " ▁▂▃▄▅▆▇█"


def chart_height(height: int) -> int:
    return min(16, height // 3 + 2) if height >= 12 else 0


def draw_waiting(canvas: Canvas, journey: Journey) -> None:
    if not journey.end:
        return
    count = len(journey.mine.arrivals) - 1
    rows, left = canvas.height - 3, len(str(count)) + 1
    scale = Scale(0, journey.end, left, canvas.width)
    _heading(canvas, journey)
    canvas.vline(left - 1, 1, rows, "│", "muted")
    canvas.text(0, 1, f"{count}┤", "muted")

    edges = np.linspace(0, journey.end, max(0, canvas.width - left) + 1)
    mine = rows * _share_waiting(journey.mine.arrivals, edges)
    ideal = rows * _share_waiting(journey.ideal.arrivals, edges) if journey.ideal else 0 * mine
    for column in range(np.searchsorted(edges[:-1], journey.now, side="right")):
        for level in range(rows):
            x, y = left + column, rows - level
            eighths = int(np.ceil(8 * min(1, ideal[column] - level) - 0.01))
            extra = mine[column] - level >= 0.5
            if eighths > 0 and (eighths >= 4 or not extra):
                canvas.put(x, y, _EIGHTHS[eighths], "optimum")
            elif extra:
                canvas.put(x, y, "░", "waste")
            elif level == 0 and mine[column] > 0:
                canvas.put(x, y, "_", "waste")
    _trips(canvas, rows + 1, scale, journey)


def _heading(canvas: Canvas, journey: Journey) -> None:
    optimum = journey.optimum
    paid = float(np.minimum(journey.mine.arrivals, journey.now).sum())
    best = span(optimum.low, optimum.high, 3) if optimum else "…"
    if optimum and optimum.exact:
        best = brief(optimum.high)
    mine, ideal = f"█+░ waited {brief(paid)}", f"█ optimum {best}"
    title = "still waiting:  " if len(mine) + len(ideal) + 18 <= canvas.width else ""
    canvas.text(0, 0, title, "muted")
    canvas.text(len(title), 0, mine, "strategy")
    if canvas.is_free(len(title) + len(mine) + 2, 0, len(ideal)):
        canvas.text(len(title) + len(mine) + 2, 0, ideal, "optimum")


def _share_waiting(arrivals: Floats, edges: Floats) -> Floats:
    """The mean between each two times, so that a column has its true area."""
    times = np.sort(arrivals[1:])
    served = np.searchsorted(times, edges)
    waited = np.concatenate([[0], times.cumsum()])[served] + (len(times) - served) * edges
    shares: Floats = np.diff(waited) / np.diff(edges) / len(times)
    return shares


def _trips(canvas: Canvas, y: int, scale: Scale, journey: Journey) -> None:
    """The time axis, cut where each trip ends."""
    trips = journey.mine.trips
    canvas.hline(scale.left, scale.right, y, "─", "muted")
    canvas.put(scale.left - 1, y, "└", "muted")
    canvas.text(canvas.width, y + 1, f"time {brief(journey.end)}", "muted", "right")
    for index in reversed(range(max(0, journey.trip_now() - 200), journey.trip_now() + 1)):
        began, ended = trips[index].times[[0, -1]]
        first, last = (int(scale.column(min(time, journey.end))) for time in (began, ended))
        kind = "tour" if trips[index].path[-1] == 0 else "walk"
        for name in (f" {kind} {index + 1} ", str(index + 1)):
            if last - first > len(name) + 1:
                canvas.text((first + last + 1) // 2, y, name, "strategy", "centre")
                break
        if began:
            canvas.put(first, y, "┬", "strategy")
            label = brief(began)
            if canvas.is_free(first - len(label) // 2 - 1, y + 1, len(label) + 2):
                canvas.text(first, y + 1, label, "muted", "centre")
