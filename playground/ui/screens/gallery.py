"""The games that ship with the project: annotated ones, then the best attacks."""

from textual.app import ComposeResult
from textual.widgets import DataTable

from playground.games import GAME_NAMES
from playground.storage.library import GALLERY, entries
from playground.ui.screens.page import Page
from playground.ui.screens.saved import open_save, saved_ratio
from playground.ui.widgets.table import Rows


class GalleryScreen(Page):
    DEFAULT_CSS = "GalleryScreen Rows { height: 1fr; }"

    def __init__(self) -> None:
        super().__init__()
        self.table = Rows("", "game", "strategy", "ratio")
        found = [entry.save for entry in entries(GALLERY, "**/*.json") if entry.save]
        self.saves = sorted(
            found,
            key=lambda save: (
                not save.title,
                bool(save.title) and save.strategy != "doubling",
                GAME_NAMES.index(save.game),
                save.strategy,
            ),
        )

    def compose(self) -> ComposeResult:
        self.title_bar.show("Gallery", "enter replays")
        yield from (self.title_bar, self.table, self.status, self.footer())

    def on_mount(self) -> None:
        self.table.fill(
            (
                save.title or "The best attack",
                save.game,
                save.strategy,
                saved_ratio(save.last_score),
            )
            for save in self.saves
        )

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        open_save(self, self.saves[event.cursor_row])
