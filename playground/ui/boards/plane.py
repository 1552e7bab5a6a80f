"""Points of any metric on a flat picture, for every board that is played on points."""

import math
import string
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from adversaries import Move
from playground.ui.boards.board import Scene
from playground.ui.boards.scales import roundest
from playground.ui.canvas import Canvas, Ink, group_ink
from strategies.offline.metric import Euclidean, Floats, Globe, Indices, Metric


@lru_cache(maxsize=4)
def flatten(metric: Metric) -> tuple[Floats, bool]:
    """Each point's (x, y), and whether distances in the picture are the true ones."""
    if isinstance(metric, Globe):
        return metric.degrees[:, ::-1], False
    if isinstance(metric, Euclidean):
        coordinates = metric.coordinates
        return np.pad(coordinates, ((0, 0), (0, 1)))[:, :2], not coordinates[:, 2:].any()
    # FastMap: project on the line through a far pair, then do the same with what is left.
    places = np.zeros((len(metric), 2))

    def squares_from(point: int) -> Floats:
        left: Floats = metric.row(point) ** 2 - ((places - places[point]) ** 2).sum(axis=1)
        return np.maximum(0, left)

    for axis in range(2):
        from_one = squares_from(int(squares_from(0).argmax()))
        if (length := math.sqrt(from_one.max())) > 1e-6 * places.max(initial=0):
            from_other = squares_from(int(from_one.argmax()))
            places[:, axis] = (from_other + length**2 - from_one) / (2 * length)
    return places, False


@dataclass(frozen=True)
class Plane:
    """A view of the picture in a part of the board."""

    canvas: Canvas
    left: int
    top: int
    places: Floats
    middle: tuple[float, float]
    per_column: float

    @classmethod
    def fit(cls, canvas: Canvas, left: int, top: int, places: Floats, zoom: float) -> "Plane":
        """Show all the places. The view moves in steps, so that it seldom shifts under a click."""
        low, high = (places.min(axis=0), places.max(axis=0)) if len(places) else ((0, 0), (0, 0))
        room = np.maximum(1, (canvas.width - 5, 2 * (canvas.height - 2)))
        needed = float((np.subtract(high, low) / room).max()) or 1
        per_column = 2 ** (math.ceil(2 * math.log2(needed)) / 2) / zoom
        middle = np.add(low, high) / 2 if zoom <= 1 or not len(places) else places[-1]
        x, y = np.round(middle / (2 * per_column)) * 2 * per_column
        return cls(canvas, left, top, places, (x, y), per_column)

    def spot(self, point: int) -> tuple[float, float]:
        """Where a point is on the canvas."""
        x, y = self._spots(self.places[point])
        return float(x), float(y)

    def line(self, one: int, other: int, ink: Ink, share: float = 1, every: int = 1) -> None:
        (x0, y0), (x1, y1) = self.spot(one), self.spot(other)
        self.canvas.line(x0, y0, x0 + share * (x1 - x0), y0 + share * (y1 - y0), ink, every)

    def circle(self, point: int, radius: float, ink: Ink) -> None:
        self.canvas.circle(*self.spot(point), radius / self.per_column, ink)

    def mark(self, point: int, character: str, ink: Ink) -> None:
        self.canvas.put(*self.spot(point), character, ink)

    def name(self, point: int, text: str, ink: Ink) -> None:
        """Write beside a point, where there is room."""
        x, y = self.spot(point)
        for start, row in ((x + 1, y), (x - len(text), y), (x, y - 1), (x, y + 1)):
            if self.canvas.is_free(start, row, len(text)):
                self.canvas.text(start, row, text, ink)
                return

    def visible(self) -> Indices:
        """One point for each cell that has any, so that drawing does not grow with the input."""
        x, y = np.floor(self._spots(self.places.T))
        inside = np.flatnonzero(
            (x >= 0) & (x < self.canvas.width) & (y >= 0) & (y < self.canvas.height)
        )
        return inside[np.unique((y * self.canvas.width + x)[inside], return_index=True)[1]]

    def groups(self, owners: Indices, centres: bool = True) -> dict[int, Ink]:
        """Letter each point by its group, the owner in capitals; return the groups' inks."""
        names, firsts = np.unique(owners, return_index=True)
        rank = {int(name): index for index, name in enumerate(names[np.argsort(firsts)])}
        for point in self.visible():
            index = rank[owners[point]]
            self.mark(point, string.ascii_lowercase[index % 26], group_ink(index))
        for owner, index in list(rank.items())[:500] if centres else ():
            self.mark(owner, string.ascii_uppercase[index % 26], group_ink(index))
        return {owner: group_ink(index) for owner, index in rank.items()}

    def move_at(self, x: int, y: int, scene: Scene, metric: Metric | None) -> Move | None:
        """The point that a click on the board would add, written for the game's space."""
        column, row = x - self.left - self.canvas.width // 2, self.canvas.height // 2 - y + self.top
        if not (0 <= x - self.left < self.canvas.width and 0 <= y - self.top < self.canvas.height):
            return None
        across, up = (
            roundest(middle + (cells - 0.49) * size, middle + (cells + 0.49) * size)
            for middle, cells, size in zip(
                self.middle, (column, row), (self.per_column, 2 * self.per_column), strict=True
            )
        )
        if scene.contest.settings["space"] == "globe":
            return (max(-90, min(90, up)), max(-360, min(360, across)))
        if scene.contest.settings["space"] != "matrix":
            dimension = len(scene.moves[0]) if scene.moves else 2
            return (across, up, *[0] * dimension)[:dimension]
        if metric is None:
            return (0,)
        # Hanging the new point from the nearest one keeps the triangle inequality.
        gaps = np.hypot(*(self.places - (across, up)).T)
        length = float(f"{gaps.min():.2g}")
        return (*(metric.row(int(gaps.argmin())) + length).tolist(), 0)

    def _spots(self, place: Floats) -> tuple[Floats, Floats]:
        x = self.canvas.width // 2 + 0.5 + (place[0] - self.middle[0]) / self.per_column
        y = self.canvas.height // 2 + 0.5 - (place[1] - self.middle[1]) / (2 * self.per_column)
        return x, y


def side_by_side(
    canvas: Canvas, metric: Metric | None, zoom: float, titles: tuple[str, str]
) -> tuple[Plane, Plane]:
    """The strategy's view and the optimum's, across or stacked, whichever shows points larger."""
    places, faithful = flatten(metric) if metric else (np.zeros((0, 2)), True)
    wide, tall = np.ptp(places, axis=0) if len(places) > 1 else (2, 1)
    width, height = canvas.width, canvas.height
    across = max(2 * wide / max(1, width), tall / max(1, 2 * height))
    stacked = max(wide / max(1, width), tall / max(1, height - 2))
    if across < stacked:
        frames = [(x, 0, (width - 1) // 2, height) for x in (0, width // 2 + 1)]
        canvas.vline(width // 2, 0, height, "│", "muted")
    else:
        frames = [(0, y, width, height // 2) for y in (0, height - height // 2)]
        canvas.hline(0, width, frames[1][1], "─", "muted")
    planes = []
    inks: tuple[Ink, Ink] = ("strategy", "optimum")
    for (x, y, columns, rows), title, ink in zip(frames, titles, inks, strict=True):
        canvas.window(x, y, columns, 1).text(0, 0, f"{title} ", ink)
        planes.append(Plane.fit(canvas.window(x, y + 1, columns, rows - 1), x, y + 1, places, zoom))
    if not faithful:
        canvas.text(width, height - 1, "not to scale", "muted", "right")
    return planes[0], planes[1]


def widest_pair(metric: Metric, members: Indices) -> tuple[int, int]:
    """The two members farthest apart; in a large group, a far pair to stand for them."""
    ends = members
    if len(members) > 500:
        ends = members[metric.between(members[:1], members)[0].argsort()[-3:]]
    row, column = divmod(int(metric.between(ends, members).argmax()), len(members))
    return int(ends[row]), int(members[column])
