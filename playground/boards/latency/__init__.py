"""The tree or the points with the tours on them, above a chart of who is still waiting."""

from adversaries import Move
from playground.boards.board import Board, Scene
from playground.boards.canvas import Canvas
from playground.boards.drawing.plane import TwoViews
from playground.boards.latency.branches import Branches
from playground.boards.latency.journey import Journey
from playground.boards.latency.routes import Routes
from playground.boards.latency.waiting import chart_height, draw_waiting


class LatencyBoard(Board):
    title = "The tours"
    legend = (
        "A tree grows to the right, and 2×7 is a crowd of 7 at vertex 2. A round trip to a dotted "
        "line is just one rung long. Each tour has a column: ● where it is the first to arrive, "
        "○ where it comes again. Then come the wait, and the wait on the best route; among points "
        "the waits stand beside them, and ≤ marks a crowd that is visited in parts. "
        "In the chart of those still waiting, area is cost: █ for "
        "both routes, ░ for the strategy alone, ╱ for the best alone. Click a row to branch off "
        "there, or a vertex or point to join its crowd; among points, click anywhere to add one."
    )

    def __init__(self) -> None:
        self._view: Branches | Routes | None = None
        self._planes = TwoViews()

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        journey = Journey.of(scene)
        rows = chart_height(canvas.height) if journey else 0
        above = canvas.window(0, 0, canvas.width, canvas.height - rows)
        if scene.contest.settings["space"] == "tree":
            self._view = Branches(above, scene, journey)
        else:
            self._view = Routes(above, scene, journey, self._planes)
        self._view.draw()
        if journey and rows:
            draw_waiting(canvas.window(0, above.height, canvas.width, rows), journey)

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        return self._view.move_at(x, y, scene) if self._view else None
