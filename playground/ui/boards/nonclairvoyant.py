"""A Gantt chart with a row for each job: the cost is the area of the bars."""

from collections.abc import Iterator, Sequence
from itertools import islice, takewhile

import numpy as np

from adversaries import Exchange, Move
from adversaries.adversary import base_of
from playground.games.nonclairvoyant import Machine
from playground.text import brief
from playground.ui.boards.board import Board, Scene
from playground.ui.boards.scales import Scale, ruler
from playground.ui.canvas import Canvas
from strategies import Ladder
from strategies.nonclairvoyant import Rotate
from strategies.offline.metric import Floats, Indices

LABEL_WIDTH = 7
MOST_ROUNDS_DRAWN = 200


class NonClairvoyantBoard(Board):
    title = "The machine"
    legend = (
        "A row is a job, from time 0 to its end: █ running, · waiting, ◆ where it ends in the "
        "optimum, ░ waiting past that, ▒ slices too fine to draw. ┊ ends a round. Click the ruler "
        "of lengths to add a job; at a rung, that is just past it."
    )

    def __init__(self) -> None:
        self._lengths = Scale(1, 2, 0, 1)
        self._rungs: list[float] = []
        self._picker_row = 0

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        self._picker_row = canvas.height - 2
        self._draw_picker(canvas, scene)
        if scene.run is None:
            return
        machine: Machine = scene.run.referee
        rows = max(1, canvas.height - 5)
        count = len(machine.lengths)
        jobs = np.linspace(0, count - 1, min(count, rows)).round().astype(np.intp)
        time = Scale(0, machine.now / scene.zoom, LABEL_WIDTH, canvas.width)
        chart = canvas.window(0, 1, int(time.column(machine.now * scene.progress)) + 1, len(jobs))
        heading = "█ runs  · waits  ░ late  ◆ optimum's end"
        canvas.text(0, 0, heading, "muted")
        if len(jobs) < count:
            canvas.text(0, len(jobs) + 1, f"{len(jobs)} of", "muted")
            canvas.text(0, len(jobs) + 2, brief(count), "muted")

        rounds = list(_rounds(machine, scene.run.exchanges, jobs))
        for end, _ in rounds[:-1]:
            chart.vline(time.column(end), 0, len(jobs), "┊", "muted")
        ideal = scene.optimum.solution if scene.optimum else None
        for y, job in enumerate(jobs):
            canvas.text(LABEL_WIDTH - 2, y + 1, _label(machine.lengths[job]), "you", "right")
            end = machine.completions[job]
            for x in range(LABEL_WIDTH, min(chart.width, int(time.column(end)) + 1)):
                if ideal is not None and x > time.column(ideal[job]):
                    chart.put(x, y, "░", "waste")
                elif chart.is_free(x, y):
                    chart.put(x, y, "·", "muted")
        for _, slices in rounds:
            for y, start, end, glyph in slices:
                chart.hline(time.column(start), time.column(end) - 1e-3, y, glyph, "strategy")
        if ideal is not None:
            for y, job in enumerate(jobs):
                canvas.put(time.column(ideal[job]), y + 1, "◆", "optimum")
        ruler(canvas, len(jobs) + 1, time)

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        if y < self._picker_row or x < LABEL_WIDTH:
            return None
        rung = self._lengths.mark_before(x, self._rungs)
        if rung is None or int(self._lengths.column(rung)) == x:
            return (rung or self._lengths.pick(x),)
        return (float(f"{rung * 1.001:.5g}"),)

    def _draw_picker(self, canvas: Canvas, scene: Scene) -> None:
        unit = scene.contest.settings["unit"]
        longest = min(1e15 * unit, max(40 * unit, 2.5 * max(scene.moves, default=(0,))[0]))
        self._lengths = Scale(unit, longest, LABEL_WIDTH, canvas.width, log=True)
        ladder = Ladder(base_of(scene.contest.strategy), unit=unit)
        self._rungs = list(islice(takewhile(lambda rung: rung <= longest, ladder.rungs()), 200))
        canvas.text(0, self._picker_row, "click", "you")
        canvas.text(0, self._picker_row + 1, "to add", "you")
        ruler(canvas, self._picker_row, self._lengths, self._rungs, "you")


Slice = tuple[int, float, float, str]  # a row, a start, an end and a glyph


def _rounds(
    machine: Machine, exchanges: Sequence[Exchange], shown: Indices
) -> Iterator[tuple[float, list[Slice]]]:
    """The end of each round, and the slices that the jobs on show had in it."""
    lengths = machine.lengths
    row_of = np.full(len(lengths), -1)
    row_of[shown] = np.arange(len(shown))
    received, now = np.zeros(len(lengths)), 0.0
    affordable = max(20, min(MOST_ROUNDS_DRAWN, 500_000 // len(lengths)))
    for jobs, until in islice(_orders(lengths, received, exchanges), affordable):
        after = np.minimum(lengths, until)[jobs]
        ends = now + np.cumsum(after - received[jobs])
        starts = ends - (after - received[jobs])
        received[jobs], now = after, float(ends[-1])
        rows = row_of[jobs]
        yield now, [(rows[i], starts[i], ends[i], "█") for i in np.flatnonzero(rows >= 0)]
    if left := [job for job in shown if received[job] < lengths[job] * (1 - 1e-12)]:
        yield machine.now, [(row_of[job], now, machine.completions[job], "▒") for job in left]


def _orders(
    lengths: Floats, received: Floats, exchanges: Sequence[Exchange]
) -> Iterator[tuple[Indices, Floats | float]]:
    for action, _ in exchanges:
        if not isinstance(action, Rotate):
            yield np.array(action.jobs, dtype=np.intp), action.until or np.inf
            continue
        while len(jobs := np.flatnonzero(received < lengths * (1 - 1e-12))):
            yield jobs, received + action.slice


def _label(length: float) -> str:
    exact = f"{length:g}"
    return exact if len(exact) < LABEL_WIDTH else brief(length)


BOARD = NonClairvoyantBoard
