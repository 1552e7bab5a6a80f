"""A board that takes moves: typed, clicked, undone and edited."""

from collections.abc import Callable, Sequence

from textual.binding import Binding
from textual.widgets import Input

from adversaries import Move
from playground.common.moves import parse_moves, to_move
from playground.rules.moves import BadMove
from playground.session.session import Session
from playground.storage.saves import YOU
from playground.ui.screens.staged import StagedPage
from playground.ui.widgets.bars import Entry
from playground.ui.widgets.board_view import BoardView
from strategies.errors import BadInput, PlaygroundError


class MovingPage(StagedPage[None]):
    AUTO_FOCUS = "Input"
    BINDINGS = [
        Binding("ctrl+z", "undo", "undo", tooltip="Undo"),
        Binding("ctrl+y", "redo", show=False, tooltip="Redo"),
        Binding("f6", "edit", show=False, tooltip="Edit or delete an earlier move"),
        Binding("ctrl+l", "clear", show=False, tooltip="Clear the board"),
        Binding("ctrl+r", "draw_again", show=False, tooltip="Draw the strategy's coins again"),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__(session.cache, playable=True)
        self.session = session
        self.entry = Entry()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        text = event.value.strip()
        if not text and self.session.moves:
            self.stage.board.skip()
            if not self.stage.scene.score and not self.status.busy:
                self.status.say("")
                self.changed(animate=False)
        elif self.attempt(lambda: self.add(parse_moves(text or self.example))):
            self.entry.fill("")

    def on_board_view_move_clicked(self, event: BoardView.MoveClicked) -> None:
        self.attempt(lambda: self.add([to_move(event.move)]))

    @property
    def example(self) -> str:
        return self.session.contest.move_form.example

    def add(self, moves: Sequence[Move], author: str = YOU) -> None:
        try:
            self.session.rewrite([*self.session.moves, *moves], author)
        except BadMove as error:
            raise (BadInput(error.cause) if len(moves) == 1 else error) from None

    def attempt(self, change: Callable[[], object], animate: bool = True) -> bool:
        """Make a change and show it, or say in place why it cannot be made."""
        try:
            change()
        except PlaygroundError as error:
            self.status.say(str(error), error=True)
            return False
        self.status.say("")
        self.changed(animate)
        return True

    def changed(self, animate: bool = True) -> None:
        session = self.session
        name = session.contest.move_form.name
        invitation = f"{self.example}   (enter plays this; or type your own)"
        self.entry.ask(name.capitalize(), "" if session.moves else invitation)
        self.stage.show(session.cache, session.moves, session.labels, animate)

    def cancelled(self) -> None:
        self.status.say("Cancelled. Enter works it out again; esc goes back.")

    def action_undo(self) -> None:
        self._step(self.session.match.undo, "There is nothing to undo.")

    def action_redo(self) -> None:
        self._step(self.session.match.redo, "There is nothing to redo.")

    def action_clear(self) -> None:
        if self.session.moves and self.attempt(lambda: self.session.rewrite(())):
            self.status.say("Cleared; ^z brings it back.")

    def action_draw_again(self) -> None:
        score = self.stage.scene.score
        if not (self.session.contest.strategy.randomized or (score and score.randomized)):
            self.status.say("This strategy tosses no coins.")
        elif self.attempt(self.session.draw_again):
            self.status.say(f"A new draw, seed {self.session.contest.seed}.")

    def action_edit(self) -> None:
        from playground.ui.screens.editor import MoveEditor

        if not self.session.moves:
            self.status.say("There is no move to edit yet.")
            return
        self.app.push_screen(MoveEditor(self.session), self._edited)

    def _edited(self, moves: Sequence[Move] | None) -> None:
        if moves is not None:
            self.attempt(lambda: self.session.rewrite(moves))

    def _step(self, step: Callable[[], bool], otherwise: str) -> None:
        def change() -> None:
            if not step():
                raise BadInput(otherwise)

        self.attempt(change, animate=False)
