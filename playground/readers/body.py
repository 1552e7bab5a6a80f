"""Rows that look like data but may be none: counts, numbered headers, comments, steps."""

import re
from collections.abc import Sequence

from playground.common.text import counted, quoted
from playground.readers.choices import Choices
from playground.readers.grid import Grid
from playground.readers.names import key
from playground.readers.numerals import is_numeral
from playground.readers.reading import Wanted, listed
from playground.readers.rows import HEAD, Row
from playground.readers.times import is_time
from strategies.errors import BadInput


def without_count(rows: list[Row], choices: Choices, word: str, left_out: list[str]) -> list[Row]:
    """Short lines of whole numbers above a table are no data if one of them counts its rows."""
    if len(rows) < 3 or choices.vouches_for(rows[0].line):
        return rows
    width, numbers = len(list(filter(None, rows[-1].cells))), list[str]()
    for at, row in enumerate(rows[:3]):
        parts = " ".join(row.cells).split()
        if len(parts) == width or len(parts) > max(2, width) or not "".join(parts).isdecimal():
            below = len(rows) - at - (not any(map(is_numeral, row.cells)))  # less a header
            if str(below) not in numbers or below < 2:
                break
            left_out += [f"the count on {word} {count.line}" for count in rows[:at]]
            return rows[at:]
        numbers += parts
    return rows


def marked_rows(
    grid: Grid, body: list[Row], comments: Sequence[Row], count: int, choices: Choices
) -> list[Row]:
    """The body with those `comments` that are data, such as `#1 Store,3,4`, of `count` in all."""
    fitting = [row for row in comments if choices.takes(row.line) and _fits(row, body, grid.names)]
    data = {
        row.line: row
        for row in fitting
        if not body
        or re.match(r"# ?\d", row.cells[0])
        or choices.vouches_for(row.line)
        or (choices.rows and not _is_spaced(row))
    }
    rest = [row for row in fitting if row.line not in data]
    if doubtful := [row for row in rest if not _is_spaced(row)]:
        first, lines = min(body[0].line, doubtful[0].line), [row.line for row in doubtful]
        out = choices.rows_option(first, without=lines) if len(lines) < 9 else "a space after it"
        raise BadInput(
            f"line {lines[0]}: {quoted(doubtful[0].cells[0])} may be a label or start a comment; "
            f"{choices.rows_option(first)} reads such rows, and {out} leaves them out"
        )
    if rest:
        lines_named = listed([str(row.line) for row in rest], 3)
        grid.notes.append(f"Taken for comments, though they would fit as rows: line {lines_named}.")
    if data:
        grid.notes.append(f"Read as data, not as comments: {counted(len(data), 'marked row')}.")
    if count > len(data):
        grid.left_out.append(counted(count - len(data), "comment line"))
    return sorted([*body, *data.values()]) if data else body


def _fits(comment: Row, body: Sequence[Row], names: Sequence[str]) -> bool:
    """Has it values where the rows have, and its mark where they have text?"""
    values = [is_numeral(cell) or is_time(cell) for cell in comment.cells[:HEAD]]
    if not any(values) or not comment.cells[0].strip("#/% "):
        return False
    if not body:
        return len(comment.cells) == len(names) if names else not _is_spaced(comment)
    return any(
        len(cells) == len(comment.cells)
        and values == [is_numeral(cell) or is_time(cell) for cell in cells[:HEAD]]
        for _, cells in (body[0], body[-1])
    )


def _is_spaced(comment: Row) -> bool:
    return comment.cells[0].lstrip("#/%").startswith(" ")


def check_first_row(grid: Grid, wanted: Wanted) -> None:
    """With no header, the first row may count the others, or number the columns as pandas does."""
    (line, cells), rest = grid.rows[0], [row.cells for row in grid.rows[1:HEAD]]
    if grid.names or len(rest) < 2 or wanted.choices.vouches_for(line):
        return
    if not all(map(str.isdecimal, cells)) or any(len(row) != len(cells) for row in rest):
        return
    count, width = len(grid.rows) - 1, len(cells)
    decimal = [all("." in row[c] or "," in row[c] for row in rest) for c in range(width)]
    if cells[0] == str(count) and width < 4:
        what = "count the rows"
        likely = count > 2 and (decimal[0] or cells[1:] == ["2"] or (width == 1 and count > 9))
    elif cells == list(map(str, range(width))) and not _has_zero_diagonal([cells, *rest]):
        what = "number the columns"
        likely = width > 3 or _has_zero_diagonal(rest) or any(decimal)
        if width == 1:  # 0 is a common point, but not among numbers written as 4.0
            likely = not wanted.takes_points or (likely and any(r[0][-2:] == ".0" for r in rest))
        may_be_tree = wanted.takes_points and len(wanted.fields) == width and not decimal[0]
        if may_be_tree or (width == 1 and not likely):
            return
    else:
        return
    doubt = f"{grid.row_word} {line} may {what}"
    without = wanted.choices.rows_option(grid.rows[1].line)
    if likely:
        both = wanted.choices.rows_option(line)
        raise BadInput(f"{doubt}; {without} leaves it out, and {both} reads it as a move")
    grid.notes.append(f"{doubt.capitalize()}, but is read as a move; {without} leaves it out.")


def _has_zero_diagonal(rows: Sequence[Sequence[str]]) -> bool:
    square = len(rows) > 2 and (len(rows) == len(rows[0]) or HEAD - 1 <= len(rows) < len(rows[0]))
    return square and all(re.fullmatch(r"0([.,]0*)?", row[at]) for at, row in enumerate(rows))


def drop_steps(grid: Grid) -> None:
    """Slurm lists the steps `7.batch` and `7.0` under job 7, whose time includes theirs."""
    for column, name in enumerate(grid.names):
        if key(name) in ("jobid", "jobidraw"):
            ids, jobs = grid.columns[column], set(grid.columns[column])
            steps = {at for at, id in enumerate(ids) if "." in id and id.split(".")[0] in jobs}
            if steps:
                grid.leave_out(steps, f"{counted(len(steps), 'step')} of jobs")
