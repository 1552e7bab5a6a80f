"""Switching sides: the person is the strategy."""

from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding

from playground.common.disk import DiskError
from playground.common.moves import to_number
from playground.common.text import number
from playground.defence_boards.window import target_of
from playground.session.defence import Defence
from playground.storage.saves import write_save
from playground.ui.dialogs.basic import Ask
from playground.ui.panels.defence import DefencePanel
from playground.ui.panels.game_view import GameView
from playground.ui.routes import Defend
from playground.ui.screens.page import Page, keys_of


class DefendScreen(Page):
    AUTO_FOCUS = "Input"
    BINDINGS = [
        *keys_of(view=GameView.KEYS, defence=DefencePanel.KEYS),
        Binding("f3", "target", "target", tooltip="Name another target, and start again"),
    ]

    def __init__(self, route: Defend) -> None:
        super().__init__()
        self.route = route
        self.panel = DefencePanel(route.defence, self.threads, self._changed)
        self._path: Path | None = None

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.panel, self.status, self.footer())

    def on_mount(self) -> None:
        self.panel.show()
        if self.route.ask_target and self.panel.board.usual_target:
            self.action_target()

    def help_text(self) -> str:
        return self.panel.help_text()

    def _changed(self) -> None:
        defence, target = self.panel.defence, target_of(self.panel.defence)
        aim = f"target {number(target)}" if target else ""
        self.title_bar.show(f"{defence.contest.game.title} · you are the algorithm", aim)
        if len(self.panel.history) > 1 and defence.actions:
            self._autosave()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "target" or self.panel.board.usual_target is not None

    def action_target(self) -> None:
        board = self.panel.board

        def read(text: str) -> Defence:
            target = to_number(text or board.usual_target)
            return Defence(self.panel.defence.contest, f"{board.opponent}:target={target}")

        def begin(defence: Defence | None) -> None:
            if defence:
                self.panel.go_to(defence)

        about = f"Which ratio will you try to hold? Enter alone takes {board.usual_target}."
        self.app.push_screen(Ask("Your target", about, read), begin)

    def _autosave(self) -> None:
        self._path = self._path or self.library.new_path(self.panel.defence.contest.game.name)
        try:
            for path in filter(None, (self._path, self.route.copy_to)):
                write_save(path, self.panel.defence.to_save())
        except DiskError as error:
            self.status.say(f"Not saved: {error}", error=True)
        if self.panel.defence.done:
            self._path = None  # a finished game keeps its file
