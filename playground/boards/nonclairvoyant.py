"""A Gantt chart with a row for each job: the cost is the area of the bars."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from adversaries import Exchange, Move
from playground.boards.board import Board, Scene
from playground.boards.canvas import Canvas, Ink
from playground.boards.drawing import size_picker
from playground.boards.drawing.scales import Scale, ruler
from playground.common.text import brief
from playground.games.nonclairvoyant import NonClairvoyantReferee
from playground.rules.referee import Run
from playground.scoring.ladders import ladder_of
from strategies.nonclairvoyant import Rotate
from strategies.numerics import GREATEST, MOST_UNITS, ROUNDING
from strategies.offline.metric import Floats, Indices

LEFT = size_picker.LEFT
RIGHT = 7  # the column of completion times
ROWS_AROUND_CHART = 4 + size_picker.HEIGHT
MOST_ROUNDS_DRAWN = 400
MOST_SLICES_FOLLOWED = 1_000_000


@dataclass(frozen=True)
class Round:
    start: float
    end: float
    until: float
    slices: Sequence[tuple[int, float, float]]  # a job on show, a start and an end


class NonClairvoyantBoard(Board):
    title = "The machine"
    picker_rows = size_picker.HEIGHT
    legend = (
        "A row is a job, with its length on the left and its end on the right; the ends add up to "
        "the cost. █ running, ▏ a sliver of a slice, ▒ slices too fine to draw, · waiting, ◆ its "
        "end in the optimum, ░ waiting past that. Above are the rounds, with the total that each "
        "brings a job up to. Click the ruler of lengths to add a job; the column after a mark is "
        "just past that rung."
    )

    def __init__(self) -> None:
        self._picker = size_picker.SizePicker()
        self._followed: tuple[Run, int, list[Round]] | None = None

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        self._draw_picker(canvas, scene)
        if scene.run is None:
            return
        referee = scene.run.referee.narrow(NonClairvoyantReferee)
        count, rows = len(referee.lengths), max(1, canvas.height - ROWS_AROUND_CHART)
        jobs = np.linspace(0, count - 1, min(count, rows)).round().astype(np.intp)
        both = 2 * count + 1 <= rows
        pitch = max(1, min(3, (rows - 1) // (2 * count) if both else rows // count))
        height = pitch * len(jobs)
        time = Scale(0, referee.now / scene.zoom, LEFT, max(LEFT + 1, canvas.width - RIGHT))
        ideal = scene.optimum.solution if scene.optimum else None

        rounds = self._rounds(scene.run, jobs)
        now = min(time.right, int(time.column(referee.now * scene.progress)) + 1)
        _draw_run(canvas.window(0, 0, now, height + 1), referee, rounds, jobs, pitch, ideal, time)
        canvas.text(0, 0, "rounds", "muted")
        canvas.text(canvas.width - 1, 0, "ends", "muted", "right")
        chart = canvas.window(0, 1, canvas.width, height + 1)
        _draw_margins(chart, referee.lengths, referee.completions, jobs, pitch, "strategy")
        ruler(canvas, height + 1, time)
        if len(jobs) < count:
            canvas.text(0, height + 1, f"{len(jobs)} of", "muted")
            canvas.text(0, height + 2, brief(count), "muted")
        if both and ideal is not None:
            chart = canvas.window(0, height + 3, canvas.width, height + 1)
            _draw_optimum(chart, referee.lengths, ideal, pitch, time)
        key = "█ runs  · waits  ◆ optimum's end  ░ late"
        canvas.text(LEFT, canvas.height - size_picker.HEIGHT - 1, key, "muted")

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        return self._picker.move_at(x, y)

    def _draw_picker(self, canvas: Canvas, scene: Scene) -> None:
        unit, strategy = scene.contest.settings["unit"], scene.contest.strategy
        longest = max(40 * unit, 2.5 * max(scene.moves, default=(0,))[0])
        rungs = () if strategy.randomized else ladder_of(scene.contest).rungs()
        self._picker.draw(canvas, unit, min(longest, MOST_UNITS * unit, GREATEST), rungs)

    def _rounds(self, run: Run, jobs: Indices) -> list[Round]:
        """Kept from one frame to the next, since following many jobs takes a while."""
        if not self._followed or self._followed[0] is not run or self._followed[1] != len(jobs):
            lengths = run.referee.narrow(NonClairvoyantReferee).lengths
            self._followed = run, len(jobs), list(_follow(lengths, run.exchanges, jobs))
        return self._followed[2]


def _draw_run(
    canvas: Canvas,
    referee: NonClairvoyantReferee,
    rounds: Sequence[Round],
    jobs: Indices,
    pitch: int,
    ideal: Floats | None,
    time: Scale,
) -> None:
    rows_of = {int(job): _rows(row, pitch, top=1) for row, job in enumerate(jobs)}
    followed = rounds[-1].end
    for job, rows in rows_of.items():
        end = referee.completions[job]
        for y in rows:
            _fill(canvas, y, 0, end, time, "·", "muted")
            if ideal is not None:
                _fill(canvas, y, ideal[job], end, time, "░", "waste")
            _fill(canvas, y, followed, end, time, "▒", "strategy")
    for round_ in rounds:
        _draw_round(canvas, round_, time)
    for round_ in rounds:
        for job, start, end in round_.slices:
            for y in rows_of[job]:
                _draw_slice(canvas, y, start, end, time, "strategy")
    if ideal is not None:
        for job, rows in rows_of.items():
            canvas.put(time.column(ideal[job]), rows[0], "◆", "optimum")


def _draw_round(canvas: Canvas, round_: Round, time: Scale) -> None:
    left, right = _edge(time, round_.start), min(time.right, _edge(time, round_.end))
    _fill(canvas, 0, round_.start, round_.end, time, "─", "strategy")
    canvas.put(left, 0, "├", "strategy")
    until = brief(round_.until) if round_.until < math.inf else "the end"
    label = next((text for text in (f"to {until}", until) if len(text) < right - left), "")
    for x, character in enumerate(label, start=(left + right + 1 - len(label)) // 2):
        canvas.put(x, 0, character, "strategy")
    if left > LEFT and right - left > 2:
        canvas.vline(left, 1, canvas.height, "┊", "muted")


def _draw_optimum(canvas: Canvas, lengths: Floats, ends: Floats, pitch: int, time: Scale) -> None:
    order, chart = np.argsort(ends), canvas.window(0, 0, time.right, canvas.height)
    for row, job in enumerate(order):
        for y in _rows(row, pitch):
            _fill(chart, y, 0, ends[job], time, "·", "muted")
            _draw_slice(chart, y, ends[job] - lengths[job], ends[job], time, "optimum")
        chart.put(time.column(ends[job]), row * pitch, "◆", "optimum")
    _draw_margins(canvas, lengths, ends, order, pitch, "optimum")
    canvas.text(LEFT, len(order) * pitch, "the optimum: shortest first", "optimum")


def _draw_margins(
    canvas: Canvas, lengths: Floats, ends: Floats, jobs: Indices, pitch: int, ink: Ink
) -> None:
    for row, job in enumerate(jobs):
        canvas.text(LEFT - 2, row * pitch, _label(lengths[job]), "you", "right")
        canvas.text(canvas.width - 1, row * pitch, brief(ends[job]), ink, "right")
    canvas.text(canvas.width - 1, len(jobs) * pitch, f"Σ{brief(ends.sum())}", ink, "right")


def _draw_slice(canvas: Canvas, y: int, start: float, end: float, time: Scale, ink: Ink) -> None:
    if _edge(time, start) < _edge(time, end) and time.column(end) - time.column(start) > 0.5:
        _fill(canvas, y, start, end, time, "█", ink)
    elif canvas.at(x := min(time.column(end), canvas.width), y) != "█":
        canvas.put(x, y, "▏", ink)


def _fill(
    canvas: Canvas, y: int, start: float, end: float, time: Scale, glyph: str, ink: Ink
) -> None:
    """The columns whose middles lie in this stretch of time: so no two jobs run in one."""
    if (left := _edge(time, start)) < (right := _edge(time, end)):
        canvas.hline(left, right - 1, y, glyph, ink)


def _edge(time: Scale, moment: float) -> int:
    return math.floor(time.column(moment) + 0.5)


def _rows(row: int, pitch: int, top: int = 0) -> range:
    return range(top + row * pitch, top + row * pitch + max(1, pitch - 1))


def _follow(lengths: Floats, exchanges: Sequence[Exchange], shown: Indices) -> Iterator[Round]:
    """The rounds from the start, for as far as it is quick to follow them."""
    on_show = np.isin(np.arange(len(lengths)), shown)
    received, now, slices = np.zeros(len(lengths)), 0.0, 0
    for index, (jobs, until) in enumerate(_orders(lengths, received, exchanges)):
        after = np.minimum(lengths[jobs], until)
        times = now + np.cumsum(np.r_[0, after - received[jobs]])
        visible = [(int(jobs[i]), times[i], times[i + 1]) for i in np.flatnonzero(on_show[jobs])]
        yield Round(now, float(times[-1]), float(np.max(until)), visible)
        received[jobs], now, slices = after, float(times[-1]), slices + len(jobs)
        if index >= MOST_ROUNDS_DRAWN or slices > MOST_SLICES_FOLLOWED:
            return


def _orders(
    lengths: Floats, received: Floats, exchanges: Sequence[Exchange]
) -> Iterator[tuple[Indices, Floats | float]]:
    for action, _ in exchanges:
        if not isinstance(action, Rotate):
            yield np.array(action.jobs, dtype=np.intp), float(action.until or math.inf)
            continue
        while len(jobs := np.flatnonzero(received < lengths * (1 - ROUNDING))):
            yield jobs, received[jobs] + float(action.slice)


def _label(length: float) -> str:
    """With a + where rounding would hide that it is just past a round number."""
    exact, short = f"{length:.15g}", brief(length)
    if len(exact) < LEFT:
        return exact
    shown = float(short.replace("−", "-"))
    hidden = shown < length < shown * 1.001 and len(short) < LEFT - 1
    return short.removesuffix(".0") + ("+" if hidden else "")
