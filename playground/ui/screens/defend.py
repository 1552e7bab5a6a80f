"""Switching sides: the person is the strategy."""

from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input, Static

from playground.common.disk import DiskError
from playground.common.moves import to_number
from playground.common.text import number
from playground.defence_boards import new_defence_board
from playground.defence_boards.window import target_of
from playground.scoring.cache import ScoreCache
from playground.scoring.contest import Contest
from playground.session.defence import Defence
from playground.storage.saves import write_save
from playground.ui.screens.dialogs import Ask
from playground.ui.screens.staged import StagedPage
from playground.ui.widgets.bars import Entry
from playground.ui.widgets.defence_view import DefenceView
from playground.ui.widgets.stage import Stage
from strategies.errors import PlaygroundError


def new_defence(contest: Contest, adversary: str | None = None) -> Defence:
    desk = new_defence_board(contest.game.name)
    usual = f"{desk.opponent}:target={desk.usual_target}" if desk.usual_target else desk.opponent
    return Defence(contest, adversary or usual)


class DefendingPage(StagedPage[None]):
    """The desk while the input is hidden; then the board, with the input laid open."""

    AUTO_FOCUS = "Input"
    DEFAULT_CSS = "DefendingPage #advice { height: 2; padding: 0 1; }"
    BINDINGS = [
        Binding("ctrl+z", "undo", "undo", tooltip="Undo"),
        Binding("ctrl+l", "restart", "again", tooltip="Start again"),
    ]

    def __init__(self, defence: Defence) -> None:
        super().__init__(ScoreCache(defence.contest), playable=False)
        self.desk = new_defence_board(defence.contest.game.name)
        self.history = [self.desk.settled(defence)]
        self.defence_view = DefenceView(self.desk, self.defence)
        self.advice = Static(markup=False, id="advice")
        self.entry = Entry(self.desk.prompt)

    @property
    def defence(self) -> Defence:
        return self.history[-1]

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if self.defence.done and not event.value.strip():
            self.stage.board.skip()
        elif self.play(event.value.strip() or self.desk.suggestion(self.defence)):
            self.entry.fill("")

    def on_defence_view_clicked(self, event: DefenceView.Clicked) -> None:
        self.play(event.line)

    def on_stage_scored(self, event: Stage.Scored) -> None:
        if self.defence.done and not self.status.said:
            self.status.say(self.desk.closing(self.defence, event.score.show_ratio()))

    def play(self, line: str) -> bool:
        """A line typed after the end begins a new game."""
        try:
            before = self._opening() if self.defence.done else self.defence
            self.history.append(self.desk.settled(self.desk.answer(line, before)))
        except PlaygroundError as error:
            self.status.say(str(error), error=True)
            return False
        self.changed()
        return True

    def changed(self) -> None:
        defence = self.defence_view.defence = self.defence
        self.status.say("")
        self.stage.display = defence.done
        self.defence_view.display = self.advice.display = not defence.done
        if defence.done:
            contest, moves = defence.outcome()
            self.stage.show(ScoreCache(contest), moves)
            self.entry.ask(self.desk.prompt, "^z takes your last move back; ^l starts again")
        else:
            self.stage.show(ScoreCache(defence.contest), ())
            self.defence_view.redraw()
            self.advice.update(self.desk.advice(defence))
            self.entry.ask(
                self.desk.prompt, f"{self.desk.suggestion(defence)}   (enter plays this)"
            )

    def action_undo(self) -> None:
        if len(self.history) > 1:
            self.history.pop()
            self.changed()

    def action_restart(self) -> None:
        self.history.append(self._opening())
        self.changed()

    def help_text(self) -> str:
        return self.desk.rules

    def _opening(self) -> Defence:
        last = next(defence for defence in reversed(self.history) if not defence.fixed)
        return self.desk.settled(Defence(last.contest, last.adversary))


class DefendScreen(DefendingPage):
    BINDINGS = [Binding("f3", "target", "target", tooltip="Name another target, and start again")]

    def __init__(
        self, defence: Defence, ask_target: bool = False, copy_to: Path | None = None
    ) -> None:
        super().__init__(defence)
        self._ask_target, self._copy_to = ask_target, copy_to
        self._path: Path | None = None

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.defence_view, self.advice, self.stage)
        yield from (self.entry, self.status, self.footer())

    def on_mount(self) -> None:
        self.changed()
        if self._ask_target and self.desk.usual_target:
            self.action_target()

    def changed(self) -> None:
        super().changed()
        defence, target = self.defence, target_of(self.defence)
        aim = f"target {number(target)}" if target else ""
        self.title_bar.show(f"{defence.contest.game.title} · you are the algorithm", aim)
        if len(self.history) > 1 and defence.actions:
            self._autosave()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "target" or self.desk.usual_target is not None

    def action_target(self) -> None:
        def read(text: str) -> Defence:
            target = to_number(text or self.desk.usual_target)
            return Defence(self.defence.contest, f"{self.desk.opponent}:target={target}")

        def begin(defence: Defence | None) -> None:
            if defence:
                self.history.append(defence)
                self.changed()

        about = f"Which ratio will you try to hold? Enter alone takes {self.desk.usual_target}."
        self.app.push_screen(Ask("Your target", about, read), begin)

    def _autosave(self) -> None:
        self._path = self._path or self.library.new_path(self.defence.contest.game.name)
        try:
            for path in filter(None, (self._path, self._copy_to)):
                write_save(path, self.defence.to_save())
        except DiskError as error:
            self.status.say(f"Not saved: {error}", error=True)
        if self.defence.done:
            self._path = None  # a finished game keeps its file
