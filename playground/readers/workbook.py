"""Workbooks, .xlsx and .ods: one sheet of them is a table."""

import io
import zipfile
from collections.abc import Sequence
from datetime import date, time, timedelta

from playground.common.text import plain, quoted, unknown
from playground.readers.header import lay_out
from playground.readers.numerals import is_numeral
from playground.readers.packing import members
from playground.readers.reading import Reading, Wanted, check_width, listed
from playground.readers.rows import HEAD, Row, Sheet, may_be_edges
from playground.readers.table import read_grid
from playground.readers.workbook_limits import check_extent
from strategies.errors import BadInput

_DAMAGED = "this workbook is damaged or locked; save it again, or as CSV"


def read(data: bytes, wanted: Wanted) -> Reading | None:
    if not data.startswith(b"PK\x03\x04"):
        return None
    parts = members(data, (".xml", ".rels", "mimetype"))
    if "xl/workbook.xml" not in parts and b"spreadsheet" not in parts.get("mimetype", b""):
        raise BadInput(
            "this is a zip archive, but no .xlsx or .ods workbook; unpack it, or save it as CSV"
        )
    check_extent(parts, wanted)
    name, cells, notes = _load(parts, wanted)
    rows = [Row(line, [_text(cell) for cell in row]) for line, row in cells]
    sheet = Sheet([row for row in rows if not _is_remark(row)], ",", row_word="row")
    reading = read_grid(lay_out(sheet, wanted.choices), wanted, f"sheet {quoted(name)}, a table")
    reading.notes += notes
    return reading


def _load(
    parts: dict[str, bytes], wanted: Wanted
) -> tuple[str, list[tuple[int, list[object]]], list[str]]:
    """The chosen sheet's name, its numbered rows, and a note on the other sheets."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    checked = io.BytesIO()  # packed anew, so that the library sees only what was measured
    with zipfile.ZipFile(checked, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    checked.seek(0)
    try:
        book = CalamineWorkbook.from_filelike(checked)
        shown = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        names = [_named(book.sheet_names, wanted.choices.sheet)] if wanted.choices.sheet else shown
        filled = [sheet for sheet in map(book.get_sheet_by_name, names) if sheet.end]
        numeric = [sheet for sheet in filled if _has_values(sheet.to_python(nrows=HEAD))]
        candidates = numeric or filled
        if not candidates:
            raise BadInput("the sheet is empty")
        if len(candidates) > 1:
            first = book.sheet_names.index(candidates[0].name) + 1
            raise BadInput(
                f"it has the sheets {listed([sheet.name for sheet in candidates])}; "
                f"choose one by name or number, as with --sheet {first}"
            )
        sheet = candidates[0]
        check_width(sheet.width)
        rows: list[tuple[int, list[object]]] = []
        top = sheet.start[0] if sheet.start else 0
        for line, row in enumerate(sheet.to_python(), top + 1):
            if row.count("") < len(row) and (len(rows) < HEAD or wanted.choices.takes(line)):
                rows.append((line, list(row)))
    except (BadInput, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in the library is no Exception
        raise BadInput(_DAMAGED) from None
    head = [str(cell) for _, row in rows[:HEAD] for cell in row[:HEAD]]
    wanted.check_rows(len(rows) - HEAD, may_be_edges(head, wanted))
    others = [name for name in book.sheet_names if name != sheet.name]
    return sheet.name, rows, [f"Sheets not read: {listed(others)}."] if others else []


def _named(names: list[str], choice: str) -> str:
    for name in (choice, *(name for name in names if name.casefold() == choice.casefold())):
        if name in names:
            return name
    if choice in map(str, range(1, len(names) + 1)):
        return names[int(choice) - 1]
    raise unknown("sheet", choice, [plain(name, 40) for name in names[:30]])


def _has_values(rows: Sequence[Sequence[object]]) -> bool:
    return any(not isinstance(cell, str) or is_numeral(cell) for row in rows for cell in row)


def _is_remark(row: Row) -> bool:
    return row.cells[0].startswith("# ") and not any(row.cells[1:])


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, timedelta):
        return f"{cell.total_seconds():f}".rstrip("0").rstrip(".") + " s"
    return cell.isoformat() if isinstance(cell, date | time) else str(cell).strip()
