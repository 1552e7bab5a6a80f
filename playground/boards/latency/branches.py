"""The tree, a place a row and its depth across, beside a table of tours and waits.

Where the places outnumber the rows they share rows, the edges are drawn in dots, and the table
shows the place in each row that loses most.
"""

import math
from functools import cached_property

import numpy as np

from adversaries import Move
from adversaries.latency.constructions import just_past
from playground.boards.board import Scene
from playground.boards.canvas import Canvas, Ink
from playground.boards.drawing.scales import Scale
from playground.boards.latency.journey import Journey
from playground.common.text import brief
from strategies import Ladder
from strategies.latency import BestOffset, Doubling
from strategies.numerics import GREATEST, LEAST, TOLERANCE
from strategies.offline.latency.tree import Tree

WAIT_COLUMNS = 7
MOST_SPACING = 3


class Branches:
    """Vertices here are those of the outline: the tree with each crowd drawn as one."""

    def __init__(self, canvas: Canvas, scene: Scene, journey: Journey | None) -> None:
        self._canvas, self._scene, self._journey = canvas, scene, journey
        self._firsts = journey.places.firsts if journey else [0]
        self._tree = Tree([])
        if journey and isinstance(tree := journey.mine.network.metric, Tree):
            self._tree = tree.outline(journey.places)
        self._tours = min(len(journey.mine.trips), canvas.width // 16) if journey else 0
        table = 2 * self._tours + 2 * WAIT_COLUMNS if journey and canvas.width >= 36 else 0
        self._right = canvas.width - table

        # Closer shows fewer rows, around the newest vertex, and less depth, around it too.
        order, rows, zoom = self._tree.preorder(), max(1, canvas.height - 1), scene.zoom
        newest = journey.places.of[-1] if journey else 0
        roomy = min(MOST_SPACING, rows // (len(order) + 1))
        spacing = roomy or min(1, rows / len(order) * max(1, zoom))
        top = min(order.index(newest) * spacing - rows // 2, len(order) * spacing - rows)
        self._y = np.argsort(order) * spacing - max(0, math.ceil(top - TOLERANCE)) + 1
        self._dense = spacing < 1
        self._ladder = _ladder_of(scene)
        width = _depth_in_view(max(self._tree.depths) or 10, self._ladder) / zoom
        low = max(0, self._tree.depths[newest] - 0.6 * width) if zoom > 1 else 0
        self._scale = Scale(low, low + width, 0, self._right)
        self._x = [int(min(max(-1, self._scale.column(d)), self._right)) for d in self._tree.depths]
        self._labels: dict[tuple[int, int], int] = {}

    def draw(self) -> None:
        picture = self._canvas.window(0, 0, self._right, self._canvas.height)
        if self._journey and self._right < self._canvas.width:
            self._draw_table(self._journey)
        self._draw_rungs(picture)
        below = self._canvas.window(0, 1, self._right, self._canvas.height - 1)
        (self._draw_dotted if self._dense else self._draw_edges)(below)
        for vertex in self._shown.values():
            self._draw_label(picture, vertex)
        if self._journey:
            self._draw_walker(below, self._journey)
        else:
            self._canvas.text(
                0, self._canvas.height - 1, "click to grow a branch that long", "muted"
            )

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        if not (0 <= x < self._right and 0 <= y < self._canvas.height):
            return None
        if self._journey and (x, y) in self._labels:
            return (self._firsts[self._labels[x, y]], 0)
        rung = self._scale.mark_before(x, self._reaches)
        depth = self._scale.pick(x) if rung is None else just_past(rung)
        parent = self._shown.get(y, 0)
        while parent and self._tree.depths[parent] >= depth:
            parent = self._tree.parents[parent]
        length = float(f"{depth - self._tree.depths[parent]:.10g}")
        return (self._firsts[parent], length) if LEAST <= length <= GREATEST else None

    @cached_property
    def _shown(self) -> dict[int, int]:
        """The vertex that stands for each row."""
        vertices = list(range(len(self._tree)))
        if self._journey and self._dense:
            vertices.sort(key=self._journey.loss)
        return {int(self._y[v]): v for v in vertices if 1 <= self._y[v] < self._canvas.height}

    @cached_property
    def _reaches(self) -> list[float]:
        """The depths in view whose round trips are rungs, at least a few columns apart."""
        ladder, scale = self._ladder, self._scale
        if ladder is None:
            return []
        columns = range(3, self._right, 3)
        reaches = sorted({ladder.rung(ladder.level_of(2 * scale.value(x))) / 2 for x in columns})
        return [reach for reach in reaches if reach < scale.high]

    def _draw_rungs(self, canvas: Canvas) -> None:
        ticks = self._reaches or self._scale.ticks()
        y = 0 if self._journey else canvas.height - 2  # the rules cover the top of an empty board
        for depth in reversed(ticks):
            x, label = int(self._scale.column(depth)), brief(depth)
            if self._reaches:
                canvas.vline(x, 1, y - 1 if y > 0 else canvas.height, "┊", "muted")
            if canvas.is_free(x - len(label) // 2 - 1, y, len(label) + 2):
                canvas.text(x, y, label, "muted", "centre")

    @cached_property
    def _inks(self) -> list[Ink]:
        """The edges of the trip under way stand out."""
        if not self._journey or not self._journey.mine.trips:
            return ["plain"] * len(self._tree)
        on_trip = self._on_trip(self._journey, self._journey.trip_now())
        return ["strategy" if v in on_trip else "muted" for v in range(len(self._tree))]

    def _on_trip(self, journey: Journey, index: int) -> set[int]:
        stops = journey.mine.trips[index].path.tolist()
        return set(self._tree.as_walked(journey.places.of[stop] for stop in stops))

    def _draw_edges(self, canvas: Canvas) -> None:
        for parent, children in enumerate(self._tree.children()):
            x, above = self._x[parent], self._y[parent] - 1
            for child in reversed(children):
                y, ink, last = self._y[child] - 1, self._inks[child], child == children[-1]
                if y < 0 or above >= canvas.height:
                    continue
                if y - above > 1:
                    canvas.vline(x, above + 1, y - 1, "│", ink)
                canvas.hline(x, self._x[child], y, "━" if ink == "strategy" else "─", ink)
                canvas.put(x, y, ("┝┕" if ink == "strategy" else "├└")[last], ink)

    def _draw_dotted(self, canvas: Canvas) -> None:
        # Edges that begin and end on the same dots are drawn once.
        dots = [
            (min(max(-2, round(2 * self._scale.column(depth))), 2 * self._right), int(4 * y - 4))
            for depth, y in zip(self._tree.depths, self._y.tolist(), strict=True)
        ]
        inks: dict[tuple[int, int], Ink] = {}
        for vertex, parent in enumerate(self._tree.parents):
            (x0, y0), (x1, y1), ink = dots[parent], dots[vertex], self._inks[vertex]
            if 0 <= y1 < 4 * canvas.height:
                inks |= {(x, y1): ink for x in range(x0, x1 + 1)}
            inks |= {(x0, y): ink for y in range(max(0, y0), min(y1, 4 * canvas.height))}
        for (x, y), ink in inks.items():
            canvas.dot(x / 2, y / 4, ink)

    def _draw_label(self, canvas: Canvas, vertex: int) -> None:
        journey, x, y = self._journey, self._x[vertex], int(self._y[vertex])
        crowd = journey.crowd(vertex) if journey else 0
        label = str(self._firsts[vertex]) + (f"×{crowd}" if crowd > bool(vertex) else "")
        x += vertex > 0 and x == self._x[self._tree.parents[vertex]]
        if 0 <= x < canvas.width:
            newest = journey and vertex == journey.places.of[-1]
            x = max(0, min(x, canvas.width - len(label)))
            canvas.text(x, y, label, "you" if newest else "strong")
            self._labels |= {(x + offset, y): vertex for offset in range(len(label))}

    def _draw_walker(self, canvas: Canvas, journey: Journey) -> None:
        if (leg := journey.leg_now()) is None:
            return
        tree, along = self._tree, leg[2]
        origin, target = (journey.places.of[point] for point in leg[:2])
        apart = journey.mine.network.distances[leg[0], leg[1]]
        climb = (apart + tree.depths[origin] - tree.depths[target]) / 2
        below = origin if along <= climb else target
        depth = tree.depths[below] - (along if along <= climb else apart - along)
        while below and tree.depths[tree.parents[below]] >= depth:
            below = tree.parents[below]
        canvas.put(self._scale.column(depth), self._y[below] - 1, "@", "strong")

    def _draw_table(self, journey: Journey) -> None:
        canvas, latest = self._canvas, journey.trip_now()
        first = max(0, latest + 1 - self._tours)
        mine, ideal = canvas.width - 1 - WAIT_COLUMNS, canvas.width - 1
        rows = {y: vertex for y, vertex in self._shown.items() if vertex}
        for index in range(first, latest + 1):
            x = self._right + 1 + 2 * (index - first)
            canvas.put(x, 0, str((index + 1) % 10), "muted")
            on_trip = self._on_trip(journey, index)
            for y, vertex in rows.items():
                point = self._firsts[vertex]
                if vertex not in on_trip or journey.mine.arrivals[point] > journey.now:
                    canvas.put(x, y, "·", "muted")
                elif journey.mine.found_on[point] == index:
                    canvas.put(x, y, "●", "strategy")
                else:
                    canvas.put(x, y, "○", "waste")
        if self._tours:
            canvas.text(self._right, 0, " tour ", "muted", "right")
        canvas.text(mine, 0, "waits", "strategy", "right")
        canvas.text(ideal, 0, journey.best, "optimum", "right")
        for y, vertex in rows.items():
            canvas.text(mine, y, journey.wait(journey.mine, vertex), "strategy", "right")
            if journey.ideal:
                canvas.text(ideal, y, journey.wait(journey.ideal, vertex), "optimum", "right")


def _ladder_of(scene: Scene) -> Ladder | None:
    """The ladder that the tours were fitted to, where the board can know it."""
    strategy = scene.contest.strategy
    if scene.run and scene.run.coins.ladders:
        return scene.run.coins.ladders[0]
    if isinstance(strategy, Doubling) and not isinstance(strategy, BestOffset):
        return Ladder(strategy.base)
    return None


def _depth_in_view(deepest: float, ladder: Ladder | None) -> float:
    """Room to aim past the next rung. It grows in steps, so that it seldom shifts under a click."""
    if ladder and 1.3 <= ladder.base <= 2.5:
        return 1.2 * ladder.rung(ladder.level_of(2 * deepest)) / 2
    return math.pow(2, math.ceil(2 * math.log2(1.3 * deepest)) / 2)
