"""The strategy's clusters with their reach and merges, beside the best clustering."""

import numpy as np

from adversaries import Move
from playground.games.clustering import Registrar
from playground.text import brief, plain, span
from playground.ui.boards.board import Board, Scene
from playground.ui.boards.plane import Plane, side_by_side, widest_pair
from playground.ui.canvas import Canvas, Ink
from strategies.offline.metric import Indices, Metric


class ClusteringBoard(Board):
    title = "The clusters"
    legend = (
        "Points share a letter with their cluster, and its centre is the capital. A new point "
        "inside a dotted circle joins that centre. Sparse lines are merges, the solid line spans "
        "the widest cluster, and * marks the newest point. Click either view to add a point."
    )

    def __init__(self) -> None:
        self._planes: tuple[Plane, ...] = ()

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        if scene.run is None:
            self._planes = side_by_side(canvas, None, scene.zoom, ("strategy", "optimum"))
            return
        registrar: Registrar = scene.run.referee
        metric, optimum = registrar.metric, scene.optimum
        best = span(optimum.low, optimum.high, 3) if optimum else "…"
        titles = f"strategy: {brief(scene.run.costs[0])}", f"optimum: {best}"
        mine, ideal = self._planes = side_by_side(canvas, metric, scene.zoom, titles)
        by_radius = registrar.arrivals.task.measure == "radius"

        # The newest point's merges are animated: they reach out, and only then take effect.
        merges = registrar.merges
        settled = sum(arrived < len(metric) for arrived, _ in merges)
        owners = registrar.owners(None if scene.progress > 0.8 else settled)
        inks = mine.groups(owners)
        if registrar.within and len(registrar.centres) <= 30:
            for centre in registrar.centres:
                mine.circle(centre, registrar.within * min(1, 0.3 + scene.progress), "muted")
        for index, (_, merge) in list(enumerate(merges))[-60:]:
            share = 1 if index < settled else min(1, scene.progress / 0.8)
            mine.line(merge.centre, merge.into, inks[owners[merge.into]], share, every=3)
        if scene.progress == 1:
            sizes = registrar.sizes
            _span(mine, metric, owners, max(sizes, key=sizes.__getitem__), by_radius, "waste")
        label = scene.labels[len(metric) - 1] if len(scene.labels) >= len(metric) else ""
        mine.name(len(metric) - 1, f"*{plain(label, 12)}", "you")

        if optimum:
            for owner in list(ideal.groups(optimum.solution, centres=by_radius))[:30]:
                _span(ideal, metric, optimum.solution, owner, by_radius, "optimum")

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        metric = scene.run.referee.metric if scene.run else None
        return next(filter(None, (p.move_at(x, y, scene, metric) for p in self._planes)), None)


def _span(
    plane: Plane, metric: Metric, owners: Indices, owner: int, by_radius: bool, ink: Ink
) -> None:
    """Draw the distance that is a cluster's size."""
    members = np.flatnonzero(owners == owner)
    if by_radius:
        plane.line(owner, members[metric.between([owner], members).argmax()], ink)
    else:
        plane.line(*widest_pair(metric, members), ink)


BOARD = ClusteringBoard
