"""The shape of every construction, written as moves in whichever space is being played.

leg      distances from the start, in rising order, of points that lie along one way out;
         a repeated distance is a crowd
spider   some legs. In a tree or a matrix they meet only at the start; elsewhere they are rays.
"""

import math
from collections.abc import Sequence
from decimal import Decimal

from adversaries.inputs import Move, Settings
from strategies.offline.latency.tree import Tree
from strategies.offline.metric import EARTH_RADIUS_KM, Euclidean, Globe

Spider = Sequence[Sequence[float]]


def plant(spider: Spider, moves: Sequence[Move], settings: Settings) -> list[Move]:
    """The moves that add a spider to those made; the start comes first if it is still missing."""
    space, legs = settings["space"], [leg for leg in spider if leg]
    if space == "tree":
        return _branches(legs, len(moves))
    opening: list[Move] = [] if moves else [(0,) if space == "matrix" else (0, 0)]
    earlier = [*moves, *opening]
    spots = [(index, depth) for index, leg in enumerate(legs) for depth in leg]
    if space == "matrix":
        return opening + [
            (
                *(depth + row[0] for row in earlier),
                *(abs(depth - d) if way == leg else depth + d for way, d in spots[: count + 1]),
            )
            for count, (leg, depth) in enumerate(spots)
        ]
    along = _along_the_globe if space == "globe" else _along_a_ray
    return opening + [along(earlier[0], math.tau * leg / len(legs), depth) for leg, depth in spots]


def depths(moves: Sequence[Move], settings: Settings) -> list[float]:
    """How far each point is from the start."""
    if settings["space"] == "tree":
        return list(Tree(moves).depths)
    if settings["space"] == "matrix" or not moves:
        return [row[0] for row in moves]
    metric = Globe(moves) if settings["space"] == "globe" else Euclidean(moves)
    return [float(depth) for depth in metric.row(0)]


def once_more(moves: Sequence[Move], settings: Settings) -> Move:
    """Another point where the last one is."""
    if settings["space"] == "tree":
        return (len(moves), 0) if moves[-1][1] else moves[-1]
    return (*moves[-1], 0) if settings["space"] == "matrix" else moves[-1]


def _branches(legs: Spider, vertices: int) -> list[Move]:
    edges: list[Move] = []
    for leg in legs:
        tip, reached = 0, 0.0
        for depth in leg:
            edges.append((tip, float(Decimal(str(depth)) - Decimal(str(reached)))))
            if depth > reached:
                tip, reached = vertices + len(edges), depth
    return edges


def _along_a_ray(start: Move, angle: float, depth: float) -> Move:
    heading = (round(math.cos(angle), 9), round(math.sin(angle), 9), *[0] * len(start))
    return tuple(origin + depth * share for origin, share in zip(start, heading, strict=False))


def _along_the_globe(start: Move, bearing: float, kilometres: float) -> Move:
    latitude, arc = math.radians(start[0]), kilometres / EARTH_RADIUS_KM
    north, east = math.sin(arc) * math.cos(bearing), math.sin(arc) * math.sin(bearing)
    up = math.sin(latitude) * math.cos(arc) + math.cos(latitude) * north
    out = math.cos(latitude) * math.cos(arc) - math.sin(latitude) * north
    longitude = (start[1] + math.degrees(math.atan2(east, out)) + 180) % 360 - 180
    return round(math.degrees(math.atan2(up, math.hypot(east, out))), 9), round(longitude, 9)
