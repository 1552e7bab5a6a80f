"""A script beside the player, which gives hints, makes a move, or plays on."""

from collections.abc import Callable
from functools import partial

from textual.binding import Binding
from textual.widget import Widget

from playground.common.moves import write_moves
from playground.rules.moves import Moves
from playground.scoring.contest import Contest
from playground.scoring.players import adversaries_of, summary_of
from playground.session.session import AIMING_SCRIPT, Script, better_moves
from playground.ui.dialogs.basic import Pick
from playground.ui.panels.moves import MovePanel
from playground.ui.threads import Work

SCRIPT_PAUSE = 0.7


class ScriptPlayer(Widget):
    """It has keys and a clock, and nothing to show."""

    DEFAULT_CSS = "ScriptPlayer { display: none; }"
    KEYS = [
        Binding("f2", "hint", "hint", tooltip="Get a hint; again for a move"),
        Binding("f4", "script_move", "script", tooltip="Let the script make the next move"),
        Binding("f5", "script_on", "auto", tooltip="Choose a script to play on, or stop it"),
    ]

    def __init__(self, panel: MovePanel, script: str | None) -> None:
        super().__init__(id="script")
        self.panel, self.session = panel, panel.session
        self.status, self.threads = panel.status, panel.view.threads
        self.script = Script(self.session.contest, script or AIMING_SCRIPT)
        self.playing_on = script is not None
        self._thinking: Work | None = None
        self._hinted = False

    def on_mount(self) -> None:
        self.set_interval(SCRIPT_PAUSE, self._play_on)

    def start_over(self) -> None:
        """The game has changed, so what it was working out no longer holds."""
        self._stop_thinking()
        self._hinted = False

    def action_hint(self) -> None:
        contest = self.session.contest
        self._hinted = not self._hinted
        if self._hinted:
            self.status.say(f"{contest.game.hint(contest.strategy, contest.settings)} F2: a move.")
        else:
            self._think(better_moves, partial(self._suggest, self.panel.prompt.field.value))

    def action_script_move(self) -> None:
        self._ask_script(1)

    def action_script_on(self) -> None:
        if self.playing_on:
            self.stop()
            return
        scripts = adversaries_of(self.session.contest.game)
        rows = [(name, summary_of(kind)) for name, kind in scripts.items()]

        def start(row: int | None) -> None:
            if row is not None:
                self.script, self.playing_on = Script(self.session.contest, rows[row][0]), True
                self.status.say("")
                self._play_on()

        self.app.push_screen(Pick("Who plays on?", ("script", ""), rows), start)

    def _play_on(self) -> None:
        if not (self.playing_on and self.screen.is_current) or self.threads.busy:
            return
        if self.status.shows_error:
            self.playing_on = False
            return
        # A long construction gathers pace, so that its hundreds of moves are still worth watching.
        self._ask_script(max(1, len(self.session.moves) // 8))

    def stop(self) -> None:
        self.playing_on = False
        self._stop_thinking()
        self.status.say("The script has stopped. Your move.")

    def _ask_script(self, count: int) -> None:
        if not self.session.moves:
            self.panel.attempt(
                lambda: self.session.apply_wishes(self.script.adversary), animate=False
            )
        self._think(partial(self.script.next_moves, count=count), self._script_moved)

    def _think(
        self, find: Callable[[Contest, Moves], Moves], then: Callable[[Moves], None]
    ) -> None:
        self._stop_thinking()
        contest, moves = self.session.contest, self.session.moves

        def think(work: Work) -> None:
            made = find(contest, moves)
            work.deliver(lambda: then(made))

        self._thinking = self.threads.start(think, None if self.playing_on else "awaited")

    def _stop_thinking(self) -> None:
        if self._thinking:
            self._thinking.cancel()

    def _script_moved(self, moves: Moves) -> None:
        if not moves:
            self.playing_on = False
            self.status.say(f"{self.script.name} has no more moves. Yours.")
        elif not self.panel.attempt(lambda: self.panel.add(moves, self.script.name)):
            self.playing_on = False

    def _suggest(self, line_before: str, moves: Moves) -> None:
        typed_since = self.panel.prompt.field.value != line_before
        if not typed_since:
            self.panel.prompt.field.set_aside()
            self.panel.prompt.fill(write_moves(moves))
        if not moves:
            self.status.say("No better move comes to mind. ^l starts afresh.")
        elif typed_since:
            self.status.say(f"Try {write_moves(moves)}")
        else:
            self.status.say("Try this: enter plays it.")
