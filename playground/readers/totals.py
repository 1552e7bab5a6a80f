"""Rows that sum up other rows."""

import math
import re
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from playground.common.text import quoted
from playground.readers.choices import Choices
from playground.readers.grid import Grid, blanks_among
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
    r"(sub|grand)?total[es]?|(zwischen|gesamt)?sum(me|a|ma)?|(ins)?gesamt|somm[ae]|totaal|razem|all"
    r"|overall|mean|average|avg|mittelwert|yhteensä|итого|всего|合计|合計|总计|σ"
)
_MOST_TOTALS = 1000
_NEAR = 0.002  # a total of rounded numbers is not quite their sum


def drop_totals(grid: Grid, choices: Choices) -> None:
    """A total is known by its label, or its lack of one, together with its value."""
    count, totals, sums = len(grid.rows), set[int](), _Sums(grid)
    labels = _labels_of_totals(grid) if count > 1 else {}
    for at, label in labels.items():
        if choices.vouches_for(grid.rows[at].line):
            continue
        at_end = all(later in labels for later in range(at, count))
        if (at_end and key(label) in _TOTALS) or sums.fit(at, totals, label):
            totals.add(at)
        elif at == count - 1 and key(label) in _SUMMARIES:
            raise _is_it_a_move(grid, choices, f"is {quoted(label)} a move?")
    if len(totals) == count:
        raise BadInput("every row is labelled as a total")
    if totals:
        lines = listed([str(grid.rows[at].line) for at in sorted(totals)], 3)
        grid.leave_out(totals, f"the total on {grid.row_word} {lines}")
    elif count > 2 and not choices.vouches_for(grid.rows[-1].line):
        _check_last_row(grid, choices, sums)


def _labels_of_totals(grid: Grid) -> dict[int, str]:
    """Rows whose label has a word for a total, and the last rows if only they lack a cell."""
    labels = {}
    for at, row in enumerate(grid.rows):
        label = next(filter(None, row.cells), "")
        if _SUMMING.search(label[:40].casefold()) and any(map(_SUMMING.fullmatch, words(label))):
            labels[at] = label
    for cells in grid.columns:
        if not cells[-1] and (first := cells.index("")) > 1 and not any(cells[first:]):
            labels = dict.fromkeys(range(first, len(cells))[:5], "") | labels
    return dict(sorted(labels.items())[-_MOST_TOTALS:])


def _check_last_row(grid: Grid, choices: Choices, sums: "_Sums") -> None:
    """It has no sign of a total but its value."""
    if not sums.end_in_their_sum():
        return
    has_label = len({*grid.measures, *grid.durations}) < len(grid.columns)
    if not has_label and len(grid.rows) > 3:
        raise _is_it_a_move(grid, choices, "this is the sum of the rows above")
    without = choices.rows_option(grid.rows[0].line, grid.rows[-2].line)
    grid.notes.append(f"The last move is the sum of the others; {without} leaves it out.")


def _is_it_a_move(grid: Grid, choices: Choices, doubt: str) -> BadInput:
    first, before, last = (grid.rows[at].line for at in (0, -2, -1))
    return BadInput(
        f"{grid.row_word} {last}: {doubt}{' ' if doubt.endswith('?') else '; '}"
        f"{choices.rows_option(first, before)} leaves it out, "
        f"and {choices.rows_option(first, last)} reads it as a move"
    )


def _is_near(shown: float, true: float) -> bool:
    return math.isclose(shown, true, rel_tol=_NEAR if true % 1 else 1e-9)


class _Sums:
    """The columns that could be summed, each read only when it is asked for."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._columns = sorted({*grid.measures, *grid.durations})[:HEAD]
        self._read: dict[int, Floats] = {}

    def fit(self, at: int, totals: set[int], label: str) -> bool:
        """Does each number of this row sum up the other rows, or those since the last total?"""
        index = np.arange(len(self._grid.rows))
        others = ~np.isin(index, [*totals, at])
        above = others & (index < at)
        groups = (above & (index > max(totals, default=-1)), above if at else others)
        fewest = 1 if "total" in key(label) else 2
        return any(self._sums_up(at, group) for group in groups if group.sum() >= fewest)

    def end_in_their_sum(self) -> bool:
        """Small numbers, like ones and 1, 1, 2, 4 do so by chance or by design, so not those."""
        for column in reversed(self._columns):
            values = self._values(column)
            small = abs(values[-1]) < 10 and not (values % 1).any()
            if small or not math.isclose(values[-1], values[:-1].sum()):
                return False
            doubles = len(values) > 3 and math.isclose(2 * values[-2], values[-1])
            if doubles or (values[:-1] == values[0]).all():
                return False
        return bool(self._columns)

    def _sums_up(self, at: int, group: NDArray[np.bool_]) -> bool:
        filled = [values for c in self._columns if (values := self._values(c))[at]]
        return bool(filled) and any(
            all(_is_near(values[at], float(summary(values[group]))) for values in filled)
            for summary in (np.sum, np.mean)
        )

    def _values(self, column: int) -> Floats:
        """A column that cannot be read is all zeros here, and is refused where it is used."""
        if column not in self._read:
            given = self._grid.columns[column]
            blanks = blanks_among(given)
            cells = ["0" if cell in blanks else cell for cell in given]
            self._read[column] = np.zeros(len(cells))
            with suppress(BadInput):
                if is_duration(cells[0]):
                    self._read[column] = read_durations(cells, str, "h")
                else:
                    self._read[column] = read_numerals(cells, str, mark_shown(cells) or ".")
        return self._read[column]
