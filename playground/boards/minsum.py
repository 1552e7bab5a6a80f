"""Two Gantt charts, the strategy's over the optimum's, and a row for each job that matters."""

import math
from collections.abc import Mapping, Sequence
from heapq import nlargest
from itertools import cycle, takewhile

from adversaries import Move
from playground.boards.board import Board, Scene
from playground.boards.canvas import Canvas, Ink
from playground.boards.drawing.scales import Scale, ruler
from playground.common.text import brief
from playground.games.minsum import MinSumReferee
from playground.scoring.ladders import ladder_of
from strategies import Ladder
from strategies.minsum import Doubling
from strategies.numerics import MOST_UNITS
from strategies.offline.minsum.schedules import Job, Slot

LABEL_WIDTH = 9
RATIO_WIDTH = 6
PADS = ("heavy", "long", "filler")
HEAVY, LIGHT = 100, 0.01


class MinSumBoard(Board):
    title = "The schedule"
    picker_rows = len(PADS)
    legend = (
        "On top are the strategy's machines and the optimum's, with each job's number; ┊ starts a "
        "phase. Below is a row for each costly job, with its weight: ▸ released, · waiting, "
        "█ running, ◆ its end in the optimum, ░ waiting past that, and at the right its end over "
        "that one. Click the bottom rows to add a job: heavy is short and released there; long is "
        "heavy too, released at 0 and that long; filler is light, released there, and fills the "
        "next phase. A click beside a rung falls just past it."
    )

    def __init__(self) -> None:
        self._time = Scale(0, 1, 0, 1)
        self._ladder = Ladder(2)
        self._rungs: list[float] = []
        self._pad_row = 0

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        referee = scene.run.referee.narrow(MinSumReferee) if scene.run else None
        self._set_scale(canvas, scene, referee)
        self._pad_row = canvas.height - len(PADS)
        chart = canvas.window(0, 0, canvas.width, self._pad_row - 2)
        strategy = scene.contest.strategy
        stretch = strategy.stretch if isinstance(strategy, Doubling) else 1
        phases = [stretch * rung for rung in self._rungs] if hasattr(strategy, "base") else []
        phases = [time for time in phases if self._time.column(time) >= LABEL_WIDTH + 2]
        if referee:
            self._draw_run(chart, scene, referee, phases)
        ruler(canvas, chart.height, self._time, self._spaced(phases) if len(phases) > 1 else None)
        for y, name in enumerate(PADS, self._pad_row):
            canvas.text(0, y, f"+ {name}", "you")
            canvas.hline(self._time.left, self._time.right - 1, y, "╌", "you")
            for rung in self._rungs:
                if self._time.left + 2 <= self._time.column(rung) < self._time.right:
                    canvas.put(self._time.column(rung), y, "┼", "you")
        canvas.text(canvas.width - 1, self._pad_row + 1, "click", "you", "right")

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        if not 0 <= y - self._pad_row < len(PADS) or not self._time.left <= x < self._time.right:
            return None
        unit, time = self._ladder.unit, self._time.pick(x)
        if x >= self._time.left + 2 and (rung := self._time.mark_before(x, self._rungs)):
            time = float(f"{rung * 1.001:.5g}")
        time, pad = min(time, MOST_UNITS * unit), PADS[y - self._pad_row]
        if pad == "heavy":
            return (time, unit, HEAVY)
        if pad == "long":
            return (0, max(unit, time), HEAVY)
        return (time, min(MOST_UNITS * unit, max(unit, self._room_after(time, scene))), LIGHT)

    def _spaced(self, times: Sequence[float]) -> list[float]:
        """Those whose labels have room, the later ones first."""
        kept, edge = [], math.inf
        for time in reversed(times):
            width = len(brief(time))
            if (left := int(self._time.column(time)) - width // 2) + width < edge:
                kept.append(time)
                edge = left
        return kept

    def _room_after(self, time: float, scene: Scene) -> float:
        """What the next phase has left on one machine, less a unit for a heavy job to come."""
        level = self._ladder.level_of(max(time, self._ladder.unit))
        start, end = self._ladder.rung(level), self._ladder.rung(level + 1)
        busy = [start] * scene.contest.settings["machines"]
        referee = scene.run.referee.narrow(MinSumReferee) if scene.run else None
        for move, (machine, begun) in referee.slots.items() if referee else ():
            if start <= begun < end:
                busy[machine] += scene.moves[move][1]
        return float(f"{(end - min(busy)) - self._ladder.unit:.6g}")

    def _set_scale(self, canvas: Canvas, scene: Scene, referee: MinSumReferee | None) -> None:
        self._ladder = ladder_of(scene.contest, scene.run)
        last = max(referee.free) if referee else 0
        horizon = max(1.06 * last, (16 if referee else 68) * self._ladder.unit) / scene.zoom
        self._time = Scale(0, horizon, LABEL_WIDTH, canvas.width - RATIO_WIDTH)
        rungs = map(self._ladder.rung, range(400))
        self._rungs = list(takewhile(lambda rung: rung <= horizon, rungs))

    def _draw_run(
        self, canvas: Canvas, scene: Scene, referee: MinSumReferee, phases: Sequence[float]
    ) -> None:
        jobs, optimum = referee.instance.jobs, scene.optimum
        ideal = dict(enumerate(optimum.solution)) if optimum else {}
        lanes = min(len(referee.free), len(jobs), max(1, (canvas.height - 4) // 2))
        tall = 2 if canvas.height >= 8 * lanes + 12 else 1
        now = self._time.column(max(referee.free) * scene.progress)
        so_far = canvas.window(0, 0, min(self._time.right, int(now) + 1), canvas.height)
        whole = canvas.window(0, 0, self._time.right, canvas.height)
        for time in phases:
            whole.vline(self._time.column(time), 0, canvas.height, "┊", "muted")

        second = tall * lanes + (tall > 1)
        rival = "best" if optimum and not optimum.exact else "optimum"
        charts: tuple[tuple[Canvas, int, str, Mapping[int, Slot], Ink], ...] = (
            (so_far, 0, "strategy", referee.slots, "strategy"),
            (whole, second, rival, ideal, "optimum"),
        )
        for chart, y, name, slots, ink in charts:
            canvas.text(0, y, name, ink)
            self._draw_lanes(chart.window(0, y, chart.width, tall * lanes), jobs, slots, tall, ink)
            if lanes < min(len(referee.free), len(jobs)):
                canvas.text(canvas.width - 1, y, f"{lanes}/{len(referee.free)}", "muted", "right")

        top = 2 * second
        room = max(0, canvas.height - top - 1)
        costly = nlargest(room, range(len(jobs)), key=lambda m: jobs[m][2] * referee.end_of(m))
        heading = f"▸ released ░ late ◆ {rival}"
        if len(costly) < len(jobs):
            heading = f"░ late ◆ {rival} (top {len(costly)} of {len(jobs):,})"
        canvas.hline(0, canvas.width, top, " ")
        canvas.text(0, top, f"# weight {heading}", "muted")
        canvas.text(canvas.width - 1, top, "ratio", "muted", "right")
        spacing = 2 if 2 * len(costly) <= room else 1
        for row, move in enumerate(sorted(costly), 1):
            y = top + spacing * row
            due = ideal[move][1] + jobs[move][1] if ideal else math.inf
            self._draw_life(so_far, y, jobs[move], referee.slots[move][1], due)
            ink = "strong" if move == costly[0] else "muted"
            canvas.text(0, y, f"{move + 1}", ink)
            if len(weight := brief(jobs[move][2])) + len(str(move + 1)) < LABEL_WIDTH - 1:
                canvas.text(LABEL_WIDTH - 2, y, weight, "you", "right")
            whole.put(self._time.column(due), y, "◆", "optimum")
            if ideal and scene.progress == 1:
                times = referee.end_of(move) / due
                shown = f"{times:.2f}" if times < 10 else brief(round(times))
                canvas.text(canvas.width - 1, y, f"{shown}×", ink, "right")

    def _draw_lanes(
        self, canvas: Canvas, jobs: Sequence[Job], slots: Mapping[int, Slot], tall: int, ink: Ink
    ) -> None:
        """Neighbours differ in shade. Of jobs that share their columns, the heaviest is drawn."""
        bars: dict[tuple[int, int, int], int] = {}
        for move, (machine, start) in slots.items():
            if tall * machine < canvas.height:
                cells = (machine, *self._columns(start, jobs[move][1]))
                if cells not in bars or jobs[move][2] > jobs[bars[cells]][2]:
                    bars[cells] = move
        shades = dict(zip(sorted(bars), cycle("█▒" if len(jobs) <= self._time.right else "█")))
        for cells, move in sorted(bars.items(), key=lambda bar: jobs[bar[1]][2]):
            machine, left, right = cells
            for y in range(tall * machine, tall * machine + tall):
                canvas.hline(left, right, y, shades[cells], ink)
            label = str(move + 1)
            if (len(jobs) < 10 or right - left >= len(label)) and left < canvas.width:
                x = max(left, (left + min(right + 1, canvas.width) - len(label)) // 2)
                for offset, digit in enumerate(label):
                    canvas.put(x + offset, tall * machine, digit, "strong")

    def _draw_life(self, canvas: Canvas, y: int, job: Job, start: float, due: float) -> None:
        release, length, _ = job
        first, last = (min(canvas.width, self._time.column(time)) for time in (release, start))
        for x in range(int(first), int(last)):
            if x > self._time.column(due):
                canvas.put(x, y, "░", "waste")
            elif canvas.is_free(x, y):
                canvas.put(x, y, "·", "muted")
        canvas.put(first, y, "▸", "you")
        canvas.hline(*self._columns(start, length), y, "█", "strategy")

    def _columns(self, start: float, length: float) -> tuple[int, int]:
        left = int(self._time.column(start))
        return left, max(left, int(self._time.column(start + length) - 0.5))
