"""Telling a table's title and header from its data."""

import re
from collections.abc import Sequence
from itertools import chain
from statistics import mode

from playground.common.text import quoted
from playground.readers.body import marked_rows, without_count
from playground.readers.choices import Choices
from playground.readers.grid import Grid, counts_up, is_missing, looks_numeric
from playground.readers.names import end_named, is_field, is_known, is_serial, is_tag, key
from playground.readers.numerals import is_amount, is_numeral
from playground.readers.rows import HEAD, SPACES, WIDE_GAPS, Row, Sheet
from playground.readers.times import is_duration, is_time
from playground.readers.units import is_unit, unit_in
from strategies.errors import BadInput


def lay_out(sheet: Sheet, choices: Choices) -> Grid:
    word, left_out = sheet.row_word, list[str]()
    rows = without_count(_chosen(sheet.rows, choices), choices, word, left_out)
    head = [row.cells for row in rows[:HEAD]]
    start = _first_of_data(head)
    at = _header_among(head, start)
    if at is None:
        titles = next((i for i, cells in enumerate(head) if not _is_words(cells)), len(head))
        names = _commented_header(sheet.last_comment, head[start]) if start < len(head) else []
        body = rows[titles:]
    else:
        titles, names, body = at, head[at], rows[at + 1 :]
    left_out += [f"{word} {row.line} as a title" for row in rows[:titles]]
    grid = Grid(names, body, sheet.separator, left_out, word)
    if names and body and _is_units(body[0].cells):
        grid.units = {column: unit_in(f"({cell})") for column, cell in enumerate(body[0].cells)}
        left_out.append(f"the units on {word} {body.pop(0).line}")
    body = [row for row in body if choices.takes(row.line)] if choices.rows else body
    below = [row for row in sheet.comments if at is None or row.line > rows[at].line]
    grid.rows = marked_rows(grid, body, below, len(sheet.comments), choices)
    if not grid.rows:
        seen = [f": {word} {row.line} is {quoted(' '.join(row.cells))}" for row in rows[:2]]
        where = " among those of --rows" if choices.rows else "".join(seen[-1:])
        raise BadInput(f"there are no rows of numbers{where}")
    if names and sheet.separator in (SPACES, WIDE_GAPS, "\t") and _rows_are_named(names, grid.rows):
        grid.names = ["", *names]
    elif choices.rows and sheet.separator == SPACES and len(names) != len(grid.rows[0].cells):
        grid.names = []  # names with spaces in them, or no header at all
    return grid


def _chosen(rows: list[Row], choices: Choices) -> list[Row]:
    """Those of `--rows`, and above them those that may be the header."""
    if not choices.rows or not rows:
        return rows
    numbered = _names_with_numbers(rows[0].cells, [row.cells for row in rows[1:HEAD]])
    return [
        row
        for row in rows
        if choices.takes(row.line)
        or (row.line < choices.rows[0].first and _is_words(row.cells))
        or (numbered and row is rows[0])
    ]


def _first_of_data(head: Sequence[list[str]]) -> int:
    """A title may hold a number too, but not first, nor where the data have theirs."""
    is_value = is_numeral if any(map(is_numeral, chain(*head[-HEAD // 4 :]))) else _is_other_value
    shapes = [tuple(i for i, cell in enumerate(cells[:50]) if is_value(cell)) for cells in head]
    usual = mode([shape for shape in reversed(shapes) if shape] or [()])
    for index, shape in enumerate(shapes):
        if shape and (shape == usual or shape[0] == 0) and not head[index][0].endswith(":"):
            return index
    return next((index for index, shape in enumerate(shapes) if shape), len(head))


def _is_other_value(cell: str) -> bool:
    return is_numeral(cell) or is_time(cell) or is_amount(cell)


def _header_among(head: Sequence[list[str]], start: int) -> int | None:
    if start == len(head):  # no numbers: the rows may be edges, or comments that are data
        named = (any(is_field(name) or end_named(name) for name in cells) for cells in head)
        return next((index for index, found in enumerate(named) if found), None)
    width = max(index for index, cell in enumerate(["-", *head[start]]) if cell)
    above = [index for index in range(start) if _is_words(head[index])]
    # Nearest the data first; but a row that names fields beats one that may be spoilt data.
    for index in sorted(above, key=lambda i: (sum(map(is_field, head[i])), i), reverse=True):
        filled = sum(map(bool, head[index]))
        if any(map(is_field, head[index])) or filled >= min(2, width):
            return index
    return next((i for i in range(start + 1) if _names_with_numbers(head[i], head[i + 1 :])), None)


def _is_words(cells: Sequence[str]) -> bool:
    """Neither numbers, nor what stands where numbers were meant."""
    filled = [cell for cell in cells if cell not in ("", "#")]
    spoilt = sum(is_missing(cell) or looks_numeric(cell) or is_duration(cell) for cell in filled)
    return not any(map(is_numeral, cells)) and 2 * spoilt < len(filled)


def _is_units(cells: Sequence[str]) -> bool:
    marks = [cell for cell in cells if cell not in ("", "-")]
    bare = len(marks) > 1 and len(max(marks, key=len)) > 1 and all(map(is_unit, marks))
    return bare or (bool(marks) and all(re.fullmatch(r"[(\[]\D*[)\]]", cell) for cell in marks))


def _names_with_numbers(cells: Sequence[str], below: Sequence[list[str]]) -> bool:
    """A header such as `name,2019,2020`, or the `,0,1` over a numbered frame."""
    corner, firsts = cells[0], [row[0] for row in below]
    if len(cells) < 2 or not below:
        return False
    if corner:
        over_numbers = all(map(is_numeral, firsts)) and is_known(corner)
        return over_numbers or key(corner) in ("id", "name", "label")
    return counts_up(cells[1:]) and (counts_up(firsts) or not any(map(is_numeral, firsts)))


def _commented_header(cells: Sequence[str], data: Sequence[str]) -> list[str]:
    """A comment is the header if it has a name for each column, and they are names we know."""
    fields = sum(map(is_field, cells))
    others = sum(is_serial(cell) or is_tag(cell) or not cell for cell in cells)
    fits = len(cells) == len(data) and (fields > 1 or (fields and fields + others == len(cells)))
    return list(cells) if fits else []


def _rows_are_named(names: Sequence[str], body: Sequence[Row]) -> bool:
    """R and pandas write no name over the column of row names."""
    firsts = [row.cells[0] for row in body[:HEAD]]
    longer = bool(body) and len(body[-1].cells) == len(names) + 1 and bool(body[-1].cells[-1])
    return longer and (counts_up(firsts) or not any(map(is_numeral, firsts)))
