"""A tree whose table has a row for the root, or its own names for the vertices."""

from collections.abc import Sequence

from playground.common.text import quoted
from playground.readers.edges import node
from playground.readers.grid import Grid, has_fraction, is_missing
from playground.readers.names import is_serial
from playground.readers.numerals import is_numeral
from strategies.errors import BadInput


def number_vertices(grid: Grid, parents: int, used: Sequence[int]) -> list[int] | None:
    """Drop the root's row, put parents before children, and give each row's parent by its row.

    None if the parents are such numbers already.
    """
    above = list(map(node, grid.columns[parents]))
    column = _names_column(grid, above, used)
    if column is None:
        if _is_nobody(above[0]) and len(above) > 1:
            _drop_root(grid, 0, used)
        return None
    names = list(map(node, grid.columns[column]))
    row_of: dict[str, int] = {}
    for row, name in enumerate(names):
        if not name or row_of.setdefault(name, row) != row:
            raise BadInput(f"{grid.place(column, row)}: each vertex needs a name of its own")
    tops = [r for r, name in enumerate(above) if name == names[r] or name not in row_of]
    if not tops:
        raise BadInput(f"{grid.place(parents, 0)}: the parents form a circle, so there is no root")
    first = tops[0]
    has_row = above[first] == names[first] or _is_nobody(above[first])
    root = names[first] if has_row else above[first]
    for row in tops[1:]:
        if has_row or above[row] != root:
            raise BadInput(
                f"{grid.place(parents, row)}: no other row is the parent {quoted(above[row])}, "
                f"and the root is {quoted(root)}"
            )
    order = _parents_first(grid, parents, above, row_of, root)
    vertex = {root: 0} | {names[row]: number for number, row in enumerate(order, 1)}
    grid.reorder([*order, *[first] * has_row])
    if has_row:
        _drop_root(grid, len(order), used)
    if any(name != str(number) for name, number in vertex.items()):
        grid.notes.append(f"The root, {quoted(root)}, is vertex 0; the others count on from it.")
    return [vertex[above[row]] for row in order]


def _names_column(grid: Grid, above: Sequence[str], used: Sequence[int]) -> int | None:
    """The column that holds most of the parents. Numbers do only under a name such as `id`."""
    by_number = all(is_numeral(name) or is_missing(name) for name in above)
    candidates = [
        column
        for column in range(len(grid.columns))
        if column not in used
        and (is_serial(grid.name(column)) or not by_number)
        and (column in grid.numeric or not by_number)
        and not (by_number and any(map(has_fraction, grid.sample(column))))
    ]
    held = {c: len(set(above) & set(map(node, grid.columns[c]))) for c in candidates}
    return max(candidates, key=held.__getitem__, default=None)


def _is_nobody(parent: str) -> bool:
    return is_missing(parent) or parent == "-1"


def _drop_root(grid: Grid, row: int, used: Sequence[int]) -> None:
    lengths = (grid.columns[column][row] for column in used[1:])
    if not all(is_missing(cell) or not cell.strip("0.,") for cell in lengths):
        raise BadInput(
            f"{grid.place(used[0], row)}: this row has no parent, so it is the root, "
            "and its length must be 0 or empty"
        )
    if len(grid.rows) == 1:
        raise BadInput("the tree has only its root")
    grid.leave_out({row}, f"the root on {grid.row_word} {grid.rows[row].line}")


def _parents_first(
    grid: Grid, parents: int, above: Sequence[str], row_of: dict[str, int], root: str
) -> list[int]:
    """The rows but the root's, in the file's order as far as that can be."""
    placed: dict[int, None] = {}
    for start in range(len(above)):
        path: dict[int, None] = {}
        row: int | None = start
        while row is not None and row not in placed and row != row_of.get(root):
            if row in path:
                raise BadInput(f"{grid.place(parents, row)}: the parents form a circle")
            path[row] = None
            row = row_of.get(above[row])
        placed |= dict.fromkeys(reversed(path))
    return list(placed)
