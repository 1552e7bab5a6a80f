"""Figures of the results, with the `plots` extra."""

import io
import math
import re
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from playground.common.disk import write_atomically
from playground.common.text import brief
from playground.games import GAME_NAMES, find_game
from playground.scoring.players import find_strategy
from playground.tournament.rankings import best_of, grouped
from playground.tournament.rows import GREATEST_RATIO, Row
from strategies.effort import report
from strategies.errors import BadInput

MARKERS = "osD^vP<X>*"
LONGEST_NAME = 30


def draw_figures(rows: Sequence[Row], folder: Path) -> None:
    drawable = [row for row in rows if row.counts and math.isfinite(row.interval.low)]
    games = grouped((row for row in drawable if row.game in GAME_NAMES), lambda row: row.game)
    for done, (game, own) in enumerate(games.items()):
        report("drawing the figures", done / len(games))
        for name, figure in (
            ("base", against_base(own)),
            ("preemptions", against_preemptions(own)),
        ):
            if figure:
                figure.savefig(picture := io.BytesIO(), format="png", metadata={"Software": None})
                write_atomically(folder / f"{game}-{name}.png", picture.getvalue())


def against_base(rows: Sequence[Row]) -> Figure | None:
    """For each strategy with a base, the worst ratio found at each, under its bound's curve."""
    if not (families := grouped((row for row in rows if row.base), _family)):
        return None
    figure, axes = _frame(f"{rows[0].game}: worst ratio found, and the bound (dashed)", "base")
    bases = [row.base for row in rows if row.base]
    grid = np.geomspace(1 + (min(bases) - 1) * 0.7, 1 + (max(bases) - 1) * 1.4, 80).tolist()
    handles = []
    for index, (own, marker) in enumerate(zip(families.values(), cycle(MARKERS))):
        worst = [best_of(each) for each in grouped(own, lambda row: row.base).values()]
        handles.append(_points(axes, [row.base for row in worst], worst, marker, f"C{index}"))
        if curve := _bound_curve(worst, sorted({*grid, *bases})):
            axes.plot(*zip(*curve, strict=True), "--", color=f"C{index}", linewidth=1)
        else:
            for row in filter(lambda row: row.bound, worst):
                axes.plot(row.base or 0, row.bound or 0, "_", color=f"C{index}", markersize=18)
    if max(bases) > 20 * min(bases):
        axes.set_xscale("log")
    return _finished(figure, axes, handles, [name[-LONGEST_NAME:] for name in families])


def against_preemptions(rows: Sequence[Row]) -> Figure | None:
    """The best match of each cell, in a game that counts preemptions."""
    counted = (row for row in rows if "preemptions" in row.extras)
    cells = map(best_of, grouped(counted, lambda row: row.cell).values())
    if not (strategies := grouped(cells, lambda row: row.strategy)):
        return None
    title = f"{rows[0].game}: each adversary's best input"
    figure, axes = _frame(title, "preemptions a move (with coins, in one draw)")
    handles, counts = [], []
    for index, (own, marker) in enumerate(zip(strategies.values(), cycle(MARKERS))):
        each = [row.extras["preemptions"] / (row.move_count or 1) for row in own]
        handles.append(_points(axes, each, own, marker, f"C{index}"))
        counts += each
    if max(counts) > 20:
        axes.set_xscale("symlog", linthresh=1)
        axes.set_xlim(-0.2, 2 * max(counts))
    names = [name[-LONGEST_NAME:] for name in strategies]
    # A strategy with no bound may lose by thousands, which would flatten all the others.
    top = 1.25 * max((row.interval.low for row in rows if row.bound), default=math.inf)
    if axes.dataLim.ymax > top:
        axes.set_ylim(top=top)
        for index, own in enumerate(strategies.values()):
            if (worst := best_of(own).interval.low) > top:
                names[index] += f"\n(off the top, to {brief(worst)})"
    return _finished(figure, axes, handles, names)


def _family(row: Row) -> str:
    """The strategy's name without its base."""
    return re.sub(r",base=[^,]*|(?<=:)base=[^,]*,|:base=[^,]*$", "", row.strategy)


def _bound_curve(rows: Sequence[Row], bases: Sequence[float]) -> list[tuple[float, float]]:
    """Nothing, unless the formula is ours and is the bound that held in each of these matches."""
    game, family, curve = find_game(rows[0].game), _family(rows[0]), {}
    if family.partition(":")[0] not in game.strategies:
        return []
    settings = game.read_settings(rows[0].settings)
    for base in bases:
        try:
            curve[base] = find_strategy(game, settings, family, {"base": base})[1].bound
        except BadInput:
            continue
    if all(row.bound and math.isclose(row.bound, curve.get(row.base or 0) or 0) for row in rows):
        return [(base, bound) for base, bound in curve.items() if bound]
    return []


def _frame(title: str, across: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(9, 5), dpi=110)
    axes = figure.add_axes((0.08, 0.12, 0.64, 0.8))
    axes.set(title=title, xlabel=across, ylabel="ratio (a bar is an interval or a 95% margin)")
    axes.grid(alpha=0.25)
    return figure, axes


def _points(
    axes: Axes, across: Sequence[Any], rows: Sequence[Row], marker: str, colour: str
) -> Any:
    ratios = [row.interval.low for row in rows]
    below = [row.ratio_error for row in rows]
    above = [
        min(row.interval.high, GREATEST_RATIO) - row.interval.low + row.ratio_error for row in rows
    ]
    points = axes.errorbar(across, ratios, [below, above], fmt=marker, color=colour, alpha=0.8)
    return points.lines[0]


def _finished(figure: Figure, axes: Axes, handles: list[Any], names: Sequence[str]) -> Figure:
    if axes.get_ylim()[1] > 40:
        axes.set_yscale("log")
    axes.set_ylim(bottom=1 - 0.03)
    # A leading underscore would hide a name, and dollar signs would make a formula of it.
    legend = axes.legend(handles, [" "] * len(names), loc="upper left", bbox_to_anchor=(1, 1))
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set(text=name, parse_math=False, fontsize=9)
    return figure
