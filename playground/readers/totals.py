"""Rows that sum up other rows."""

import math
import re
from contextlib import suppress

import numpy as np

from playground.common.text import quoted
from playground.readers.choices import Choices
from playground.readers.grid import Grid, is_missing, is_whole
from playground.readers.names import key, words
from playground.readers.numerals import mark_shown, read_numerals
from playground.readers.reading import listed
from playground.readers.rows import HEAD
from playground.readers.times import is_duration, read_durations
from strategies.errors import BadInput
from strategies.offline.metric import Floats

_TOTALS = ("total", "totals", "grandtotal")
_SUMMARIES = ("sum", "mean", "average")  # which a job might be called, too
_SUMMING = re.compile(
    r"total|sum|mean|average|avg|overall|\ball\b|gesamt|somm[ae]|totaal|razem|yhteensä|итого|всего"
    r"|合计|合計|总计|σ|∑",
    re.I,
)


def drop_totals(grid: Grid, choices: Choices) -> None:
    """A total is known by its label, or its lack of one, together with its value."""
    if len(grid.rows) < 2:
        return
    firsts = (next(filter(None, row.cells), "") for row in grid.rows)
    labelled = {at: cell for at, cell in enumerate(firsts) if _SUMMING.search(cell[:40])}
    totals: set[int] = set()
    sums = _Sums(grid)
    for at, label in labelled.items() if len(labelled) < 1000 else ():
        if choices.vouches_for(grid.rows[at].line):
            continue
        at_end = all(later in labelled for later in range(at, len(grid.rows)))
        says_so = any(map(_SUMMING.fullmatch, words(label))) or key(label) == "subtotal"
        if (at_end and key(label) in _TOTALS) or ((says_so or at_end) and sums.fit(at, totals)):
            totals.add(at)
        elif at == len(grid.rows) - 1 and key(label) in _SUMMARIES:
            raise _is_it_a_move(grid, choices, f"is {quoted(label)} a move?")
    if not totals and _is_bare_total(grid, choices, sums):
        totals.add(len(grid.rows) - 1)
    if totals:
        lines = listed([str(grid.rows[at].line) for at in sorted(totals)], 3)
        grid.leave_out(totals, f"the total on {grid.row_word} {lines}")


def _is_bare_total(grid: Grid, choices: Choices, sums: "_Sums") -> bool:
    last, line = len(grid.rows) - 1, grid.rows[-1].line
    if last < 2 or choices.vouches_for(line):
        return False
    unlabelled = any(not cells[last] and all(cells[:last]) for cells in grid.columns)
    if not sums.fit(last, set(), or_mean=unlabelled):
        return False
    if unlabelled:
        return True
    if sums.is_pattern():
        return False
    has_label = len({*grid.measures, *grid.durations}) < len(grid.columns)
    if not has_label:
        raise _is_it_a_move(grid, choices, "this is the sum of the rows above")
    without = choices.rows_option(grid.rows[0].line, grid.rows[-2].line)
    grid.notes.append(f"The last move is the sum of the others; {without} leaves it out.")
    return False


def _is_it_a_move(grid: Grid, choices: Choices, doubt: str) -> BadInput:
    first, before, last = (grid.rows[at].line for at in (0, -2, -1))
    return BadInput(
        f"{grid.row_word} {last}: {doubt}{' ' if doubt.endswith('?') else '; '}"
        f"{choices.rows_option(first, before)} leaves it out, "
        f"and {choices.rows_option(first, last)} reads it as a move"
    )


class _Sums:
    """The columns that could be summed, each read only when it is asked for."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._columns = sorted({*grid.measures, *grid.durations})[:HEAD]
        self._read: dict[int, Floats] = {}

    def fit(self, at: int, totals: set[int], or_mean: bool = True) -> bool:
        """Does each number of this row sum up the other rows, or those since the last total?"""
        filled = [c for c in self._columns if not is_missing(self._grid.columns[c][at])]
        others = np.ones(len(self._grid.rows), dtype=bool)
        others[[*totals, at]] = False
        index = np.arange(len(others))
        above = others & (index < at)
        groups = (above & (index > max(totals, default=-1)), above if at else others)
        return bool(filled) and any(
            all(self._matches(column, at, group, or_mean) for column in filled) for group in groups
        )

    def is_pattern(self) -> bool:
        """Short lists, like numbers and 1, 1, 2, 4 end in their sum by chance or by design."""
        values = self._values(self._columns[-1])
        few = len(values) < 4 or (abs(values[-1]) < 10 and not (values % 1).any())
        return few or len(set(values[:-1])) == 1 or math.isclose(2 * values[-2], values[-1])

    def _matches(self, column: int, at: int, group: np.ndarray, or_mean: bool) -> bool:
        values = self._values(column)
        if not (group.any() and values[at]):
            return False
        total = values[group].sum()
        mean = total / group.sum()
        cell = self._grid.columns[column][at]
        rounding = 0 if is_whole(cell, int(values[at])) else 0.005
        is_mean = or_mean and group.sum() > 1 and math.isclose(values[at], mean, abs_tol=rounding)
        return is_mean or math.isclose(values[at], total)

    def _values(self, column: int) -> Floats:
        """A column that cannot be read is all zeros here, and is refused where it is used."""
        if column not in self._read:
            cells = [cell or "0" for cell in self._grid.columns[column]]
            self._read[column] = np.zeros(len(cells))
            with suppress(BadInput):
                if is_duration(cells[0]):
                    self._read[column] = read_durations(cells, str, "h")
                else:
                    self._read[column] = read_numerals(cells, str, mark_shown(cells) or ".")
        return self._read[column]
