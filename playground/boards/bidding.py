"""Bids as bars that reach for the threshold."""

from adversaries import Move
from playground.boards.board import Board, Scene
from playground.boards.canvas import Canvas
from playground.boards.drawing import tally
from playground.boards.drawing.scales import Scale, ruler
from playground.common.text import brief, number
from playground.games.bidding import BiddingReferee
from strategies.universe import FARTHEST, Universe

LABEL_WIDTH = 7


class BiddingBoard(Board):
    title = "The bids"
    legend = (
        "▒ a bid that failed, █ the bid that was enough, ┃ your threshold. Below, all that was "
        "paid lies against copies of the optimum. Click to set a threshold; at the end of a bar, "
        "that is one past the bid."
    )

    def __init__(self) -> None:
        self._scale = Scale(0, 1, 0, 1)
        self._bids: list[float] = []

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        ruler_row = canvas.height - tally.HEIGHT - 2
        if scene.run is None:
            self._scale = Scale(0, 40 / scene.zoom, LABEL_WIDTH, canvas.width)
            self._bids = []
            ruler(canvas, ruler_row, self._scale)
            return
        referee = scene.run.referee.narrow(BiddingReferee)
        spacing = max(1, min(4, (ruler_row - 2) // referee.count))
        self._bids = bids = referee.latest(max(1, ruler_row - 1))
        scale = self._scale = Scale(0, 1.2 * bids[-1] / scene.zoom, LABEL_WIDTH, canvas.width)
        ruler(canvas, ruler_row, scale)

        threshold = scale.column(referee.hidden.value)
        top = max(1, ruler_row - spacing * len(bids))
        canvas.vline(threshold, top, ruler_row, "┃", "you")
        label = f"threshold {number(referee.hidden.value)}"
        canvas.text(min(threshold, canvas.width), top - 1, label, "you", "centre")
        for index, bid in enumerate(bids):
            if (grown := min(1, scene.progress * len(bids) - index)) <= 0:
                break
            y, end = top + spacing * index, scale.column(bid * grown)
            canvas.text(LABEL_WIDTH - 2, y, brief(bid), "plain", "right")
            for row in range(y, y + max(1, spacing - 1)):
                if index == len(bids) - 1:
                    canvas.bar(LABEL_WIDTH, row, end - LABEL_WIDTH, "strategy")
                    canvas.put(threshold, row, "┃", "you")
                else:
                    short_of = max(LABEL_WIDTH, min(end, threshold - 1))
                    canvas.hline(LABEL_WIDTH, short_of, row, "▒", "waste")
            short = f"✗ {number(referee.hidden.value - bid, 3)} short"
            if index == len(bids) - 2 and canvas.is_free(threshold + 2, y, len(short)):
                canvas.text(threshold + 2, y, short, "waste")
        if earlier := referee.count - len(bids):
            canvas.text(0, top, f"+{brief(earlier + 1)} more".ljust(LABEL_WIDTH), "muted")
        foot = canvas.window(0, ruler_row + 2, canvas.width, tally.HEIGHT)
        tally.draw_tally(foot, "paid", bids, referee.cost, referee.hidden.value, scene.progress)

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        if x < LABEL_WIDTH:
            return None
        return (aimed_size(self._scale, x, self._bids, scene),)


def aimed_size(scale: Scale, column: int, tried: list[float], scene: Scene) -> float:
    """The legal size that a click means: just past a size tried there, or else a round one."""
    universe = Universe(scene.contest.settings["universe"] or "integers")
    mark = scale.mark_before(column, tried) if scale.value(2) - scale.value(0) > 1 else None
    if mark is not None and universe.above(mark) <= FARTHEST:
        return universe.above(mark)
    return universe.floor(min(FARTHEST, round(scale.pick(column)))) or universe.above(0)
