"""Two Gantt charts on one time axis, a row for each machine: the strategy's and the optimum."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, groupby, pairwise

import numpy as np

from adversaries import Move
from playground.boards.board import Board, Scene
from playground.boards.canvas import Canvas, Ink, group_ink
from playground.boards.drawing import size_picker
from playground.boards.drawing.scales import Scale, ruler
from playground.common.text import brief, number, realized
from playground.games.machines import MachinesReferee
from playground.scoring.ladders import ladder_of
from strategies.numerics import GREATEST, LEAST, TOLERANCE, exceeds
from strategies.offline.machines.in_time import exact
from strategies.offline.metric import Floats, Indices

LEFT = size_picker.LEFT
ROWS_AROUND_CHARTS = 6 + size_picker.HEIGHT
IDLE = -1


class MachinesBoard(Board):
    title = "The machines"
    picker_rows = size_picker.HEIGHT
    legend = (
        "A row is a machine, labelled with its speed. Each piece bears its job's number: █ the "
        "latest job, ▒ the others, ░ too short to number, · idle. Above are the phases with their "
        "lengths, and below is the optimum on the same clock. Click the ruler of sizes to add a "
        "job: a mark is the most that a phase can take, and the column after it is a hair more."
    )

    def __init__(self) -> None:
        self._picker = size_picker.SizePicker()

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        self._draw_picker(canvas, scene)
        speeds = scene.contest.settings["speeds"]
        if scene.run is None:
            for y, machine in enumerate(_on_show(speeds, canvas.height - 11), start=8):
                _label(canvas, y, speeds[machine])
                canvas.hline(LEFT, canvas.width, y, "·", "muted")
            return
        referee = scene.run.referee.narrow(MachinesReferee)
        rows = max(1, (canvas.height - ROWS_AROUND_CHARTS) // 2)
        shown = _on_show(speeds, rows)
        thickness = min(7, rows // len(shown))
        height = thickness * len(shown)
        time = Scale(0, referee.makespan / scene.zoom, LEFT, canvas.width)

        some = f" ({len(shown)} of {len(speeds)} shown)" if len(shown) < len(speeds) else ""
        whose = "this draw" if scene.run.coins.used else "strategy"
        canvas.text(0, 0, f"{whose} ends at {number(referee.makespan, 4)}{some}", "strategy")
        chart = canvas.window(0, 2, canvas.width, height)
        _draw_chart(chart, referee.schedule, speeds, shown, time, scene.progress)
        _draw_phases(canvas.window(0, 1, canvas.width, height + 1), referee.phase_ends, time)
        ruler(canvas, height + 2, time)
        if optimum := scene.optimum:
            times = referee.makespan / optimum.low
            fits = (
                f", which fits {realized(times, round(times))} times" if exceeds(times, 1) else ""
            )
            canvas.text(0, height + 4, f"optimum {number(optimum.low, 4)}{fits}", "optimum")
            _draw_copies(canvas, height + 5, optimum.low, referee.makespan, time)
            chart = canvas.window(0, height + 6, canvas.width, height)
            _draw_chart(chart, optimum.solution, speeds, shown, time, 1)

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        return self._picker.move_at(x, y)

    def _draw_picker(self, canvas: Canvas, scene: Scene) -> None:
        first = scene.moves[0][0] if scene.moves else 1
        largest = max(scene.moves, default=(1,))[0]
        least = max(LEAST, first / 2, largest / 200)
        ladder = ladder_of(scene.contest)
        levels = count(max(0, ladder.level_of(least / first)))
        rungs = (float(exact(first) * exact(ladder.rung(level))) for level in levels)
        aimable = scene.moves and hasattr(scene.contest.strategy, "base")
        aimable = aimable and not scene.contest.strategy.randomized
        most = min(GREATEST, max(40 * first, 10 * largest))
        self._picker.draw(canvas, least, most, rungs if aimable else ())


def _on_show(speeds: Sequence[float], rows: int) -> list[int]:
    """The machines, fastest first; if they are too many, as many different speeds as can be."""
    order = sorted(range(len(speeds)), key=lambda machine: -speeds[machine])
    rank = {m: i for _, alike in groupby(order, speeds.__getitem__) for i, m in enumerate(alike)}
    chosen = set(sorted(order, key=rank.__getitem__)[: max(0, rows)])
    return [machine for machine in order if machine in chosen]


def _label(canvas: Canvas, y: int, speed: float) -> None:
    canvas.text(LEFT - 2, y, f"×{brief(speed)}"[-LEFT:], "plain", "right")


def _draw_chart(
    canvas: Canvas,
    schedule: Floats,
    speeds: Sequence[float],
    shown: Sequence[int],
    time: Scale,
    progress: float,
) -> None:
    """The latest job grows from the left with `progress`; the others were placed before."""
    latest, thickness = int(schedule[-1, 0]), max(1, canvas.height // len(shown))
    last_column = max(LEFT, int(time.column(schedule[:, 3].max()) - 0.5))
    own = schedule[schedule[:, 0] == latest]
    grown = time.column(own[0, 2] + progress * (own[-1, 3] - own[0, 2])) + (progress == 1)
    for row, machine in enumerate(shown):
        top = row * thickness
        rows = range(top, top + thickness - (thickness > 2))
        middle = rows[(len(rows) - 1) // 2]
        _label(canvas, middle, speeds[machine])
        jobs = _job_in_each_column(schedule[schedule[:, 1] == machine], latest, time)
        for job, left, right in _stretches(jobs):
            if job == IDLE and (right := min(right, last_column)) < left:
                continue
            name = str(job + 1)
            ink: Ink = "you" if job == latest else group_ink(job)
            # Two numbers that touched would read as one.
            alone = right - LEFT + 1 == len(jobs) or jobs[right - LEFT + 1] == IDLE
            named = len(name) + (not alone) <= right - left + 1
            drawn_to = -1 if job == IDLE else min(right, grown) if job == latest else right
            glyph = "█" if job == latest else "▒" if named else "░"
            for y in rows:
                canvas.hline(left, right, y, "·", "muted")
                if drawn_to >= left:
                    canvas.hline(left, drawn_to, y, glyph, ink)
            if named and drawn_to >= left:
                canvas.text(left, middle, name, ink)


def _job_in_each_column(pieces: Floats, latest: int, time: Scale) -> Indices:
    """The job running in mid-column; failing that, or if it is the latest, one too short to be."""
    width = max(1, time.right - time.left)
    jobs = np.full(width, IDLE)
    pieces = pieces[np.lexsort((pieces[:, 3], pieces[:, 2]))]
    pieces = pieces[pieces[:, 2] <= time.high]
    if not len(pieces):
        return jobs
    owners, starts, ends = pieces[:, 0].astype(np.intp), *(pieces[:, 2:].T * width / time.high)
    homes = np.minimum((starts + ends) / 2, width - 1).astype(np.intp)
    jobs[homes] = owners
    middles = np.arange(width) + 0.5
    running = np.maximum(0, starts.searchsorted(middles, "right") - 1)
    covered = (starts[running] <= middles) & (middles < ends[running])
    jobs[covered] = owners[running[covered]]
    jobs[homes[owners == latest]] = latest
    return jobs


def _stretches(jobs: Indices) -> Iterator[tuple[int, int, int]]:
    left = LEFT
    for job, columns in groupby(jobs.tolist()):
        width = len(list(columns))
        yield job, left, left + width - 1
        left += width


def _draw_phases(canvas: Canvas, ends: Sequence[float], time: Scale) -> None:
    if not ends:
        return
    canvas.text(0, 0, "phases", "muted")
    last = int(np.searchsorted(ends, time.high)) + 1
    # Any before these are within the first column, or as good as.
    for start, end in list(pairwise([0, *ends[:last]][-2000:])):
        left, right = (math.floor(time.column(moment) + 0.5) for moment in (start, end))
        right = min(right, canvas.width)
        if right > left:
            canvas.hline(left, right - 1, 0, "─", "strategy")
            canvas.put(left, 0, "├", "strategy")
            if len(label := brief(end - start)) < right - left:
                canvas.text((left + right + 1 - len(label)) // 2, 0, label, "strategy")
            for y in range(1, canvas.height):
                if start and canvas.at(left, y) in "· ":
                    canvas.put(left, y, "┊", "strategy")


def _draw_copies(canvas: Canvas, y: int, optimum: float, makespan: float, time: Scale) -> None:
    previous = -1
    for x in range(LEFT, min(canvas.width, int(time.column(makespan)) + 1)):
        copy = int(min(time.value(x + 0.5), makespan * (1 - TOLERANCE)) / optimum)
        canvas.put(x, y, "┣" if copy > previous else "┅" if copy else "━", "optimum")
        previous = copy
