"""Playing the adversary."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding

from playground.contest import Contest, Moves
from playground.files.disk import DiskError
from playground.files.saves import write_save
from playground.games.settings import parse_settings, write_setting
from playground.moves import write_moves
from playground.players import adversaries_of, summary_of
from playground.sitting import Script, Sitting
from playground.text import counted
from playground.ui.screens.dialogs import Ask, Pick
from playground.ui.screens.moving import MovingPage
from playground.ui.screens.staged import headline
from playground.ui.widgets.stage import Stage
from playground.ui.widgets.status import Task

SCRIPT_PAUSE = 0.7


class PlayScreen(MovingPage):
    BINDINGS = [
        Binding("f2", "hint", "hint", tooltip="Get a hint; again for a move"),
        Binding(
            "f3", "strategy", "strategy", tooltip="Compare strategies; change one, or its base"
        ),
        Binding("f4", "script_move", "script", tooltip="Let the script make the next move"),
        Binding("f5", "script_on", "auto", tooltip="Choose a script to play on, or stop it"),
        Binding("f7", "settings", show=False, tooltip="Change the game's settings"),
        Binding("f8", "records", show=False, tooltip="See the records"),
        Binding("f9", "watch", show=False, tooltip="Watch this game from the start"),
        Binding("ctrl+s", "save", "save", tooltip="Save a copy under a name"),
    ]

    def __init__(
        self, start: Contest | Sitting, script: str | None = None, copy_to: Path | None = None
    ) -> None:
        super().__init__(start if isinstance(start, Sitting) else Sitting(start))
        self.script = Script(self.sitting.contest, script or "rungs")
        self._playing_on = script is not None
        self._thinking: Task | None = None
        self._copy_to = copy_to
        self.opening_remark = ""
        self._hinted = False
        self._claim_broken = False

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.stage, self.entry, self.status, self.footer())

    def on_mount(self) -> None:
        self._show(animate=False)
        self.status.say(self.opening_remark)
        self.set_interval(SCRIPT_PAUSE, self._play_on)

    def changed(self, animate: bool = True) -> None:
        if self._thinking:
            self._thinking.cancel()
        self._show(animate)
        self._autosave()

    def on_stage_scored(self, event: Stage.Scored) -> None:
        self._autosave()
        if not event.complete or not (scores := self.sitting.book.known(self.sitting.moves)):
            return
        contest, score = self.sitting.contest, event.score
        best = max(scores, key=lambda count: scores[count].ratio.low)
        with suppress(DiskError):  # the autosave has said so
            if self.library.offer_record(self.sitting.to_save(best)) and scores[best].ratio.low > 1:
                self._remark(f"★ A new record against {contest.strategy_name}!")
        if score.verdict == "claim-broken" and not self._claim_broken and contest.built_in:
            self._claim_broken = True
            self.status.say(f"★ {contest.game.why_claim_fails(contest.strategy)}")
        self._remark(score.note or ("^r draws the coins again." if score.randomized else ""))

    def action_back(self) -> None:
        if self._playing_on:
            self._stop_script()
        else:
            super().action_back()

    def action_hint(self) -> None:
        contest = self.sitting.contest
        self._hinted = not self._hinted
        if self._hinted:
            self.status.say(f"{contest.game.hint(contest.strategy, contest.settings)} F2: a move.")
        else:
            self._ask_script(Script(contest, "rungs"), 1, self._suggest)

    def action_script_move(self) -> None:
        self._ask_script(self.script, 1, self._script_moved)

    def action_script_on(self) -> None:
        if self._playing_on:
            self._stop_script()
            return
        scripts = adversaries_of(self.sitting.contest.game)
        rows = [(name, summary_of(kind)) for name, kind in scripts.items()]

        def start(row: int | None) -> None:
            if row is not None:
                self.script, self._playing_on = Script(self.sitting.contest, rows[row][0]), True
                self.status.say("")
                self._play_on()

        self.app.push_screen(Pick("Who plays on?", ("script", ""), rows), start)

    def action_strategy(self) -> None:
        from playground.ui.screens.strategies import StrategyChooser

        chooser = StrategyChooser(self.sitting.contest, self.sitting.moves, self.guest)
        self.app.push_screen(chooser, self._face)

    def action_settings(self) -> None:
        contest = self.sitting.contest

        def read(text: str) -> Contest:
            unset = dict.fromkeys(contest.settings)
            changed = contest.with_settings(unset | parse_settings(text.split()))
            changed.positions(self.sitting.moves)
            return changed

        about = "\n".join(f"{setting.name}: {setting.help}" for setting in contest.game.settings)
        now = " ".join(f"{name}={write_setting(v)}" for name, v in contest.stated_settings.items())
        self.app.push_screen(Ask("Settings, as NAME=VALUE", about, read, now), self._face)

    def action_records(self) -> None:
        from playground.ui.screens.records import RecordsScreen

        self.open(RecordsScreen())

    def action_watch(self) -> None:
        from playground.ui.screens.replay import ReplayScreen

        if self.sitting.moves:
            self.open(ReplayScreen.of(self.sitting.to_save()))

    def action_save(self) -> None:
        def write(title: str) -> Path:
            save = self.sitting.to_save()
            save.title = title
            path = self.library.new_path(title or save.game)
            write_save(path, save)
            return path

        def written(path: Path | None) -> None:
            if path:
                self.status.say("Saved." if self.guest else f"Saved as {path}")

        if not self.sitting.moves:
            self.status.say("Make a move first.")
            return
        about = "Every move is saved as you play. This keeps a copy as it stands, under a title."
        self.app.push_screen(Ask("Save a copy", about, write), written)

    def _show(self, animate: bool) -> None:
        super().changed(animate)
        sitting = self.sitting
        self._hinted = False
        noun = "round" if sitting.contest.game.separate_rounds else "move"
        self.title_bar.show(
            headline(sitting.contest, sitting.credit), counted(len(sitting.moves), noun)
        )

    def _autosave(self) -> None:
        try:
            self.sitting.autosave(self.library)
            if self._copy_to and self.sitting.moves:
                write_save(self._copy_to, self.sitting.to_save())
        except DiskError as error:
            self.status.say(f"Not saved: {error}", error=True)

    def _remark(self, message: str) -> None:
        if not self.status.said:
            self.status.say(message)

    def _face(self, contest: Contest | None) -> None:
        if contest:
            self._claim_broken = False
            self.attempt(lambda: self.sitting.face(contest))

    def _play_on(self) -> None:
        if not (self._playing_on and self.is_current) or self.status.busy:
            return
        if self.status.has_class("error"):
            self._playing_on = False
            return
        # A long construction gathers pace, so that its hundreds of moves are still worth watching.
        self._ask_script(self.script, max(1, len(self.sitting.moves) // 8), self._script_moved)

    def _stop_script(self) -> None:
        self._playing_on = False
        if self._thinking:
            self._thinking.cancel()
        self.status.say("The script has stopped. Your move.")

    def _ask_script(self, script: Script, count: int, then: Callable[[Moves], None]) -> None:
        if self._thinking:
            self._thinking.cancel()
        if script is self.script and not self.sitting.moves:
            self.attempt(lambda: self.sitting.grant(script.adversary), animate=False)
        contest, moves = self.sitting.contest, self.sitting.moves

        def think(task: Task) -> None:
            made = script.next_moves(contest, moves, count)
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
        self.status.say("Try this: enter plays it." if moves else "No better move comes to mind.")
