"""OR-Library p-median graphs: `nodes edges k`, and then `i j cost` for each undirected edge."""

import re
from itertools import islice

import numpy as np

from playground.common.text import counted, quoted
from playground.readers import matrix
from playground.readers.numerals import read_numerals
from playground.readers.reading import Reading, Wanted, lines_of
from playground.rules.settings import Role
from strategies.errors import BadInput
from strategies.offline.metric import Floats

SOURCE = "a p-median graph"
_AS_TABLE = "; if it is a table, add --columns 1,2,3"
_HEADER = re.compile(
    r"\s*(?:#.*\n\s*){0,99}(\d{1,30})[ \t]+(\d{1,30})[ \t]+(\d{1,30})[ \t]*(?:\n|$)"
)


def read(text: str, wanted: Wanted) -> Reading | None:
    header = _HEADER.match(text[:10_000])
    if wanted.columns or wanted.choices.rows or not header:
        return None
    nodes, promised, k = map(int, header.groups())
    top = text.count("\n", 0, header.end(3)) + 1
    lines = lines_of(text)
    edges = [n for n in range(top, len(lines)) if lines[n].lstrip()[:1] not in ("", "#")]
    # Three columns of whole numbers may be a table too, so weigh the signs of a graph.
    signs = (
        promised == len(edges),
        promised >= nodes - 1 or nodes > 10**6,
        all(_ends(lines[n], nodes) for n in islice(edges, 1000)),
    )
    if not 1 <= k <= nodes or nodes < 2 or sum(signs) < (2 if wanted.takes_points else 3):
        return None
    if not wanted.takes_points:
        raise wanted.unsuited(SOURCE, _AS_TABLE)
    try:
        wanted.check_matrix_size(nodes)
        if promised != len(edges):
            raise BadInput(f"it promises {counted(promised, 'edge')}, but {len(edges):,} follow")
        distances = _distances(nodes, {n + 1: lines[n] for n in edges})
    except BadInput as error:
        raise BadInput(f"as {SOURCE}, {error}{_AS_TABLE}") from None
    reading = Reading(SOURCE, matrix.to_moves(distances), "matrix")
    reading.notes.append(f"Distances are shortest paths over its {counted(promised, 'edge')}.")
    if name := wanted.left_open(Role.GROUPS):
        reading.settings[name] = k
        reading.notes.append(f"{name} is the file's own, {k}.")
    return reading


def _ends(line: str, nodes: int) -> tuple[int, int] | None:
    cells = line.split(None, 3)
    if len(cells) != 3 or not all(cell.isdecimal() and len(cell) < 31 for cell in cells[:2]):
        return None
    one, other = int(cells[0]) - 1, int(cells[1]) - 1
    return (one, other) if 0 <= one < nodes and 0 <= other < nodes else None


def _distances(nodes: int, edges: dict[int, str]) -> Floats:
    lines = list(edges)
    cells = [edge.split()[-1] for edge in edges.values()]
    costs = read_numerals(cells, lambda edge: f"line {lines[edge]}, column 3")
    square = np.full((nodes, nodes), np.inf)
    for (line, edge), cost in zip(edges.items(), costs, strict=True):
        if not (ends := _ends(edge, nodes)) or cost < 0:
            wanted = f"two nodes from 1 to {nodes} and a cost from 0 up"
            raise BadInput(f"line {line}: an edge is {wanted}, not {quoted(edge.strip())}")
        square[ends] = square[ends[::-1]] = cost  # the published optima take a repeat's last cost
    np.fill_diagonal(square, 0)
    distances = matrix.shortest_paths(square)
    if np.isinf(distances[0]).any():
        raise BadInput(f"no path joins nodes 1 and {distances[0].argmax() + 1}")
    return distances
