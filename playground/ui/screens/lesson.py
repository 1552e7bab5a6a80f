"""The three kinds of lesson, each on a real board."""

from collections import Counter
from collections.abc import Callable

from textual.app import ComposeResult
from textual.widgets import Input

from adversaries.adversary import base_of
from playground.attack import attack
from playground.common.moves import to_number
from playground.lessons.lesson import Lesson
from playground.rules.moves import Moves
from playground.scoring.cache import ScoreCache
from playground.scoring.contest import Contest
from playground.session.session import Session
from playground.ui.screens.defend import DefendingPage, new_defence
from playground.ui.screens.moving import MovingPage
from playground.ui.screens.tutor import Tutor
from playground.ui.widgets.bars import Entry
from playground.ui.widgets.status import Task
from strategies.errors import BadInput


class AttackLesson(MovingPage, Tutor):
    def __init__(self, lesson: Lesson) -> None:
        super().__init__(Session(lesson.task.contest(), lesson.task.first_moves))

    @property
    def used(self) -> int:
        """The moves on the board that the lesson did not put there."""
        return (Counter(self.session.moves) - Counter(self.lesson.task.first_moves)).total()

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.goal, self.stage, self.entry, self.status, self.footer())

    def on_mount(self) -> None:
        self.changed(animate=False)

    def action_clear(self) -> None:
        """Back to the lesson's own opening, and its own draw."""
        self.session.switch_to(self.lesson.task.contest())
        self.attempt(lambda: self.session.rewrite(self.lesson.task.first_moves), animate=False)

    def changed(self, animate: bool = True) -> None:
        super().changed(animate)
        self.show_title()


class DefendLesson(DefendingPage, Tutor):
    counts = "tries"

    def __init__(self, lesson: Lesson) -> None:
        super().__init__(new_defence(lesson.task.contest(), lesson.task.adversary))
        self._games_ended = 0

    @property
    def used(self) -> int:
        return self._games_ended

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.goal, self.defence_view, self.advice, self.stage)
        yield from (self.entry, self.status, self.footer())

    def on_mount(self) -> None:
        self.changed()

    def play(self, line: str) -> bool:
        played = super().play(line)
        if played and self.defence.fixed:
            # A sequence meets its worst case, which is not the lesson's adversary.
            self.action_undo()
            self.status.say("In a lesson, play one move at a time.", error=True)
            return False
        self._games_ended += played and self.defence.done
        self.show_title()
        return played

    def changed(self) -> None:
        super().changed()
        self.show_title()


class TuneLesson(Tutor):
    AUTO_FOCUS = "Input"
    counts = "tries"

    def __init__(self, lesson: Lesson) -> None:
        super().__init__(ScoreCache(lesson.task.contest()), playable=False)
        self.entry = Entry("Base")
        self._tries = 0
        self._attack: Task | None = None

    @property
    def used(self) -> int:
        return self._tries

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.goal, self.stage, self.entry, self.status, self.footer())

    def on_mount(self) -> None:
        self._face(self.lesson.task.contest())

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if not event.value.strip():
            return
        contest = self.stage.scene.contest
        try:
            name = contest.strategy_name.partition(":")[0]
            contest = contest.against(f"{name}:base={to_number(event.value)}")
        except BadInput as error:
            self.status.say(str(error), error=True)
            return
        self._tries += 1
        self.entry.fill("")
        self._face(contest)

    def _face(self, contest: Contest) -> None:
        task = self.lesson.task

        def find(work: Task) -> None:
            moves: Moves = task.first_moves or attack(contest, task.adversary).moves
            work.deliver(lambda: self.stage.show(ScoreCache(contest), moves))

        if self._attack:
            self._attack.cancel()
        self._attack = self.status.start(find)
        self.status.say("")
        self.entry.ask("Base", f"now {base_of(contest.strategy):g}; type another")
        self.show_title()


def lesson_screen(lesson: Lesson, number: int, onward: Callable[[], None]) -> Tutor:
    kinds: dict[str, Callable[[Lesson], Tutor]] = {
        "attack": AttackLesson,
        "defend": DefendLesson,
        "tune": TuneLesson,
    }
    screen = kinds[lesson.task.kind](lesson)
    screen.enrol(lesson, number, onward)
    return screen


def check_playable(lesson: Lesson) -> None:
    if lesson.task.kind == "defend":
        new_defence(lesson.task.contest(), lesson.task.adversary)
