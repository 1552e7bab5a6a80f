"""A board on which scripts give hints, make a move, or play on."""

from collections.abc import Callable
from functools import partial

from textual.binding import Binding

from playground.common.moves import write_moves
from playground.rules.moves import Moves
from playground.scoring.contest import Contest
from playground.scoring.players import adversaries_of, summary_of
from playground.session.session import Script, Session, better_moves
from playground.ui.screens.dialogs import Pick
from playground.ui.screens.moving import MovingPage
from playground.ui.widgets.status import Task

SCRIPT_PAUSE = 0.7


class ScriptedPage(MovingPage):
    BINDINGS = [
        Binding("f2", "hint", "hint", tooltip="Get a hint; again for a move"),
        Binding("f4", "script_move", "script", tooltip="Let the script make the next move"),
        Binding("f5", "script_on", "auto", tooltip="Choose a script to play on, or stop it"),
    ]

    def __init__(self, session: Session, script: str | None) -> None:
        super().__init__(session)
        self.script = Script(session.contest, script or "rungs")
        self._playing_on = script is not None
        self._thinking: Task | None = None
        self._hinted = False

    def on_mount(self) -> None:
        self.set_interval(SCRIPT_PAUSE, self._play_on)

    def changed(self, animate: bool = True) -> None:
        if self._thinking:
            self._thinking.cancel()
        self._hinted = False
        super().changed(animate)

    def action_back(self) -> None:
        if self._playing_on:
            self._stop_script()
        else:
            super().action_back()

    def action_hint(self) -> None:
        contest = self.session.contest
        self._hinted = not self._hinted
        if self._hinted:
            self.status.say(f"{contest.game.hint(contest.strategy, contest.settings)} F2: a move.")
        else:
            self._think(better_moves, self._suggest)

    def action_script_move(self) -> None:
        self._ask_script(1)

    def action_script_on(self) -> None:
        if self._playing_on:
            self._stop_script()
            return
        scripts = adversaries_of(self.session.contest.game)
        rows = [(name, summary_of(kind)) for name, kind in scripts.items()]

        def start(row: int | None) -> None:
            if row is not None:
                self.script, self._playing_on = Script(self.session.contest, rows[row][0]), True
                self.status.say("")
                self._play_on()

        self.app.push_screen(Pick("Who plays on?", ("script", ""), rows), start)

    def _play_on(self) -> None:
        if not (self._playing_on and self.is_current) or self.status.busy:
            return
        if self.status.has_class("error"):
            self._playing_on = False
            return
        # A long construction gathers pace, so that its hundreds of moves are still worth watching.
        self._ask_script(max(1, len(self.session.moves) // 8))

    def _stop_script(self) -> None:
        self._playing_on = False
        if self._thinking:
            self._thinking.cancel()
        self.status.say("The script has stopped. Your move.")

    def _ask_script(self, count: int) -> None:
        if not self.session.moves:
            self.attempt(lambda: self.session.apply_wishes(self.script.adversary), animate=False)
        self._think(partial(self.script.next_moves, count=count), self._script_moved)

    def _think(
        self, find: Callable[[Contest, Moves], Moves], then: Callable[[Moves], None]
    ) -> None:
        if self._thinking:
            self._thinking.cancel()
        contest, moves = self.session.contest, self.session.moves

        def think(task: Task) -> None:
            made = find(contest, moves)
            task.deliver(lambda: then(made))

        self._thinking = self.status.start(think)

    def _script_moved(self, moves: Moves) -> None:
        if not moves:
            self._playing_on = False
            self.status.say(f"{self.script.name} has no more moves. Yours.")
        elif not self.attempt(lambda: self.add(moves, self.script.name)):
            self._playing_on = False

    def _suggest(self, moves: Moves) -> None:
        self.entry.fill(write_moves(moves))
        self.status.say(
            "Try this: enter plays it."
            if moves
            else "No better move comes to mind. ^l starts afresh."
        )
