"""Among points: the strategy's tours beside the best route, with the wait at each point."""

import numpy as np

from adversaries import Move
from playground.boards.board import Scene
from playground.boards.canvas import Canvas, Ink
from playground.boards.drawing.plane import Plane, TwoViews
from playground.boards.latency.journey import Journey
from playground.common.text import plain
from playground.games.latency import LatencyReferee, Trip, number_of

EARLIER_TRIPS = 3
MOST_NAMED = 40
MOST_LEGS = 400  # of one trip: a longer one is drawn through some of its stops


class Routes:
    def __init__(
        self, canvas: Canvas, scene: Scene, journey: Journey | None, views: TwoViews
    ) -> None:
        self._scene, self._journey, self._views = scene, journey, views
        self._metric = journey.mine.network.metric if journey else None
        titles = "strategy", "best route" + " found" * bool(journey and journey.best == "found")
        self._planes = views.draw(canvas, self._metric, scene.zoom, titles, scene.moves)

    def draw(self) -> None:
        if (journey := self._journey) is None:
            return
        mine, ideal = self._planes
        latest = journey.trip_now()
        for index in range(max(0, latest - EARLIER_TRIPS), latest + 1):
            trip = journey.mine.trips[index]
            if index < latest:
                _draw_trip(mine, trip, journey.now, "muted", every=3)
            else:
                _draw_trip(mine, trip, min(journey.now, journey.mine.arrivals.max()), "strategy")
        self._draw_points(mine, journey, journey.mine, "strategy")
        if journey.ideal:
            for trip in journey.ideal.trips:
                _draw_trip(ideal, trip, journey.now, "optimum")
            self._draw_points(ideal, journey, journey.ideal, "optimum")
        if leg := journey.leg_now():
            origin, target, along = leg
            share = along / (journey.mine.network.distances[origin, target] or 1)
            (x0, y0), (x1, y1) = mine.spot(origin), mine.spot(target)
            mine.canvas.put(x0 + share * (x1 - x0), y0 + share * (y1 - y0), "@", "strong")

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        for plane in self._planes if self._metric else ():
            for point in plane.visible():
                if np.array_equal(np.floor(plane.spot(point)), (x - plane.left, y - plane.top)):
                    return self._again(point, scene)
        return self._views.move_at(x, y, scene)

    def _again(self, point: int, scene: Scene) -> Move:
        if self._metric and scene.contest.settings["space"] == "matrix":
            return (*self._metric.row(point).tolist(), 0)
        return scene.moves[point]

    def _draw_points(
        self, plane: Plane, journey: Journey, referee: LatencyReferee, ink: Ink
    ) -> None:
        visible = plane.visible()
        for point in visible:
            reached = referee.arrivals[point] <= journey.now
            plane.mark(point, "●" if reached else "○", ink if reached else "plain")
        plane.mark(0, "S", "strong")
        labels, places = self._scene.labels, range(1, len(journey.places))
        named = sorted(places, key=journey.loss, reverse=True)
        for place in named[: MOST_NAMED if len(places) <= MOST_NAMED else 1]:
            point, crowd = journey.places.firsts[place], journey.crowd(place)
            wait = journey.wait(referee, place)
            wait += f"×{crowd}" if crowd > 1 else ""
            label = plain(labels[point], 10) if point < len(labels) else ""
            name = label or f"#{number_of(referee.network, point)}"
            # Where room is short, only the point that the explanation speaks of is named.
            roomy = plane.canvas.width >= 50 or place == named[0]
            plane.name(point, f"{name} {wait}" if roomy else wait, "plain")


def _draw_trip(plane: Plane, trip: Trip, now: float, ink: Ink, every: int = 1) -> None:
    path, times = trip
    stride = 1 + len(path) // MOST_LEGS
    for leg in range(0, len(path) - 1, stride):
        end = min(leg + stride, len(path) - 1)
        if times[leg] < min(now, times[end]):
            share = min(1, (now - times[leg]) / (times[end] - times[leg]))
            plane.line(path[leg], path[end], ink, share, every)
