"""Editing or deleting an earlier move."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import DataTable

from adversaries import Move
from playground.common.moves import parse_moves, write_moves
from playground.common.text import plain
from playground.session.session import Session
from playground.ui.dialogs.basic import Ask, Dialog
from playground.ui.widgets.field import as_moves
from playground.ui.widgets.status import Status
from playground.ui.widgets.table import Rows
from strategies.errors import BadInput

MOST_ROWS = 1000


class MoveEditor(Dialog[list[Move]]):
    """Returns the whole input after one legal change."""

    BINDINGS = [Binding("delete,backspace,d", "delete", "delete")]

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.contest, self.moves = session.contest, session.moves
        self.scores = session.cache.known(session.moves)
        self.indices = range(len(self.moves))[-MOST_ROWS:]
        self.table, self.status = Rows("move", "", "ratio after it"), Status()

    def compose(self) -> ComposeResult:
        with self.frame("Moves", "enter edit · d delete · esc close"):
            yield self.table
            yield self.status

    def on_mount(self) -> None:
        self.table.fill(map(self._row, self.indices))
        self.table.move_cursor(row=len(self.indices) - 1)

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        index = self.indices[event.cursor_row]

        def read(text: str) -> list[Move]:
            if not text:
                return self._without(index)
            moves = [*self.moves[:index], *parse_moves(text), *self.moves[index + 1 :]]
            self.contest.positions(moves)
            return moves

        def edited(moves: list[Move] | None) -> None:
            if moves is not None:
                self.dismiss(moves)

        about = "The later moves stay. Leave this empty to delete the move."
        text = write_moves([self.moves[index]])
        ask = Ask(f"Move {index + 1}", about, read, text)
        ask.prompt.field.split = lambda text: as_moves(text, self.contest.move_form.fields)
        self.app.push_screen(ask, edited)

    def action_delete(self) -> None:
        try:
            self.dismiss(self._without(self.indices[self.table.cursor_row]))
        except BadInput as error:
            self.status.say(str(error), error=True)

    def _without(self, index: int) -> list[Move]:
        moves = self.contest.game.inputs.without(self.moves, index, self.contest.settings)
        self.contest.positions(moves)
        return moves

    def _row(self, index: int) -> tuple[str, str, str]:
        score = self.scores.get(index + 1)
        shown = score.focus.show_ratio(score.bound) if score else ""
        return str(index + 1), plain(write_moves([self.moves[index]]), 36), shown
