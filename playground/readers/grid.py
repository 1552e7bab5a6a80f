"""A table's data as columns: which of them hold numbers, and what the numbers are."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import filterfalse, islice, zip_longest

from playground.common.text import counted, plain, quoted
from playground.readers.names import is_code, is_count, is_field, is_serial, is_tag, is_thing
from playground.readers.numerals import Place, is_doubtful, is_numeral, mark_shown, read_numerals
from playground.readers.rows import SPACES, WIDE_GAPS, Row
from playground.readers.times import is_date, is_duration
from playground.readers.units import unit_in
from strategies.effort import report
from strategies.errors import BadInput
from strategies.offline.metric import Floats

_MISSING = re.compile(
    r"|[-–—?.]|--|n[/.]?a\.?|<na>|na[nt]|null|none|unknown|missing|\\n|[-+]?inf(inity)?|#n/a"
    r"|#\S+[!?]|#+",
    re.I,
)
_AMOUNT = re.compile(r"[-+−($€£<>~]{0,2} ?\d[\d.,' ]{0,30}(?:[-)%€]|°.{0,12}| ?[^\W\d]{1,3})?")
_OR_ROWS = "mend it, or say with --rows which rows are data"


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def blanks_among(cells: Sequence[str]) -> set[str]:
    return {cell for cell in cells if not cell[-1:].isdigit() and is_missing(cell)}


def looks_numeric(cell: str) -> bool:
    """A number, or one spoilt by a slip or a unit."""
    return is_numeral(cell) or bool(_AMOUNT.fullmatch(cell))


def is_whole(cell: str, number: int) -> bool:
    """Is it this number, perhaps written as `7.0`?"""
    return re.sub(r"[.,]00?$", "", cell) == str(number)


def counts_up(cells: Sequence[str]) -> bool:
    """Are these 0, 1, 2, … or 1, 2, 3, …?"""
    return any(all(is_whole(cell, n) for n, cell in enumerate(cells, first)) for first in (0, 1))


def are_serials(cells: Sequence[str]) -> bool:
    """Do they count up from 0 or 1, or like the numbers of tickets from somewhere high?"""
    if len(cells) < 3:
        return False
    if not re.fullmatch(r"[1-9][0-9]{2,17}", cells[0]):
        return counts_up(cells)
    return all(cell == str(n) for n, cell in enumerate(cells, int(cells[0])))


def has_fraction(cell: str) -> bool:
    return bool(re.search(r"\.\d*[1-9]|,(?!\d{3}\b)\d*[1-9]", cell))


@dataclass
class Grid:
    """`names` is empty if there is no header. Columns are known by their index."""

    names: Sequence[str]
    rows: Sequence[Row]
    separator: str
    left_out: list[str] = field(default_factory=list)
    row_word: str = "line"
    notes: list[str] = field(default_factory=list)
    units: dict[int, str] = field(default_factory=dict)  # other than those in the names

    @cached_property
    def columns(self) -> list[Sequence[str]]:
        columns = list(zip_longest(*(row.cells for row in self.rows), fillvalue=""))
        return [*columns, *[("",) * len(self.rows)] * (len(self.names) - len(columns))]

    @cached_property
    def numeric(self) -> list[int]:
        """Columns that are mostly numbers: a spoilt cell must not turn one into labels."""
        return self._mostly(looks_numeric)

    @cached_property
    def durations(self) -> list[int]:
        """Columns of durations or clock times."""
        return self._mostly(is_duration)

    @cached_property
    def dated(self) -> list[int]:
        return self._mostly(is_date)

    @cached_property
    def measures(self) -> list[int]:
        """The numeric columns, less the identifiers, counts, codes and classes."""
        return [column for column in self.numeric if not self._only_describes(column)]

    def sample(self, column: int) -> list[str]:
        cells = self.columns[column]
        spread = [cell for cell in cells[:: 1 + len(cells) // 30] if not is_missing(cell)]
        return spread or list(islice(filterfalse(is_missing, filter(None, cells)), 30))

    def leave_out(self, rows: set[int], what: str) -> None:
        self.reorder([index for index in range(len(self.rows)) if index not in rows])
        self.left_out.append(what)

    def reorder(self, rows: Sequence[int]) -> None:
        self.columns = [[cells[index] for index in rows] for cells in self.columns]
        self.rows = [self.rows[index] for index in rows]

    def unit(self, column: int) -> str:
        return self.units.get(column) or unit_in(self.name(column))

    def name(self, column: int) -> str:
        return self.names[column] if column < len(self.names) else ""

    def title(self, column: int) -> str:
        return plain(" ".join(self.name(column).split()), 40) or f"column {column + 1}"

    def place(self, column: int, row: int) -> str:
        name = f" ({self.title(column)})" if self.name(column) else ""
        return f"{self.row_word} {self.rows[row].line}, column {column + 1}{name}"

    def placer(self, column: int) -> Place:
        return partial(self.place, column)

    def check_widths(self, skip_gaps: bool) -> None:
        """A cell too many or too few would shift numbers into the wrong columns."""
        model = self.names or self.rows[0].cells
        spaced = self.separator in (SPACES, WIDE_GAPS)
        within = (column + 1 for column in self.numeric if column < len(model))
        least = len(model) if spaced else max(within, default=0)
        short = {index for index, row in enumerate(self.rows) if len(row.cells) < least}
        for line, cells in self.rows:
            is_short = len(cells) < least
            if (is_short and not skip_gaps) or any(cells[len(model) :]):
                other = "the header" if self.names else f"{self.row_word} {self.rows[0].line}"
                advice = f"--skip-gaps leaves out {counted(len(short), 'short row')}"
                raise BadInput(
                    f"{self.row_word} {line}, column {min(len(cells), len(model)) + 1}: this row "
                    f"has {counted(len(cells), 'cell')}, but {other} has {len(model)}; "
                    + (advice if 0 < is_short * len(short) < len(self.rows) else _OR_ROWS)
                )
        if len(short) == len(self.rows):
            raise BadInput("every row is shorter than the header")
        if short:
            self.leave_out(short, counted(len(short), "short row"))

    def numbers(self, columns: Sequence[int], blank: str = "") -> list[Floats]:
        """The values of these columns. `blank` stands in for an empty cell."""
        marks = {c: mark_shown(self.columns[c]) for c in {*columns, *self.measures}}
        shown = {mark for mark in marks.values() if mark}
        common = shown.pop() if len(shown) == 1 else None
        values = []
        for done, column in enumerate(columns):
            report("reading the table", done / len(columns))
            cells = self.columns[column]
            mark = marks[column] or common or self._usual_mark(column)
            filled = [cell or blank for cell in cells] if blank and not all(cells) else cells
            values.append(read_numerals(filled, self.placer(column), mark))
        if common == "," and columns:
            self.notes.append("Its decimal mark is a comma.")
        return values

    def labels(self, used: Sequence[int]) -> list[str]:
        """Each row's text. Whatever else is not used is counted as left out."""
        taken, numeric = set(used), set(self.numeric)
        spare = [c for c, cells in enumerate(self.columns) if self.name(c) or any(cells)]
        spare = [column for column in spare if column not in taken]
        texts = [column for column in spare if column not in numeric or is_tag(self.name(column))]
        texts = [column for column in texts if not all(map(is_missing, self.columns[column]))]
        self.left_out += [self.title(column) for column in sorted({*spare} - {*texts})]
        if texts:
            self.notes.append(f"Labels: {plain(', '.join(map(self.title, texts)), 120)}.")
        rows = zip(*(self.columns[column] for column in texts), strict=True)
        return [", ".join(filter(None, cells)) for cells in rows]

    def _mostly(self, is_kind: Callable[[str], bool]) -> list[int]:
        samples = enumerate(map(self.sample, range(len(self.columns))))
        return [c for c, cells in samples if 2 * sum(map(is_kind, cells)) >= len(cells) > 0]

    def _only_describes(self, column: int) -> bool:
        name = self.name(column)
        if not name or (len(self.columns) == 1 and (is_thing(name) or is_field(name))):
            return bool(self.names) and not name and column == 0 and not self._stands_alone()
        if is_tag(name):
            return True
        named_so = is_serial(name) or is_code(name) or is_count(name)
        return named_so and not any(map(has_fraction, self.columns[column][:50]))

    def _stands_alone(self) -> bool:
        """Is an unnamed first column all the data that there can be?"""
        return self.numeric == [0] and not self.durations and not counts_up(self.columns[0])

    def _usual_mark(self, column: int) -> str:
        """Where no number shows the mark, the separator may: it goes with the writer's locale."""
        cells = self.columns[column]
        joined = "".join(cells)
        if "," not in joined and ("." not in joined or self.separator == ","):
            return "."
        doubtful = [row for row, cell in enumerate(cells) if is_doubtful(cell)]
        if not doubtful:
            return "."
        row = next((row for row in doubtful if "," in cells[row]), doubtful[0])
        cell, place = cells[row], self.place(column, row)
        whole, fraction = re.sub("[.,]", "", cell), cell.replace(",", ".")
        # Fixed decimals would give every number three, and free ones would drop a final 0.
        like_thousands = len(doubtful) < len(cells) and any(cells[r][-1] == "0" for r in doubtful)
        if "," in cell and self.separator == ",":
            self.notes.append(f"At {place}, {cell} is read as {whole}.")
            return "."
        if "," in cell and self.separator == ";" and not like_thousands:
            self.notes.append(f"At {place}, {cell} is read as {fraction}.")
            return ","
        if "," not in cell and self.separator != ";" and not like_thousands:
            return "."
        raise BadInput(
            f"{place}: {quoted(cell)} is ambiguous; write {cell}0 if it is a fraction, "
            "or leave out the thousands separators"
        )
