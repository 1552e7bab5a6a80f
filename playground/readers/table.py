"""From a grid to moves, wherever the grid came from: choose its rows, then its columns."""

from dataclasses import replace

from playground.common.text import plain
from playground.readers.body import check_first_row, drop_steps
from playground.readers.columns import find, named
from playground.readers.coordinates import read_points
from playground.readers.distances import read_distances
from playground.readers.edges import check_no_edges, find_edges, read_edges
from playground.readers.fields import read_fields
from playground.readers.grid import Grid
from playground.readers.header import lay_out
from playground.readers.move_list import could_be_parents
from playground.readers.reading import BadTable, Reading, Wanted, listed
from playground.readers.rows import cut, may_be_edges
from playground.readers.totals import drop_totals
from playground.readers.units import DATE_ORDERS, is_unit
from strategies.errors import BadInput


def read(text: str, wanted: Wanted) -> Reading:
    """CSV, TSV, columns parted by spaces, or one number a line."""
    return read_grid(lay_out(cut(text, wanted), wanted.choices), wanted, "a table")


def read_grid(grid: Grid, wanted: Wanted, source: str) -> Reading:
    if not grid.rows:
        raise BadInput("there are no moves under the header")
    titles = [plain(name, 40) for name in grid.names or grid.rows[0].cells]
    try:
        _choose_rows(grid, wanted)
        reading = _read_moves(grid, _take_units(grid, wanted))
    except BadInput as error:
        raise BadTable(str(error), titles) from None
    reading.source, reading.columns = f"{source} {reading.source}", titles
    reading.notes += dict.fromkeys(grid.notes)
    if grid.left_out:
        reading.notes.append(f"Left out: {listed(grid.left_out, 8)}.")
    return reading


def _choose_rows(grid: Grid, wanted: Wanted) -> None:
    if grid.row_word != "item":  # JSON has no totals, and no header that could pass for data
        check_first_row(grid, wanted)
        if not may_be_edges(grid.names, wanted):
            drop_totals(grid, wanted.choices)
    drop_steps(grid)


def _take_units(grid: Grid, wanted: Wanted) -> Wanted:
    """`--columns length=took:min` gives a column its unit."""
    columns = []
    for choice in wanted.columns:
        bare, _, unit = choice.rpartition(":")
        has_unit = bare and (is_unit(unit) or unit in DATE_ORDERS) and choice not in grid.names
        if has_unit:
            grid.units[find(grid, bare.split("=")[-1].strip())] = unit
        columns.append(bare if has_unit else choice)
    return replace(wanted, choices=replace(wanted.choices, columns=columns))


def _read_moves(grid: Grid, wanted: Wanted) -> Reading:
    wanted.check_rows(len(grid.rows) - wanted.spare_rows, may_be_edges(grid.names, wanted))
    if edges := find_edges(grid, wanted):
        grid.check_widths(wanted.choices.skip_gaps)
        return read_edges(grid, wanted, edges)
    if not (reading := read_distances(grid, wanted)):
        grid.check_widths(wanted.choices.skip_gaps)
        if _holds_fields(grid, wanted):
            reading = read_fields(grid, wanted)
        else:
            check_no_edges(grid, wanted)
            reading = read_points(grid, wanted)
    wanted.check_rows(len(reading.moves))
    reading.lines, reading.row_word = [row.line for row in grid.rows], grid.row_word
    return reading


def _holds_fields(grid: Grid, wanted: Wanted) -> bool:
    """A game with fields of its own may take points too; its first field tells which these are."""
    fields = wanted.fields
    if not (fields and wanted.takes_points) or wanted.space:
        return bool(fields)
    if any("=" in choice for choice in wanted.columns):
        return True
    lists = {name.rpartition(".")[0] for name in grid.names}
    if lists.intersection(wanted.columns):
        return False
    chosen = [find(grid, choice) for choice in wanted.columns]
    if grid.names:
        known = [field for field in fields if named(grid, field, chosen or None) is not None]
        if fields[0] in known or not known:
            return bool(known)
    columns = chosen or grid.measures
    return len(columns) == len(fields) and could_be_parents(grid.columns[columns[0]])
