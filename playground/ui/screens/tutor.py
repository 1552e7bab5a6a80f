"""What every kind of lesson shares: the prediction, the goal, the hints, the idea, the stars."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import DataTable, Input, Static

from playground.common.text import plain
from playground.lessons.facts import Facts, facts_of, fill_in
from playground.lessons.lesson import Lesson, flowed
from playground.lessons.progress import add_progress, progress_path, show_stars, stars_for
from playground.ui.screens.dialogs import Dialog, Notice, Pick, paragraphs
from playground.ui.screens.staged import StagedPage
from playground.ui.widgets.stage import Stage
from playground.ui.widgets.table import Rows
from strategies.errors import PlaygroundError


class Goal(Static):
    DEFAULT_CSS = "Goal { height: auto; max-height: 3; padding: 0 1; color: $text-warning; }"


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


class Tutor(StagedPage[None]):
    """A second base class, beside the screen that takes the student's moves."""

    BINDINGS = [
        Binding("f2", "hint", "hint", tooltip="Read the hints, one more each time"),
        Binding("f3", "solution", "solution", tooltip="See the solution, and give up the stars"),
        Binding("f4", "onward", "next", tooltip="Go on to the next lesson, solved or not"),
        Binding("f5", "reread", show=False, tooltip="Read the set-up again, or the idea"),
    ]
    counts = "moves"  # what par is counted in

    def enrol(self, lesson: Lesson, number: int, onward: Callable[[], None]) -> None:
        self.lesson, self._number, self._onward = lesson, number, onward
        self.goal = Goal(plain(f"Goal: {flowed(lesson.task.goal)}"), markup=False)
        self.stars: int | None = None
        self._hints_read = 0
        self._saw_solution = False
        self._idea = ""

    @property
    def used(self) -> int:
        """How much of par the student has used."""
        raise NotImplementedError

    def on_mount(self) -> None:
        self.app.push_screen(Question(self.lesson), self._predicted)

    def show_title(self) -> None:
        stars = show_stars(self.stars)
        title = f"Lesson {self._number} · {self.lesson.title} {stars}"
        self.title_bar.show(title, f"{self.counts} {self.used}, par {self.lesson.task.par}")

    def is_solved(self) -> bool:
        facts, exact = self._facts()
        # An upper limit on an inexact figure would not be proven by its lower end.
        return self.lesson.task.is_met(facts) and (exact or not self.lesson.task.at_most)

    def on_stage_scored(self, event: Stage.Scored) -> None:
        task = self.lesson.task
        if not (self.stage.scene.score and event.complete and self.used):
            return
        if not self.is_solved():
            if task.so_far and not self.status.has_class("error"):
                self.status.say(fill_in(task.so_far, *self._facts()))
            return
        stars = stars_for(
            self.used <= task.par, self._hints_read == len(task.hints), self._saw_solution
        )
        self._idea = fill_in(flowed(self.lesson.idea), *self._facts())
        if self.stars is None or stars > self.stars:
            self._award(stars)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if self.stars is not None and not event.value.strip():
            self.app.push_screen(Idea(self.stars, self._idea), self._idea_read)

    def action_hint(self) -> None:
        hints = self.lesson.task.hints
        self._hints_read = len(hints) if self.stars else min(len(hints), self._hints_read + 1)
        shown = hints[: self._hints_read]
        text = "\n\n".join(f"{number}. {flowed(hint)}" for number, hint in enumerate(shown, 1))
        if len(shown) == len(hints) - 1:
            text += "\n\n(The last hint gives it away, and costs a star.)"
        self.app.push_screen(Notice(f"Hints: {len(shown)} of {len(hints)}", text))

    def action_solution(self) -> None:
        def confirmed(row: int | None) -> None:
            if row == 1:
                self._saw_solution = True
                lines = "\n".join(f"  {line}" for line in self.lesson.task.solution)
                self.app.push_screen(
                    Notice("A solution", f"From the start, type in turn:\n\n{lines}")
                )

        if self._saw_solution or self.stars is not None:
            confirmed(1)
            return
        rows = [("Keep trying",), ("Show it; this attempt then earns no star",)]
        self.app.push_screen(Pick("See the solution?", ("",), rows), confirmed)

    def action_onward(self) -> None:
        self.dismiss()
        self.app.call_later(self._onward)

    def action_reread(self) -> None:
        if self.stars is None:
            self.app.push_screen(Notice(self.lesson.title, self._briefing()))
        else:
            self.app.push_screen(Idea(self.stars, self._idea), self._idea_read)

    def _idea_read(self, go_on: bool | None) -> None:
        if go_on:
            self.action_onward()

    def _facts(self) -> tuple[Facts, bool]:
        """The numbers of the board as it stands, and whether they are exact."""
        scene = self.stage.scene
        if scene.score is None:
            return {}, False
        score = scene.score.focused(None)
        exact = score.focus.optimum.exact and not score.focus.expected_error
        return facts_of(scene.contest, scene.moves, score), exact

    def _predicted(self, choice: int | None) -> None:
        if choice is not None:
            verdict = "Right" if choice == self.lesson.prediction.answer else "Not quite. It is"
            said = f"{verdict}: {self._answer()}"
            task = f"Now on the board: {flowed(self.lesson.task.goal)}"
            self.app.push_screen(Notice("Your prediction", f"{said}\n\n{task}"))

    def _answer(self) -> str:
        prediction = self.lesson.prediction
        return f"{prediction.options[prediction.answer - 1]}.\n\n{flowed(prediction.because)}"

    def _briefing(self) -> str:
        question = flowed(self.lesson.prediction.question)
        return f"{flowed(self.lesson.setup)}\n\n{question}\n\nThe answer: {self._answer()}"

    def _award(self, stars: int) -> None:
        self.stars = stars
        self.show_title()
        self.status.say(
            f"{show_stars(stars)} Goal met! Enter shows the idea; F4 is the next lesson."
        )
        try:
            add_progress(progress_path(self.library), {self.lesson.id: stars})
        except PlaygroundError as error:
            self.status.say(f"Goal met, but not recorded: {error}", error=True)
