"""A table that is a matrix: a square of distances, or either half of one."""

import re
from collections.abc import Sequence

import numpy as np

from playground.common.text import counted, quoted
from playground.readers import matrix
from playground.readers.columns import find
from playground.readers.grid import Grid, counts_up
from playground.readers.names import AXES, LATITUDE, means
from playground.readers.reading import Reading, Wanted
from strategies.errors import BadInput

_ZERO = re.compile(r"-?[0０]([.,]0*)?([eE][-+]?0+)?")


def read_distances(grid: Grid, wanted: Wanted) -> Reading | None:
    """None if the table is something else. A damaged matrix must not pass for coordinates."""
    asked, count = wanted.space == "matrix", len(grid.rows)
    if not asked and (not wanted.takes_points or wanted.space or wanted.columns):
        return None
    columns = [find(grid, choice) for choice in wanted.columns] or _columns_by_label(grid)
    sure = asked or bool(columns)
    if not sure and any(means(name, AXES[0], LATITUDE) for name in grid.names):
        return None
    columns = columns or _columns_by_place(grid)
    if len(columns) != count:
        if not sure:
            return None
        raise BadInput(
            f"a matrix is square, but this has {counted(count, 'row')} and "
            f"{counted(len(columns), 'column')} of numbers{matrix.IF_POINTS}"
        )
    cells = [grid.columns[column] for column in columns]
    for row, column in enumerate(columns):
        if not _ZERO.fullmatch(cells[row][row]):
            if not (sure or _is_mirrored(cells)):
                return None
            raise BadInput(
                f"{grid.place(column, row)}: a matrix has 0 on its diagonal, "
                f"not {quoted(cells[row][row])}{matrix.IF_POINTS}"
            )
    wanted.check_matrix_size(count)
    is_half = _is_half(cells)
    if not sure and count < (2 if is_half else 3):
        return None
    square = np.array(grid.numbers(columns, blank="0" if is_half else "")).T
    if is_half:
        square = square + square.T
    elif not sure and not matrix.looks_like_one(square):
        return None
    matrix.check_symmetry(square, matrix.IF_POINTS)
    labels = grid.labels(columns) or [grid.name(column) for column in columns if grid.names]
    return Reading("of distances", matrix.to_moves(square), "matrix", labels=labels)


def _columns_by_label(grid: Grid) -> list[int]:
    """If the header repeats the rows' labels, its columns in the order of the rows."""
    places = {name: column for column, name in enumerate(grid.names) if name}
    for column, labels in enumerate(grid.columns):
        if len(labels) > 1 and labels[0] in places and all(label in places for label in labels):
            matched = dict.fromkeys(places[label] for label in labels)
            if len(matched) == len(labels) and column not in matched:
                return [*matched, *sorted({*grid.measures} - {column, *matched})]
    return []


def _columns_by_place(grid: Grid) -> list[int]:
    columns = grid.numeric
    if len(columns) != len(grid.rows) + 1:
        return columns
    numbers_the_rows = columns[0] not in grid.measures or counts_up(grid.columns[columns[0]])
    return columns[1:] if numbers_the_rows else columns


def _is_mirrored(columns: Sequence[Sequence[str]]) -> bool:
    """Does the first row repeat the first column, by more than chance?"""
    first_row = [cells[0] for cells in columns]
    return first_row == list(columns[0]) and len(set(first_row[1:])) > 1


def _is_half(columns: Sequence[Sequence[str]]) -> bool:
    """Is one side of the diagonal empty, and the other full?"""
    lower = (all(cells[at:]) and not any(cells[:at]) for at, cells in enumerate(columns))
    upper = (all(cells[:at]) and not any(cells[at + 1 :]) for at, cells in enumerate(columns))
    return all(lower) or all(upper)
