"""The text of a table, cut into rows of cells."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from statistics import fmean, mode
from typing import NamedTuple

from playground.readers.names import END, SOURCE, START, TARGET, end_named, is_field, means
from playground.readers.numerals import is_amount, is_numeral
from playground.readers.reading import MOST_EDGES, Wanted, check_cells, check_width, lines_of
from playground.readers.times import is_time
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
    """Rows that are not yet told apart into title, header and data."""

    rows: list[Row]
    separator: str
    comments: Sequence[Row] = ()  # with their marks, since they may be data after all
    last_comment: Sequence[str] = ()  # the cells of the last one above the rows; perhaps a header
    row_word: str = "line"


def cut(text: str, wanted: Wanted) -> Sheet:
    lines: list[str] = []
    numbers, comments, last_comment, separator = [], {}, "", None
    most, marked_labels = wanted.game.most_moves + HEAD, 0
    for number, line in _chosen_lines(text, wanted):
        if len(line) > LONGEST_LINE:
            raise BadInput(f"line {number} is longer than the limit of {LONGEST_LINE:,} characters")
        if _FILLER.fullmatch(line) and line != '""':  # which is how a lone empty cell is written
            continue
        if comment := _COMMENT.match(line.lstrip()):
            comments[number] = line
            if line[1:2].isdigit() and not (lines and lines[-1][0].isdigit()):  # as in #1 Store
                marked_labels += 1
                wanted.check_rows(marked_labels - HEAD)
            last_comment = last_comment if lines else line.lstrip()[comment.end() :]
        elif not lines and (declared := re.fullmatch('"?sep=([^"])"? *', line)):
            separator = declared[1]
        else:
            numbers.append(number)
            lines.append(line)
            if len(lines) > most:
                wanted.check_rows(len(lines) - HEAD, may_be_edges(_words_at_top(lines), wanted))
                most = MOST_EDGES + HEAD
    marked = list(islice(comments.values(), HEAD)) if len(lines) < 2 else []
    data = [line for line in marked if not line.lstrip(" #/%")[:1].isalpha() or " " not in line]
    separator = separator or _separator([*lines, *data] if _has_no_digit(lines) else lines, wanted)
    if wanted.game.most_moves < len(lines) <= wanted.game.most_moves + HEAD:
        _check_near_limit(lines, separator, wanted)
    if lines:
        check_cells(len(lines) * len(_cells(lines[len(lines) // 2], separator)))
    rows, widest = [], 0
    for row in _rows(lines, numbers, separator):
        rows.append(row)
        if len(row.cells) > widest:
            widest = len(row.cells)
            check_width(widest)
            check_cells(widest * len(lines))
    return Sheet(
        _without_padding(rows) if separator == "\t" else rows,
        separator,
        [Row(number, _cells(line, separator)) for number, line in comments.items()],
        _cells(last_comment, separator),
    )


def may_be_edges(names: Sequence[str], wanted: Wanted) -> bool:
    """An edge list may have more rows than the game has moves."""
    said = [*names, *(choice.partition("=")[0] for choice in wanted.columns)]
    return wanted.takes_points and {SOURCE, TARGET} <= set(map(end_named, said))


def _words_at_top(lines: Sequence[str]) -> list[str]:
    return re.split(r"[,;|\s]", " ".join(lines[:HEAD])[:10_000])


def _check_near_limit(lines: Sequence[str], separator: str, wanted: Wanted) -> None:
    """Without cutting them all: lines at the ends are data if they look like the middle one."""

    def shape(line: str) -> list[tuple[bool, bool, bool]]:
        cells = _cells(line, separator)
        return [(is_numeral(cell), is_time(cell), not cell) for cell in cells]

    usual, ends = shape(lines[len(lines) // 2]), (*lines[:HEAD], *lines[-HEAD:])
    if not any(line.count('"') % 2 for line in lines):  # or a cell goes on over several
        others = sum(shape(line) != usual or "total" in line.lower() for line in ends)
        wanted.check_rows(len(lines) - others, may_be_edges(_words_at_top(lines), wanted))


def _chosen_lines(text: str, wanted: Wanted) -> Iterator[tuple[int, str]]:
    """Those of `--rows`, and above them those that may be the header."""
    lines, spans = lines_of(text), wanted.choices.rows
    if not spans:
        yield from enumerate(lines, 1)
        return
    above = spans[0].first - 1
    done = 0
    for first, last in ((1, min(above, HEAD - 5)), (above - 2, above), *spans):
        start, end = max(first - 1, done), int(min(last, len(lines)))
        yield from enumerate(lines[start:end], start + 1)
        done = max(done, end)


def _has_no_digit(lines: Sequence[str]) -> bool:
    return not any(re.search(r"\d", line) for line in lines[:HEAD])


def _without_padding(rows: list[Row]) -> list[Row]:
    """Doubled tabs only align the columns if the rows are even without them, and not with them."""
    if len({len(row.cells) for row in rows}) < 2:
        return rows
    packed = [Row(line, list(filter(None, cells))) for line, cells in rows]
    first = next((at for at, row in enumerate(packed) if any(map(is_numeral, row.cells))), 0)
    if first and len(packed[first - 1].cells) > 1:
        first -= 1  # the header
    even = len({len(row.cells) for row in packed[first:]}) == 1
    return packed if even and len({len(row.cells) for row in rows[first:]}) > 1 else rows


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


def _sense(sample: Sequence[str], separator: str) -> tuple[bool, bool, bool, bool, float]:
    rows = [_cells(line, separator) for line in sample]
    headed = _is_headed(rows, separator)
    counts = [sum(_is_value(cell, separator) for cell in cells) for cells in rows]
    data = [(cells, count) for cells, count in zip(rows, counts, strict=True) if count]
    parted = sum(len(cells) > 1 for cells, _ in data)
    if not data or (separator != ONE_COLUMN and 2 * parted < len(data)):
        return headed, False, False, False, 0
    width = mode(len(cells) for cells, _ in reversed(data))
    named = any(
        not count and len(cells) == width and any(map(is_field, cells))
        for cells, count in zip(rows[:HEAD], counts, strict=False)
    )
    share = fmean(count / len(cells) for cells, count in zip(rows, counts, strict=True))
    with_digits = sum(bool(re.search(r"\d", line)) for line in sample)
    last_resort = separator == ONE_COLUMN  # `1,5` is two numbers unless a header says otherwise
    mostly = 2 * len(data) >= with_digits
    return headed, mostly, named, separator in _SURE, 0 if last_resort else share


def _is_value(cell: str, separator: str) -> bool:
    if separator in _SURE:
        return is_numeral(cell) or is_amount(cell) or is_time(cell)
    if is_numeral(cell):
        return " " not in cell
    return is_time(cell) or (
        separator != "," and is_amount(cell) and ("$" in cell or not cell.isascii())
    )


def _is_headed(rows: Sequence[Sequence[str]], separator: str) -> bool:
    """Does it part a header, and each row below into as many cells? Spaces part any title."""
    rivals = {*_SURE, ","} - {separator}
    for at, cells in enumerate(rows[: HEAD // 4]):
        names, below = list(filter(None, cells)), rows[at + 1 :]
        if len(names) < 2 or not rivals.isdisjoint("".join(names)) or any(map(is_numeral, names)):
            continue
        known = any(is_field(name) or means(name, START, END, SOURCE) for name in names)
        even = below and all(len(row) == len(cells) for row in below)
        if even and (separator in _SURE or (known and separator == ",")):
            return True
    return False


def _is_number(line: str) -> bool:
    return is_numeral(line) or is_amount(line)


def _one_number_a_line(lines: Sequence[str]) -> bool:
    """Is `1,5` one number here? It is under a header of one word, or among lines such as `2`."""
    head = [line.strip() for line in lines[:HEAD]]
    start = next((index for index, line in enumerate(head) if _is_number(line)), len(head))
    body = head[start:]
    if not body or not all(map(_is_number, body)):
        return False
    if start and re.search(r"[,;\t ]", head[start - 1]):
        return False
    return bool(start) or len({line.count(",") + line.count(" ") for line in body}) > 1
