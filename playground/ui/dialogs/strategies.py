"""All the strategies side by side on one input, and the choice of which to face."""

from functools import partial

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import DataTable, Static

from playground.common.text import ratio, unknown
from playground.rules.moves import Moves
from playground.scoring.contest import Contest
from playground.scoring.players import parameters_of, summary_of
from playground.ui.dialogs.basic import Ask, Dialog
from playground.ui.threads import Threads, Work
from playground.ui.widgets.status import Status
from playground.ui.widgets.table import Rows
from strategies.errors import BadInput, Forfeit


class StrategyChooser(Dialog[Contest]):
    BINDINGS = [Binding("b", "tune", "base")]

    def __init__(self, contest: Contest, moves: Moves, guest: bool) -> None:
        super().__init__()
        self.contest, self.moves, self.guest = contest, moves, guest
        self.names = list(dict.fromkeys([*contest.game.strategies, contest.strategy_name]))
        self.cells: dict[str, tuple[str, ...]] = dict.fromkeys(
            self.names, ("…" if moves else "",) * 4
        )
        self.table = Rows("strategy", "expected cost", "ratio", "bound", "claim")
        self.summary, self.status = Static(markup=False), Status()
        self.threads = Threads(self, self.status)

    def compose(self) -> ComposeResult:
        with self.frame("Strategies on this input", "enter face it · b set its base · esc close"):
            yield from (self.table, self.summary, self.status)

    def on_mount(self) -> None:
        self._fill()
        self.table.move_cursor(row=self.names.index(self.contest.strategy_name))
        self.threads.start(self._compare)

    def on_unmount(self) -> None:
        self.threads.cancel_all()

    def on_data_table_row_highlighted(self) -> None:
        kind = self.contest.game.strategies.get(self._under_cursor.partition(":")[0])
        self.summary.update("\n" + (summary_of(kind) if kind else "Your own strategy."))

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        event.stop()
        try:
            self.dismiss(self._against(self._under_cursor))
        except (BadInput, Forfeit) as error:
            self.status.say(str(error), error=True)

    def action_tune(self) -> None:
        name = self._under_cursor.partition(":")[0]
        kind = self.contest.game.strategies.get(name)
        text = f"{name}:base=" if kind and "base" in parameters_of(kind) else self._under_cursor

        def chosen(contest: Contest | None) -> None:
            if contest:
                self.dismiss(contest)

        about = "Write NAME, or NAME:base=3. A small base wastes rungs; a large one overshoots."
        self.app.push_screen(Ask("Strategy", about, self._against, text), chosen)

    @property
    def _under_cursor(self) -> str:
        return self.names[self.table.cursor_row]

    def _against(self, spec: str) -> Contest:
        if spec == self.contest.strategy_name:
            return self.contest
        if self.guest and (name := spec.partition(":")[0]) not in self.contest.game.strategies:
            raise unknown("strategy", name, self.contest.game.strategies)
        return self.contest.against(spec)

    def _compare(self, work: Work) -> None:
        for name in self.names:
            try:
                cells = self._cells(self._against(name))
            except (BadInput, Forfeit):
                cells = ("cannot play this", "", "", "")
            work.deliver(partial(self._land, name, cells))

    def _cells(self, contest: Contest) -> tuple[str, ...]:
        score = contest.score(self.moves) if self.moves else None
        known = score or contest.strategy
        figures = (score.worst.show_expected_cost(), score.show_ratio()) if score else ("", "")
        bound = ratio(known.bound) if known.bound else "none"
        return (*figures, bound, ratio(known.claim) if known.claim else "")

    def _land(self, name: str, cells: tuple[str, ...]) -> None:
        self.cells[name] = cells
        self._fill()

    def _fill(self) -> None:
        self.table.fill((name, *cells) for name, cells in self.cells.items())
