"""Tables: CSV, TSV, columns parted by spaces, or one number a line."""

from collections.abc import Sequence

from playground.readers.columns import find, for_fields, for_points, named
from playground.readers.distances import read_distances
from playground.readers.grid import Grid, is_whole
from playground.readers.header import lay_out
from playground.readers.move_list import could_be_parents
from playground.readers.names import is_serial
from playground.readers.numerals import exact, is_numeral
from playground.readers.reading import Reading, Wanted, listed
from playground.readers.rows import cut
from playground.rules.moves import Quantity
from strategies.errors import BadInput


def read(text: str, wanted: Wanted) -> Reading:
    return read_grid(lay_out(cut(text, wanted)), wanted, "a table")


def read_grid(grid: Grid, wanted: Wanted, source: str) -> Reading:
    if not grid.rows:
        raise BadInput("there are no moves under the header")
    wanted.check_count(len(grid.rows))
    reading = read_distances(grid, wanted)
    if reading is None:
        grid.check_widths()
        read_moves = _read_fields if _holds_fields(grid, wanted) else _read_points
        reading = read_moves(grid, wanted)
    reading.source = f"{source} {reading.source}"
    reading.notes += grid.notes
    if grid.left_out:
        reading.notes.append(f"Left out: {listed(grid.left_out)}.")
    if grid.row_word == "line":
        reading.lines = [row.line for row in grid.rows]
    return reading


def _holds_fields(grid: Grid, wanted: Wanted) -> bool:
    """A game with fields of its own may take points too; its first field tells which these are."""
    fields = wanted.fields
    if not (fields and wanted.takes_points) or wanted.space:
        return bool(fields)
    if any("=" in choice for choice in wanted.columns):
        return True
    chosen = [find(grid, choice) for choice in wanted.columns]
    if grid.names:
        known = [field for field in fields if named(grid, field, chosen or None) is not None]
        if fields[0] in known or not known:
            return bool(known)
    columns = chosen or grid.measures
    return len(columns) == len(fields) and could_be_parents(grid.columns[columns[0]])


def _read_fields(grid: Grid, wanted: Wanted) -> Reading:
    fields = wanted.fields
    found = for_fields(grid, fields, wanted.columns)
    for field, column in found.items():
        if field.quantity is Quantity.VERTEX:
            _check_vertex_numbers(grid, column)
    values = dict(zip(found, map(exact, grid.numbers(list(found.values()))), strict=True))
    columns = [values.get(field) or [field.default or 0] * len(grid.rows) for field in fields]
    titles = {field.name: grid.title(found[field]) for field in fields if field in found}
    origins = [f if title.lower() == f else f"{f} from {title}" for f, title in titles.items()]
    return Reading(
        f"with {', '.join(origins)}",
        list(zip(*columns, strict=True)),
        labels=grid.labels(list(found.values())),
        notes=[
            f"With no {field.name} column, every {field.name} is {field.default}."
            for field in fields
            if field not in found
        ],
    )


def _read_points(grid: Grid, wanted: Wanted) -> Reading:
    columns, on_globe = for_points(grid, wanted.columns)
    moves = list(zip(*map(exact, grid.numbers(columns)), strict=True))
    space = "globe" if wanted.space == "globe" or (on_globe and not wanted.space) else "points"
    kind = "places on the globe" if space == "globe" else "points"
    source = f"of {kind} ({listed([grid.title(column) for column in columns])})"
    notes = ["Distances are great-circle kilometres."] if space == "globe" else []
    return Reading(source, moves, space, labels=grid.labels(columns), notes=notes)


def _check_vertex_numbers(grid: Grid, parents: int) -> None:
    """A parent is known by its move, so a file's own numbering must agree with that."""
    for column, name in enumerate(grid.names):
        cells: Sequence[str] = grid.columns[column]
        if column != parents and is_serial(name) and is_numeral(cells[0]):
            for row, cell in enumerate(cells):
                if not is_whole(cell, row + 1):
                    raise BadInput(
                        f"{grid.place(column, row)}: this row adds vertex {row + 1}; "
                        "number the rows from 1, and give none to the start, vertex 0"
                    )
