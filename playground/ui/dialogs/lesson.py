"""A lesson's prediction, and its idea."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import DataTable, Static

from playground.lessons.lesson import Lesson, flowed
from playground.lessons.progress import show_stars
from playground.ui.dialogs.basic import Dialog, paragraphs
from playground.ui.widgets.table import Rows


class Question(Dialog[int]):
    AUTO_FOCUS = "Rows"

    def __init__(self, lesson: Lesson) -> None:
        super().__init__()
        self.lesson = lesson
        self.table = Rows("your prediction")

    def compose(self) -> ComposeResult:
        text = f"{flowed(self.lesson.setup)}\n\n{flowed(self.lesson.prediction.question)}\n"
        with self.frame(self.lesson.title, "↑↓ enter choose · esc skip"), VerticalScroll():
            yield Static(paragraphs(text), markup=False)
            yield self.table

    def on_mount(self) -> None:
        self.table.fill((option,) for option in self.lesson.prediction.options)

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        event.stop()
        self.dismiss(event.cursor_row + 1)


class Idea(Dialog[bool]):
    BINDINGS = [Binding("enter,f4", "dismiss(True)", "next")]

    def __init__(self, stars: int, text: str) -> None:
        super().__init__()
        self._title, self.text = f"The idea {show_stars(stars)}", paragraphs(text)

    def compose(self) -> ComposeResult:
        with self.frame(self._title, "enter next lesson · esc back to the board"), VerticalScroll():
            yield Static(self.text, markup=False)
