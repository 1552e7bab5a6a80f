"""The list of lessons."""

from textual.app import ComposeResult
from textual.widgets import DataTable

from playground.lessons.lesson import Lesson, course
from playground.lessons.progress import MOST_STARS, progress_path, show_stars, stars_in
from playground.ui.routes import Learn
from playground.ui.screens.page import Page
from playground.ui.widgets.table import Rows
from strategies.errors import BadInput


class CourseScreen(Page):
    DEFAULT_CSS = "CourseScreen Rows { height: 1fr; }"

    def __init__(self, first: Lesson | None = None) -> None:
        super().__init__()
        self.lessons = course()
        if first and first not in self.lessons:
            self.lessons.append(first)
        self._first = first
        self.table = Rows("", "lesson", "game", "stars")

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.table, self.status, self.footer())

    def on_mount(self) -> None:
        stars = self._list()
        unseen = (index for index, lesson in enumerate(self.lessons) if lesson.id not in stars)
        self.table.move_cursor(row=next(unseen, 0))
        if self._first:
            self._begin(self.lessons.index(self._first))

    def on_screen_resume(self) -> None:
        self._list()

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        self._begin(event.cursor_row)

    def help_text(self) -> str:
        return (
            "Take the lessons in any order, as often as you like. A lesson has three stars: for "
            "the goal, for par, and for doing without the last hint. After a look at the solution "
            "an attempt earns none. `doubling learn --export FILE` takes your stars elsewhere."
        )

    def _begin(self, index: int) -> None:
        if index == len(self.lessons):
            self.status.say(
                "That was the last lesson. The games themselves are on the home screen."
            )
            return
        self.table.move_cursor(row=index)
        self.open(Learn(self.lessons[index], index + 1, lambda: self._begin(index + 1)))

    def _list(self) -> dict[str, int]:
        try:
            stars = stars_in(progress_path(self.library))
        except BadInput as error:
            stars = {}
            self.status.say(str(error), error=True)
        self.table.fill(
            (f"{number:>2}", lesson.title, lesson.task.game, show_stars(stars.get(lesson.id)))
            for number, lesson in enumerate(self.lessons, 1)
        )
        earned = sum(stars.get(lesson.id, 0) for lesson in self.lessons)
        self.title_bar.show("The course", f"★ {earned} of {MOST_STARS * len(self.lessons)}")
        return stars
