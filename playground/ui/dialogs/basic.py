"""Small windows over a screen: something to read, a line to type, a row to pick."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.binding import Binding
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import DataTable, Input, Static

from playground.common.text import plain
from playground.ui.widgets.bars import Prompt
from playground.ui.widgets.picture import styles_beside
from playground.ui.widgets.status import Status
from playground.ui.widgets.table import Rows
from strategies.errors import PlaygroundError

Result = TypeVar("Result")


def paragraphs(text: str) -> str:
    return "\n".join(map(plain, text.split("\n")))


class Dialog(ModalScreen[Result]):
    DEFAULT_CSS = styles_beside(__file__)
    SCOPED_CSS = False
    BINDINGS = [Binding("escape", "dismiss", "close")]

    def dismiss(self, result: Result | None = None) -> AwaitComplete:
        """Textual's closes whichever screen is on top, even when this one has gone."""
        return super().dismiss(result) if self.is_active else AwaitComplete()

    def frame(self, title: str, keys: str) -> Vertical:
        box = Vertical(classes="dialog")
        box.border_title, box.border_subtitle = Content(plain(title)), keys
        return box


class Notice(Dialog[None]):
    BINDINGS = [Binding("enter,f1", "dismiss", "close")]

    def __init__(self, title: str, text: str) -> None:
        super().__init__()
        self._title, self.text = title, paragraphs(text)

    def compose(self) -> ComposeResult:
        with self.frame(self._title, "↑↓ scroll · enter close"), VerticalScroll():
            yield Static(self.text, markup=False)


class Ask(Dialog[Result]):
    """`read` turns the text into the result; if it raises, the cause is shown and the text kept."""

    def __init__(
        self, title: str, about: str, read: Callable[[str], Result], text: str = ""
    ) -> None:
        super().__init__()
        self._title, self._about, self._read = title, paragraphs(about), read
        self.prompt, self.status = Prompt(), Status()
        self._text = text

    def compose(self) -> ComposeResult:
        with self.frame(self._title, "enter accept · esc cancel"):
            yield Static(self._about, markup=False)
            yield self.prompt
            yield self.status

    def on_mount(self) -> None:
        self.prompt.fill(self._text)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        try:
            self.dismiss(self._read(event.value.strip()))
        except PlaygroundError as error:
            self.status.say(str(error), error=True)
            self.prompt.refuse()


class Pick(Dialog[int]):
    def __init__(self, title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        super().__init__()
        self._title, self._rows = title, rows
        self.table = Rows(*header)

    def compose(self) -> ComposeResult:
        with self.frame(self._title, "enter choose · esc cancel"):
            yield self.table

    def on_mount(self) -> None:
        self.table.fill(self._rows)

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        event.stop()
        self.dismiss(event.cursor_row)
