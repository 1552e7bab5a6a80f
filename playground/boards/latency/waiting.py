"""How many are still waiting, over time. The area under each route's curve is its cost."""

import numpy as np

from playground.boards.canvas import Canvas, Ink
from playground.boards.drawing.scales import Scale
from playground.boards.latency.journey import Journey
from playground.common.text import brief
from strategies.numerics import TOLERANCE
from strategies.offline.metric import Floats

TITLE = "still waiting: "
HALF = 0.49  # of a cell; not 0.5, where rounding would make a level curve flicker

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
            if mark := _mark(mine[column] - level, ideal[column] - level, level == 0):
                canvas.put(left + column, rows - level, *mark)
    _trips(canvas, rows + 1, scale, journey)


def _mark(mine: float, ideal: float, lowest: bool) -> tuple[str, Ink] | None:
    """For one cell, from how high each curve stands above its foot."""
    if ideal > HALF > mine and ideal - mine > HALF:
        return "╱", "optimum"
    if mine > HALF > ideal:
        return "░", "waste"
    if ideal > 0.01:
        return _EIGHTHS[max(1, round(8 * min(1, ideal)))], "optimum"
    return ("_", "waste") if lowest and mine > TOLERANCE else None


def _heading(canvas: Canvas, journey: Journey) -> None:
    optimum = journey.optimum
    name = "best found" if optimum and not optimum.exact else "optimum"
    paid = float(np.minimum(journey.mine.arrivals, journey.now).sum())
    words: list[tuple[str, Ink]] = [
        ("█", "optimum"),
        ("░", "waste"),
        (f" waited {brief(paid)}  ", "strategy"),
        (f"█ {name} {brief(optimum.high) if optimum else '…'}", "optimum"),
    ]
    if sum(len(text) for text, _ in words) + len(TITLE) <= canvas.width:
        words.insert(0, (TITLE, "muted"))
    x = 0
    for text, ink in words:
        if canvas.is_free(x, 0, len(text)):
            canvas.text(x, 0, text, ink)
        x += len(text)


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
