"""The strategy's clusters with their reach and merges, beside the best clustering."""

from adversaries import Move
from playground.boards.board import Board, Scene
from playground.boards.canvas import Canvas
from playground.boards.drawing.clusters import (
    MOST_LINES,
    draw_best,
    number_point,
    optimum_title,
    spans,
)
from playground.boards.drawing.plane import Plane, TwoViews
from playground.common.text import brief
from playground.games.clustering import ClusteringReferee
from strategies.numerics import GREATEST

MERGED_AT = 0.8  # of the animation: the newest point's merges reach out, and then take effect


class ClusteringBoard(Board):
    title = "The clusters"
    legend = (
        "Points share a letter with their cluster, and its centre is the capital. A new point "
        "inside a dotted circle, the reach, joins that centre. Sparse lines show who joined or "
        "merged into whom, the solid line measures the widest cluster, and * marks the newest "
        "point. Click either view to add a point; scroll to zoom out for a far one."
    )

    def __init__(self) -> None:
        self._views = TwoViews()

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        if scene.run is None:
            self._views.draw(canvas, None, scene.zoom, ("strategy", "optimum"), scene.moves)
            return
        referee = scene.run.referee.narrow(ClusteringReferee)
        metric, measure = referee.metric, referee.instance.objective.measure
        reach = referee.within if referee.within and 0 < referee.within < GREATEST else 0
        titles = f"strategy {brief(scene.run.costs[0])}", optimum_title(scene.optimum)
        mine, ideal = self._views.draw(canvas, metric, scene.zoom, titles, scene.moves)

        if reach and len(referee.centres) <= 30:
            for centre in referee.centres:
                mine.circle(centre, reach, "muted")
        self._draw_clusters(mine, referee, scene.progress)
        mine.name(len(metric) - 1, "*", "you")
        if scene.progress == 1 and scene.run.costs[0]:
            owners = referee.owners()
            size, one, other = spans(metric, owners, measure)[0]
            number_point(mine, scene, int(owners[one]))
            mine.tape(one, other, brief(size), "waste")
        if reach:
            mine.note(f"reach {brief(reach)}")
        if scene.optimum:
            draw_best(ideal, metric, scene.optimum.solution, measure)

    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        return self._views.move_at(x, y, scene)

    @staticmethod
    def _draw_clusters(plane: Plane, referee: ClusteringReferee, progress: float) -> None:
        count, merges = len(referee.metric), referee.merges
        settled = sum(arrived < count for arrived, _ in merges)
        owners = referee.owners(None if progress > MERGED_AT else settled)
        inks = plane.groups(owners)
        growth = min(1, progress / MERGED_AT)
        for point in range(count) if count <= 40 else [count - 1]:
            if (centre := referee.joined[point]) != point:
                share = growth if point == count - 1 else 1
                plane.line(point, centre, inks[owners[point]], share, every=3)
        for index, (_, merge) in list(enumerate(merges))[-MOST_LINES:]:
            share = 1 if index < settled else growth
            plane.line(merge.centre, merge.into, inks[owners[merge.into]], share, every=3)
