"""A table that lists the edges of a graph, whose distances are its shortest paths."""

import re
from collections.abc import Sequence

import numpy as np

from playground.common.text import counted, quoted
from playground.readers import matrix
from playground.readers.columns import as_chosen, columns_option, find, named
from playground.readers.gaps import drop_gaps
from playground.readers.grid import Grid, has_fraction, is_missing
from playground.readers.names import AXES, COST, LATITUDE, SOURCE, TARGET, key, means, mentions
from playground.readers.reading import Reading, Wanted, listed
from playground.rules.moves import Field
from strategies.errors import BadInput

_COST = COST._replace(default=1)


def node(cell: str) -> str:
    """A node's name. pandas writes 7 as 7.0 in a column that has a gap."""
    return cell.removesuffix(".0") if cell[:-2].lstrip("-").isdecimal() else cell


def find_edges(grid: Grid, wanted: Wanted) -> dict[Field, int] | None:
    """The columns of an edge's ends and weight; None if the table is something else."""
    if not wanted.takes_points or wanted.space not in (None, "matrix"):
        return None
    said = [choice.partition("=")[0].strip() for choice in wanted.columns if "=" in choice]
    if said:
        is_graph = SOURCE.name in said or TARGET.name in said
        return as_chosen(grid, (SOURCE, TARGET, _COST), wanted.columns) if is_graph else None
    names = [choice for choice in wanted.columns if choice in grid.names or choice.isdecimal()]
    among = [find(grid, name) for name in names] if wanted.columns else range(len(grid.names))
    ends = [[c for c in among if means(grid.name(c), end)] for end in (SOURCE, TARGET)]
    placed = any(means(grid.name(c), AXES[0]) or mentions(grid.name(c), LATITUDE) for c in among)
    if placed or not all(len(columns) == 1 for columns in ends):
        return None
    (source,), (target,) = ends
    if any(map(has_fraction, [*grid.sample(source), *grid.sample(target)])):
        return None
    if len(key(grid.name(source))) == 1 and (wanted.columns or not _joins(grid, source, target)):
        return None  # u, v and i, j are names of coordinates too
    spare = [c for c in among if c in grid.measures and c not in (source, target)]
    cost = named(grid, COST, [c for c in among if c not in (source, target)])
    if cost is None and len(spare) > 1:
        option = columns_option(grid, {SOURCE: source, TARGET: target, COST: spare[0]})
        raise BadInput(f"which column is an edge's weight? Choose, as with {option}")
    costs = spare if cost is None else [cost]
    return {SOURCE: source, TARGET: target} | dict.fromkeys([_COST][: len(costs)], *costs)


def check_no_edges(grid: Grid, wanted: Wanted) -> None:
    """Edges under no names that we know must not pass for points."""
    if wanted.columns or wanted.space or len(grid.columns) != 3 or 2 not in grid.numeric:
        return
    has_axes = any(means(name, *AXES) for name in grid.names)
    if not has_axes and len(grid.rows) > 2 and _joins(grid, 0, 1):
        raise BadInput(
            "the first two columns may be the ends of edges; read a graph with "
            f"{columns_option(grid, {SOURCE: 0, TARGET: 1, COST: 2})}, "
            f"or points with {columns_option(grid, grid.numeric)} --set space=points"
        )


def read_edges(grid: Grid, wanted: Wanted, found: dict[Field, int]) -> Reading:
    drop_gaps(grid, found.values(), wanted.choices.skip_gaps)
    pairs = _pairs(grid, found[SOURCE], found[TARGET])
    nodes = list(dict.fromkeys(end for pair in pairs for end in pair))
    wanted.check_matrix_size(len(nodes))
    if all(re.fullmatch(r"-?[0-9]{1,30}", name) for name in nodes):
        nodes.sort(key=int)
    costs = grid.numbers([found[_COST]])[0] if _COST in found else np.ones(len(pairs))
    if costs.min() < 0:
        place = grid.place(found[_COST], int(costs.argmin()))
        raise BadInput(f"{place}: an edge's weight cannot be negative")
    index = {name: at for at, name in enumerate(nodes)}
    ends = np.sort([(index[one], index[other]) for one, other in pairs]).T
    square = np.full((len(nodes), len(nodes)), np.inf)
    np.minimum.at(square, tuple(ends), costs)
    notes = [f"Distances are shortest paths over its {counted(len(pairs), 'undirected edge')}."]
    if (square[tuple(ends)] < costs).any():
        notes.append("Of edges between the same nodes, the shortest counts.")
    if _COST not in found:
        notes.append("With no weight column, every edge has length 1.")
    np.fill_diagonal(square, 0)
    distances = matrix.shortest_paths(np.minimum(square, square.T))
    if np.isinf(distances[0]).any():
        apart = nodes[int(distances[0].argmax())]
        raise BadInput(f"no path joins nodes {quoted(nodes[0])} and {quoted(apart)}")
    grid.left_out += [grid.title(c) for c in range(len(grid.columns)) if c not in found.values()]
    source = f"of edges ({listed([grid.title(column) for column in found.values()])})"
    return Reading(source, matrix.to_moves(distances), "matrix", labels=nodes, notes=notes)


def _pairs(grid: Grid, source: int, target: int) -> list[tuple[str, str]]:
    return list(zip(*(map(node, grid.columns[c]) for c in (source, target)), strict=True))


def _joins(grid: Grid, source: int, target: int) -> bool:
    """Do the two columns name the nodes of one connected graph, with no loops or repeats?"""
    if any(map(has_fraction, [*grid.sample(source), *grid.sample(target)])):
        return False
    pairs = [pair for pair in _pairs(grid, source, target) if not any(map(is_missing, pair))]
    nodes = {end for pair in pairs for end in pair}
    if len(nodes) < 3 or len(set(pairs)) < len(pairs) or any(a == b for a, b in pairs):
        return False
    if source in grid.numeric:
        if not any(nodes == {*map(str, range(low, low + len(nodes)))} for low in (0, 1)):
            return False
    elif {a for a, _ in pairs}.isdisjoint(b for _, b in pairs):
        return False
    return _is_connected(pairs)


def _is_connected(pairs: Sequence[tuple[str, str]]) -> bool:
    neighbours: dict[str, list[str]] = {}
    for one, other in pairs:
        neighbours.setdefault(one, []).append(other)
        neighbours.setdefault(other, []).append(one)
    reached = [pairs[0][0]]
    for name in reached:
        reached += neighbours.pop(name, ())
    return not neighbours
