"""A table of rows to choose from, whose cells are never read as markup."""

from collections.abc import Iterable

from rich.text import Text
from textual.coordinate import Coordinate
from textual.widgets import DataTable

from playground.text import plain


class Rows(DataTable[Text]):
    DEFAULT_CSS = "Rows { height: auto; max-height: 100%; scrollbar-size: 1 1; }"

    def __init__(self, *header: str, id: str | None = None) -> None:
        super().__init__(cursor_type="row", id=id)
        self._header = ("", *header)

    def fill(self, rows: Iterable[Iterable[str]]) -> None:
        """Replace the rows, and keep the cursor where it was."""
        cursor = self.cursor_row
        self.clear(columns=True)
        self.add_columns(*(Text(plain(name)) for name in self._header))
        for row in rows:
            self.add_row(Text(" "), *(Text(plain(cell)) for cell in row))
        self.move_cursor(row=cursor)
        self._point()

    def on_data_table_row_highlighted(self) -> None:
        self._point()

    def _point(self) -> None:
        """An arrow as well as the highlight, which a terminal without colour may not show."""
        for row in range(self.row_count):
            mark = "▸" if row == self.cursor_row else " "
            if self.get_cell_at(Coordinate(row, 0)).plain != mark:
                self.update_cell_at(Coordinate(row, 0), Text(mark))
