"""Measuring a workbook before it is loaded.

The library fills the whole rectangle round a sheet's cells, and copies a text into each cell that
uses it. So a file of a few bytes can ask for all the memory there is.
"""

import re
from collections.abc import Mapping
from xml.parsers import expat

from playground.readers.reading import MOST_BYTES, MOST_CELLS, Wanted, check_cells
from playground.readers.rows import may_be_edges
from strategies.effort import report
from strategies.errors import BadInput

_CHUNK, _SAMPLE = 2**20, 50_000
_ADDRESS = re.compile(r"([A-Za-z]{1,7})([0-9]{1,12})")
_FILLED_ROW_ENDS = (
    re.compile(rb"</c>(?:<c [^>]*/>)*+</row>"),
    re.compile(rb"</table:table-cell>(?:<table:table-cell\b[^>]*/>)*+</table:table-row>"),
)
_ROW_END = re.compile(rb"</(?:table:table-)?row>")
_CELL_KINDS = re.compile(rb'<[fv]\b| t="\w+"|value-type="\w+"|table:formula|[Tt]otal')


def check_extent(parts: Mapping[str, bytes], wanted: Wanted) -> None:
    sheets = [part for name, part in parts.items() if name == "content.xml" or b"sheetData" in part]
    shared = next((part for name, part in parts.items() if "sharedstrings" in name.lower()), b"")
    _check_rows(sheets, shared, wanted)
    check_cells(sum(part.count(b"<") for part in sheets) // 4)
    promised = re.search(rb"""uniqueCount\s*=\s*["']0*(\d{1,30})""", shared)
    check_cells(int(promised[1]) if promised else 0)
    texts = [len(text) for text in re.split(rb"<(?:\w+:)?si\b", shared, maxsplit=MOST_CELLS)[1:]]
    extent = _Extent(texts)
    for part in sheets:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.CharacterDataHandler = extent.open, extent.read
        try:
            for start in range(0, len(part), _CHUNK):
                report("measuring the workbook", start / len(part))
                parser.Parse(part[start : start + _CHUNK], start + _CHUNK >= len(part))
        except BadInput:
            raise
        except (expat.ExpatError, ValueError, LookupError):
            raise BadInput("this workbook is damaged; save it again, or as CSV") from None


def _check_rows(parts: list[bytes], shared: bytes, wanted: Wanted) -> None:
    """At a glance: the rows that surely hold something. Loading them would take seconds."""
    if wanted.choices.rows:
        return
    sheets = (sheet for part in parts for sheet in part.split(b"<table:table "))
    counts = [_rows_of_data(sheet) for sheet in sheets if _ROW_END.search(sheet)] or [0]
    starts = b"".join(part[:_SAMPLE] for part in (shared, *parts[:9]))
    names = re.findall(r">([^<\d][^<]*)<", starts.decode(errors="replace"))
    count = min(counts) if wanted.choices.sheet else max(counts)
    try:
        wanted.check_rows(count - wanted.spare_rows, may_be_edges(names, wanted))
    except BadInput as error:
        several = len(counts) > 1 and not wanted.choices.sheet
        raise BadInput(f"{error}{', or another sheet with --sheet' * several}") from None


def _rows_of_data(sheet: bytes) -> int:
    """The filled rows, less those at the ends that differ from the middle, as a header does."""
    filled = sum(len(end.findall(sheet)) for end in _FILLED_ROW_ENDS)
    middle = _ROW_END.split(sheet[len(sheet) // 2 :][:_SAMPLE])
    if len(middle) < 3 or len(sheet) < 2 * _SAMPLE:
        return 0  # it is small enough to load, or its rows are too wide to sample
    ends = [*_ROW_END.split(sheet[:_SAMPLE])[:-1], *_ROW_END.split(sheet[-_SAMPLE:])[1:-1]]
    usual = _CELL_KINDS.findall(middle[1])
    return filled - sum(_CELL_KINDS.findall(row) != usual for row in ends)


class _Extent:
    """Follows the rows and cells of both formats, and refuses as soon as they reach too far."""

    def __init__(self, texts: list[int]) -> None:
        self._texts = texts
        self._row = self._column = 0  # the last that the open element covers
        self._rows = self._columns = 1  # how often it is repeated
        self._height = self._width = self._earlier = self._characters = 0
        self._is_shared = False

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self._is_shared = attributes.get("t") == "s"
            if "r" not in attributes:
                self._column += 1
            elif address := _ADDRESS.fullmatch(attributes["r"]):
                self._column, self._row = _column_number(address[1]), int(address[2])
            else:
                raise ValueError
        elif tag in ("v", "is", "f", "p"):
            self._reach()
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag == "table-row":
            self._rows = _count(attributes, "table:number-rows-repeated")
            self._row, self._column = self._row + self._rows, 0
        elif tag in ("table-cell", "covered-table-cell"):
            self._columns = _count(attributes, "table:number-columns-repeated")
            self._column += self._columns
            if any(name.startswith("office:") or name == "table:formula" for name in attributes):
                self._reach()
                self._spend(sum(map(len, attributes.values())) // 8)
        elif tag == "s":  # a run of spaces
            self._spend(_count(attributes, "text:c"))
        elif tag in ("table", "sheetData"):
            self._earlier += self._height * self._width
            self._row = self._height = self._width = 0

    def read(self, text: str) -> None:
        is_index = self._is_shared and text.strip().isdecimal() and int(text) < len(self._texts)
        self._spend(self._texts[int(text)] if is_index else len(text))

    def _reach(self) -> None:
        if self._row > self._height or self._column > self._width:
            self._height, self._width = max(self._height, self._row), max(self._width, self._column)
            if self._earlier + self._height * self._width > MOST_CELLS:
                raise BadInput(
                    f"its cells reach row {self._height:,} and column {self._width:,}, which spans "
                    f"more values than the limit of {MOST_CELLS:,}; delete those far from the table"
                )

    def _spend(self, characters: int) -> None:
        self._characters += characters * self._rows * self._columns
        if self._characters > MOST_BYTES:
            raise BadInput(f"its cells hold more text than the limit of {MOST_BYTES // 10**6} MB")


def _count(attributes: Mapping[str, str], name: str) -> int:
    return max(1, int(attributes.get(name, 1)))


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("@")
    return number
