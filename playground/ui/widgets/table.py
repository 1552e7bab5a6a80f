"""A table of rows to choose from, whose cells are never read as markup."""

from collections.abc import Iterable

from rich.text import Text
from textual.coordinate import Coordinate
from textual.widgets import DataTable

from playground.common.text import plain


class Rows(DataTable[Text]):
    DEFAULT_CSS = "Rows { height: auto; max-height: 100%; scrollbar-size: 1 1; }"

    def __init__(self, *header: str, id: str | None = None) -> None:
        super().__init__(cursor_type="row", id=id)
        self._header = header
        self._pointed: int | None = None

    def fill(self, rows: Iterable[Iterable[str]]) -> None:
        """Replace the rows, and keep the cursor where it was."""
        cursor, self._pointed = self.cursor_row, None
        self.clear(columns=True)
        self.add_columns(*_cells(self._header))
        self.add_rows(map(_cells, rows))
        self.move_cursor(row=cursor)
        self.on_data_table_row_highlighted()

    def on_data_table_row_highlighted(self) -> None:
        """An arrow as well as the highlight, which a terminal without colour may not show."""
        if not self.row_count:
            return
        for row, mark in ((self._pointed, " "), (self.cursor_row, "▸")):
            if row is not None:
                cell = Coordinate(row, 0)
                self.update_cell_at(cell, Text(mark + self.get_cell_at(cell).plain[1:]))
        self._pointed = self.cursor_row


def _cells(row: Iterable[str]) -> list[Text]:
    first, *rest = row
    return [Text(plain(cell)) for cell in (f"  {first}", *rest)]
