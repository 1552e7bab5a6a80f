"""The realized ratio against the proven one: figures, a gauge, and a chart over the moves."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

from playground.boards.board import Scene
from playground.boards.canvas import Canvas, Ink
from playground.common.text import brief, number, ratio, span
from playground.rules.score import Interval, Part, Score, quotient, show_ratio
from playground.ui.widgets.picture import Picture

Row = tuple[str, str, Ink]

VERDICTS: dict[str, tuple[str, Ink]] = {
    "holds": ("✓ the bound holds", "optimum"),
    "unproven": ("? no bound is proven", "you"),
    "claim-broken": ("★ you broke the claim", "you"),
    "bound-broken": ("! THE BOUND BROKE", "waste"),
}


class Scoreboard(Picture):
    BORDER_TITLE = "Scoreboard"

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self.history: Mapping[int, Score] = {}

    def show(self, scene: Scene, history: Mapping[int, Score]) -> None:
        self.scene, self.history = scene, history
        self.redraw()

    @property
    def best(self) -> Score | None:
        return max(self.history.values(), key=lambda score: score.ratio.low, default=None)

    def draw(self, canvas: Canvas) -> None:
        score, strategy = self.scene.score, self.scene.contest.strategy
        # Some bounds depend on the input, so none is shown for an input not yet scored.
        known = score or (None if self.scene.moves else strategy)
        bound, claim = (known.bound, known.claim) if known else (None, None)
        part = score.parts[self.scene.part] if score else None

        y = _write(canvas, 0, self._figures(part, bound, claim))
        reached = [v.ratio.low for v in self.history.values() if math.isfinite(v.ratio.low)]
        top = max(
            2, bound or 0, claim or 0, *reached, 0 if bound else 1.2 * max(reached, default=0)
        )
        self._draw_gauge(canvas.window(0, y, canvas.width, 1), part, top, bound, claim)
        y = _write(canvas, y + 1, self._targets(bound, claim, known is not None))
        if score:
            canvas.text(0, canvas.height - 1, *VERDICTS[score.verdict])
        chart = canvas.window(0, y, canvas.width, min(18, canvas.height - y - 1))
        if chart.height >= 3:
            self._draw_chart(chart, top, bound, claim)
        self._draw_moves(canvas.window(0, y + 19, canvas.width, canvas.height - y - 21))

    def _figures(self, part: Part | None, *beside: float | None) -> Iterator[Row]:
        scene = self.scene
        game, score, waiting = scene.contest.game, scene.score, "…" if scene.moves else "–"
        cost = (
            part.cost if part else scene.run.costs[0] if scene.run and not game.part_name else None
        )
        shown_cost = waiting if cost is None else number(cost)
        if part and score and score.randomized:
            this_draw = quotient(part.cost, part.optimum.high)
            times = f" ({brief(this_draw)}×)" if part.optimum.exact else ""
            yield "this draw", shown_cost + times, "muted"
            yield "expected", part.show_expected_cost(), "strategy"
        else:
            yield game.cost_name, shown_cost, "strategy"
        yield "optimum", span(part.optimum.low, part.optimum.high) if part else waiting, "optimum"
        if score and not score.rounds and len(score.parts) > 1 and part:
            yield f"ratio at {game.part_name}={part.label}", part.show_ratio(*beside), "strong"
            if part is not score.worst:
                yield f"worst {game.part_name}={score.worst.label}", score.show_ratio(), "strong"
        else:
            yield "ratio", part.show_ratio(*beside) if part else waiting, "strong"
        yield "best so far", self._show_best() or waiting, "you"
        for name, count in score.extras.items() if score else ():
            yield name.replace("_", " "), number(count), "muted"

    def _show_best(self) -> str:
        if (best := self.best) is None:
            return ""
        # An earlier prefix whose optimum is not settled may in truth have been the best.
        ends = Interval(best.ratio.low, max(score.ratio.high for score in self.history.values()))
        return show_ratio(ends, best.worst.ratio_error, best.bound, best.claim)

    def _targets(self, bound: float | None, claim: float | None, known: bool) -> Iterator[Row]:
        scene = self.scene
        name = "stated bound" if bound and not scene.contest.built_in else "proven bound"
        yield f"┃ {name}", ratio(bound) if bound else "none" if known else "…", "plain"
        if claim:
            yield "╎ printed claim", ratio(claim), "plain"
        if limit := scene.limit:
            yield f"  {limit.scope}", ratio(limit.ratio), "muted"
            if limit.condition:
                yield f"  {limit.condition}", "", "muted"

    def _draw_gauge(
        self,
        canvas: Canvas,
        part: Part | None,
        top: float,
        bound: float | None,
        claim: float | None,
    ) -> None:
        def column(value: float) -> float:
            return 2 + (min(value, top) - 1) / (top - 1) * (canvas.width - 3)

        canvas.text(0, 0, "1", "muted")
        canvas.hline(2, canvas.width, 0, "·", "muted")
        if self.best:
            canvas.hline(2, column(self.best.ratio.low), 0, "░", "you")
        if part:
            canvas.bar(2, 0, column(part.ratio.low) - 2, "you")
        for value, mark in ((claim, "╎"), (bound, "┃")):
            if value:
                canvas.put(column(value), 0, mark, "strong")

    def _draw_chart(
        self, canvas: Canvas, top: float, bound: float | None, claim: float | None
    ) -> None:
        def row(value: float) -> float:
            return 0.5 + (top - min(value, top)) / (top - 1) * (canvas.height - 1)

        left = len(brief(top)) + 1
        left = max(left, *(len(brief(value)) + 1 for value in (bound or 1, claim or 1)))
        canvas.vline(left - 1, 0, canvas.height, "│", "muted")
        for value, dashes in ((top, ""), (1, ""), (claim, "┄"), (bound, "╌")):
            if value:
                canvas.text(0, row(value), f"{brief(value):>{left - 1}}┤", "muted")
            if value and dashes:
                canvas.hline(left, canvas.width, row(value), dashes, "muted")
        series = self._series()
        step = (canvas.width - left - 1) / max(8, len(self.scene.moves))
        spots = [(left + 0.5 + count * step, row(value)) for count, value in series]
        # Over the dashes, which would otherwise hide a ratio that is close to its bound.
        trace = Canvas(canvas.width, canvas.height)
        for start, end in pairwise([(left + 0.5, row(1)), *spots]):
            trace.line(*start, *end, "you")
        canvas.overlay(trace)

    def _series(self) -> list[tuple[int, float]]:
        score = self.scene.score
        if score and score.rounds:
            series = [(part.label, part.ratio.low) for part in score.parts]
        else:
            series = [(count, past.focus.ratio.low) for count, past in self.history.items()]
        return series[:: -max(1, len(series) // 200)][::-1]

    def _draw_moves(self, canvas: Canvas) -> None:
        """On a tall screen, the latest moves with the ratio after each."""
        for y, count in enumerate(list(self.history)[::-1][: canvas.height]):
            move = ",".join(map(brief, self.scene.moves[count - 1][:4]))
            canvas.text(0, y, f"{count:>4}  {move}", "muted")
            shown = self.history[count].focus.show_ratio(self.history[count].bound)
            canvas.text(canvas.width, y, f" {shown}", "plain", "right")


def _write(canvas: Canvas, y: int, rows: Iterator[Row]) -> int:
    """Names on the left and values on the right, or below if long: a number is never cut."""
    for name, value, ink in rows:
        canvas.text(0, y, name, "strong" if ink == "strong" else "muted")
        y += len(name) + len(value) >= canvas.width
        for piece in [value] if len(value) <= canvas.width else value.split(" "):
            canvas.text(canvas.width, y, piece if len(piece) <= canvas.width else "…", ink, "right")
            y += 1
    return y
