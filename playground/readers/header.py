"""Telling a table's title, header and total from its data."""

import re
from collections.abc import Sequence
from statistics import mode

from playground.common.text import counted, quoted
from playground.readers.grid import Grid, counts_up, is_missing, looks_numeric
from playground.readers.names import is_field, is_known, is_serial, is_tag, key
from playground.readers.numerals import is_numeral
from playground.readers.rows import HEAD, SPACES, WIDE_GAPS, Row, Sheet
from strategies.errors import BadInput

_TOTALS = ("total", "totals", "grandtotal")
_SUMMARIES = ("sum", "mean", "average")  # which a job might be called, too


def lay_out(sheet: Sheet) -> Grid:
    rows = sheet.rows
    head = [row.cells for row in rows[:HEAD]]
    if not any(is_numeral(cell) for cells in head for cell in cells):
        seen = [f": line {row.line} is {quoted(' '.join(row.cells))}" for row in rows[:2]]
        raise BadInput(f"there are no rows of numbers{seen[-1] if seen else ''}")
    start = _first_of_data(head)
    at = _header_among(head, start)
    if at is None:
        titles = next(index for index, cells in enumerate(head) if not _is_words(cells))
        names, body = _commented_header(sheet.last_comment, head[start]), rows[titles:]
    else:
        titles, names, body = at, head[at], rows[at + 1 :]
    left_out = [f"line {row.line} as a title" for row in rows[:titles]]
    if sheet.comments:
        left_out.append(counted(sheet.comments, "comment line"))
    if names and body and _is_units(body[0].cells):
        left_out.append(f"the units on line {body.pop(0).line}")
    last = next(filter(None, body[-1].cells), "") if len(body) > 1 else ""
    if key(last) in _SUMMARIES:
        raise BadInput(f"line {body[-1].line}: is {quoted(last)} a move? Rename it, or delete it")
    if key(last) in _TOTALS:
        left_out.append(f"the total on line {body.pop().line}")
    if names and sheet.separator in (SPACES, WIDE_GAPS, "\t") and _rows_are_named(names, body):
        names = ["", *names]
    return Grid(names, body, sheet.separator, left_out)


def _first_of_data(head: Sequence[list[str]]) -> int:
    """A title may hold a number too, but not first, nor where the data have theirs."""
    shapes = [tuple(i for i, cell in enumerate(cells[:50]) if is_numeral(cell)) for cells in head]
    usual = mode([shape for shape in reversed(shapes) if shape] or [()])
    for index, shape in enumerate(shapes):
        if shape and (shape == usual or shape[0] == 0) and not head[index][0].endswith(":"):
            return index
    return next((index for index, shape in enumerate(shapes) if shape), 0)


def _header_among(head: Sequence[list[str]], start: int) -> int | None:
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
    spoilt = sum(is_missing(cell) or looks_numeric(cell) for cell in filled)
    return not any(map(is_numeral, cells)) and 2 * spoilt < len(filled)


def _is_units(cells: Sequence[str]) -> bool:
    marks = [cell for cell in cells if cell not in ("", "-")]
    return bool(marks) and all(re.fullmatch(r"[(\[]\D*[)\]]", cell) for cell in marks)


def _names_with_numbers(cells: Sequence[str], below: Sequence[list[str]]) -> bool:
    """A header such as `name,2019,2020`, or the `,0,1` over a numbered frame."""
    corner, firsts = cells[0], [row[0] for row in below]
    if len(cells) < 2 or not below:
        return False
    if corner:
        over_numbers = all(map(is_numeral, firsts)) and is_known(corner)
        return over_numbers or key(corner) in ("id", "name", "label")
    return counts_up(cells[1:]) and (counts_up(firsts) or not any(map(is_numeral, firsts)))


def _commented_header(cells: list[str], data: Sequence[str]) -> list[str]:
    """A comment is the header if it has a name for each column, and they are names we know."""
    fields = sum(map(is_field, cells))
    others = sum(is_serial(cell) or is_tag(cell) or not cell for cell in cells)
    fits = len(cells) == len(data) and (fields > 1 or (fields and fields + others == len(cells)))
    return cells if fits else []


def _rows_are_named(names: Sequence[str], body: Sequence[Row]) -> bool:
    """R and pandas write no name over the column of row names."""
    firsts = [row.cells[0] for row in body[:HEAD]]
    longer = bool(body) and len(body[-1].cells) == len(names) + 1 and bool(body[-1].cells[-1])
    return longer and (counts_up(firsts) or not any(map(is_numeral, firsts)))
