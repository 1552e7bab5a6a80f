"""Rows that lack a value which is needed."""

from collections.abc import Collection

from playground.common.text import counted, quoted
from playground.readers.grid import Grid, blanks_among
from strategies.errors import BadInput


def drop_gaps(grid: Grid, columns: Collection[int], allowed: bool) -> None:
    gaps: dict[int, int] = {}  # the first such column of each row
    for column in sorted(columns, reverse=True):
        cells = grid.columns[column]
        if blanks := blanks_among(cells):
            gaps |= {row: column for row, cell in enumerate(cells) if cell in blanks}
    if not gaps:
        return
    row = min(gaps)
    cell = grid.columns[gaps[row]][row]
    fault = f"{quoted(cell)} is not a number" if cell else "the cell is empty"
    settle(grid, set(gaps), allowed, f"{grid.place(gaps[row], row)}: {fault}", "with a gap")


def settle(grid: Grid, rows: set[int], allowed: bool, first_fault: str, kind: str) -> None:
    """Leave the rows out if that is allowed; else refuse, and count them."""
    what = f"{counted(len(rows), 'row')} {kind}"
    if len(rows) == len(grid.rows):
        raise BadInput(f"{first_fault}, and no row is complete")
    if not allowed:
        raise BadInput(f"{first_fault}; --skip-gaps leaves out {what}, of {len(grid.rows):,}")
    grid.leave_out(rows, what)
