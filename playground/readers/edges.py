"""A table that lists the edges of a graph, whose distances are its shortest paths."""

import re
from collections.abc import Sequence
from itertools import chain

import numpy as np

from playground.common.text import counted, quoted
from playground.readers import matrix
from playground.readers.columns import as_chosen, columns_option, find, named
from playground.readers.gaps import drop_gaps
from playground.readers.grid import Grid, blanks_among, has_fraction, is_missing
from playground.readers.names import (
    AXES,
    COST,
    LATITUDE,
    SOURCE,
    TARGET,
    end_named,
    key,
    mentions,
    words,
)
from playground.readers.reading import Reading, Wanted, listed
from playground.rules.moves import Field
from strategies.errors import BadInput

_COST = COST._replace(default=1)
_WHOLE = re.compile(r"[-+]?\d{1,15}(?:[.,]0{0,2}|(?:[.,]\d+)?[eE]\+\d\d)?")


def node(cell: str) -> str:
    """A node's name. A whole number is one name however it is written, as in pandas' 7.0."""
    if cell.isalpha() or (cell.isascii() and cell.isdecimal() and cell[0] != "0"):
        return cell
    if _WHOLE.fullmatch(cell) and (value := float(cell.replace(",", "."))).is_integer():
        return str(int(value))
    return cell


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
    ends = [[c for c in among if end_named(grid.name(c)) == end] for end in (SOURCE, TARGET)]
    placed = any(mentions(grid.name(c), axis) for c in among for axis in (AXES[0], LATITUDE))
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
        if set(grid.columns[source]).isdisjoint(grid.columns[target]):
            return None  # a data set's provenance and class
        option = columns_option(grid, {SOURCE: source, TARGET: target, COST: spare[0]})
        raise BadInput(f"which column is an edge's weight? Choose, as with {option}")
    costs = spare if cost is None else [cost]
    return dict(zip((SOURCE, TARGET, _COST), (source, target, *costs), strict=False))


def check_no_edges(grid: Grid, wanted: Wanted) -> None:
    """Edges under no names that we know must not pass for points."""
    if wanted.columns or wanted.space or any(mentions(n, AXES[0]) for n in grid.names):
        return
    weighted = len(grid.columns) == 3 and 2 in grid.numeric and "0" not in grid.columns[2]
    alike = (0 in grid.measures) == (1 in grid.measures)
    if weighted and alike and len(grid.rows) > 2 and _joins(grid, 0, 1):
        found = {SOURCE: 0, TARGET: 1, COST: 2}
    else:  # a tree, in a game of points
        parents = [c for c, name in enumerate(grid.names) if words(name)[:1] == ("parent",)]
        if not (parents and parents[0] and len(grid.measures) == 1):
            return
        found = {SOURCE: 0, TARGET: parents[0], COST: grid.measures[0]}
    gaps = " --skip-gaps" * any(blanks_among(grid.columns[column]) for column in found.values())
    raise BadInput(
        f"the rows may be edges; read a graph with {columns_option(grid, found)}{gaps}, "
        f"or points with {columns_option(grid, grid.numeric)}{gaps}"
    )


def read_edges(grid: Grid, wanted: Wanted, found: dict[Field, int]) -> Reading:
    drop_gaps(grid, found.values(), wanted.choices.skip_gaps)
    ends_given = (grid.columns[found[end]] for end in (SOURCE, TARGET))
    nodes = list(dict.fromkeys(map(node, dict.fromkeys(chain(*zip(*ends_given, strict=True))))))
    wanted.check_matrix_size(len(nodes))
    pairs = _pairs(grid, found[SOURCE], found[TARGET])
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
        raise BadInput(
            f"as a graph, no path joins nodes {quoted(nodes[0])} and {quoted(apart)}; "
            "if the rows are points, add --set space=points"
        )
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
