"""The text of a table, cut into rows of cells."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, mode
from typing import NamedTuple

from playground.readers.names import is_field
from playground.readers.numerals import is_numeral
from playground.readers.reading import Wanted, check_cells, check_width, lines_of
from strategies.errors import BadInput

HEAD = 40  # the rows among which a header is sought
LONGEST_LINE = 100_000

SPACES = " "
WIDE_GAPS = "  "  # aligned columns whose cells hold single spaces
ONE_COLUMN = ""
_SURE = ("\t", ";", "|")  # unlike a comma or a space, never part of a number

_COMMENT = re.compile(r"(?!#(?:N/A|[A-Z/0]+[!?]|##+$))(?:#+|//+|%+|```)")  # #N/A is a cell
_FILLER = re.compile(r"""[\s,;|"]*+(?:[-=+:]{3}[-=+:\s,;|]*+)?""")  # an empty row, or a rule
_WORD = re.compile(r'"([^"]*)"|(\S+)')


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    separator: str
    comments: int
    last_comment: list[str]  # the cells of the last one above the rows, which may be a header


def cut(text: str, wanted: Wanted) -> Sheet:
    lines: list[str] = []
    numbers, comments, last_comment, separator = [], 0, "", None
    for number, line in enumerate(lines_of(text), 1):
        if len(line) > LONGEST_LINE:
            raise BadInput(f"line {number} is longer than the limit of {LONGEST_LINE:,} characters")
        if _FILLER.fullmatch(line) and line != '""':  # which is how a lone empty cell is written
            continue
        if comment := _COMMENT.match(line.lstrip()):
            comments += 1
            last_comment = last_comment if lines else line.lstrip()[comment.end() :]
        elif not lines and (declared := re.fullmatch('"?sep=([^"])"? *', line)):
            separator = declared[1]
        else:
            numbers.append(number)
            lines.append(line)
            if len(lines) > wanted.game.most_moves + HEAD:
                wanted.check_count(len(lines))
    separator = separator or _separator(lines, wanted)
    if lines:
        check_cells(len(lines) * len(_cells(lines[len(lines) // 2], separator)))
    rows, widest = [], 0
    for row in _rows(lines, numbers, separator):
        rows.append(row)
        if len(row.cells) > widest:
            widest = len(row.cells)
            check_width(widest)
            check_cells(widest * len(lines))
    return Sheet(rows, separator, comments, _cells(last_comment, separator))


def _rows(lines: Sequence[str], numbers: Sequence[int], separator: str) -> Iterator[Row]:
    if separator in (SPACES, WIDE_GAPS, ONE_COLUMN):
        yield from map(Row, numbers, (_cells(line, separator) for line in lines))
        return
    padding = re.compile(f'" +(?={re.escape(separator)}|$)')
    tidy = (f"{padding.sub(chr(34), line) if chr(34) in line else line}\n" for line in lines)
    reader = csv.reader(tidy, delimiter=separator, skipinitialspace=True, strict=True)
    done = 0
    try:
        for cells in reader:
            yield Row(numbers[done], list(map(str.strip, cells)))
            done = reader.line_num
    except csv.Error:
        raise BadInput(f"line {numbers[done]}: a quote is not closed where its cell ends") from None


def _cells(line: str, separator: str) -> list[str]:
    """One line on its own, forgivingly."""
    if separator == ONE_COLUMN:
        return [line.strip().strip('"')]
    if separator == WIDE_GAPS:
        return re.split(r"\s{2,}", line.strip())
    if separator != SPACES:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        return [cell.strip() for cell in cells]
    if '"' in line:
        return [inside.strip() or bare for inside, bare in _WORD.findall(line)]
    return [cell for cell in line.replace("\t", " ").split(" ") if cell]


def _separator(lines: Sequence[str], wanted: Wanted) -> str:
    """The one under which the table makes most sense; the earlier on a tie."""
    sample = [line[:1000] for line in (*lines[:HEAD], *lines[HEAD:][-HEAD:])]
    if len(wanted.fields) == 1 and not wanted.columns and _one_number_a_line(lines):
        return ONE_COLUMN
    candidates = (*_SURE, ",", SPACES, WIDE_GAPS, ONE_COLUMN)
    best = max(candidates, key=lambda separator: _sense(sample, separator))
    # Only a program that parts cells with commas would quote a lone cell for its comma.
    quoted = any(line.startswith('"') and "," in line for line in sample)
    return "," if best == ONE_COLUMN and quoted else best


def _sense(sample: Sequence[str], separator: str) -> tuple[bool, bool, bool, float]:
    rows = [_cells(line, separator) for line in sample]
    counts = [sum(is_numeral(cell) and " " not in cell for cell in cells) for cells in rows]
    data = [(cells, count) for cells, count in zip(rows, counts, strict=True) if count]
    parted = sum(len(cells) > 1 for cells, _ in data)
    if not data or (separator != ONE_COLUMN and 2 * parted < len(data)):
        return False, False, False, 0
    width = mode(len(cells) for cells, _ in reversed(data))
    named = any(
        not count and len(cells) == width and any(map(is_field, cells))
        for cells, count in zip(rows[:HEAD], counts, strict=False)
    )
    share = fmean(count / len(cells) for cells, count in zip(rows, counts, strict=True))
    with_digits = sum(bool(re.search(r"\d", line)) for line in sample)
    last_resort = separator == ONE_COLUMN  # `1,5` is two numbers unless a header says otherwise
    return 2 * len(data) >= with_digits, named, separator in _SURE, 0 if last_resort else share


def _one_number_a_line(lines: Sequence[str]) -> bool:
    """Is `1,5` one number here? It is under a header of one word, or among lines such as `2`."""
    head = [line.strip() for line in lines[:HEAD]]
    start = next((index for index, line in enumerate(head) if is_numeral(line)), len(head))
    body = head[start:]
    if not body or not all(map(is_numeral, body)):
        return False
    if start and re.search(r"[,;\t ]", head[start - 1]):
        return False
    return bool(start) or len({line.count(",") + line.count(" ") for line in body}) > 1
