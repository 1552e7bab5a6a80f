"""Playing the adversary."""

from contextlib import suppress
from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding

from playground.common.disk import DiskError
from playground.common.text import counted
from playground.rules.settings import parse_settings, write_setting
from playground.scoring.contest import Contest
from playground.session.session import Session
from playground.storage.saves import write_save
from playground.ui.screens.dialogs import Ask
from playground.ui.screens.scripted import ScriptedPage
from playground.ui.screens.staged import headline
from playground.ui.widgets.stage import Stage


class PlayScreen(ScriptedPage):
    BINDINGS = [
        Binding(
            "f3", "strategy", "strategy", tooltip="Compare strategies; change one, or its base"
        ),
        Binding("f7", "settings", show=False, tooltip="Change the game's settings"),
        Binding("f8", "records", show=False, tooltip="See the records"),
        Binding("f9", "watch", show=False, tooltip="Watch this game from the start"),
        Binding("ctrl+o", "import", show=False, tooltip="Import a file of points, jobs or moves"),
        Binding("ctrl+s", "save", "save", tooltip="Save a copy under a name"),
    ]

    def __init__(
        self, start: Contest | Session, script: str | None = None, copy_to: Path | None = None
    ) -> None:
        super().__init__(start if isinstance(start, Session) else Session(start), script)
        self.opening_remark = ""
        self._copy_to = copy_to
        self._claim_broken = False
        self._unsaved = False

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.stage, self.entry, self.status, self.footer())

    def on_mount(self) -> None:
        self.status.say(self.opening_remark)
        self.changed(animate=False)

    def changed(self, animate: bool = True) -> None:
        super().changed(animate)
        session = self.session
        moves = counted(
            len(session.moves), "round" if session.contest.game.separate_rounds else "move"
        )
        self.title_bar.show(headline(session.contest, session.credit), moves)
        self._save_soon()

    def on_unmount(self) -> None:
        self._autosave()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not (self.guest and action == "import")

    def on_stage_scored(self, event: Stage.Scored) -> None:
        self._save_soon()
        if event.complete:
            self.call_after_refresh(self._celebrate)

    def action_strategy(self) -> None:
        from playground.ui.screens.strategies import StrategyChooser

        chooser = StrategyChooser(self.session.contest, self.session.moves, self.guest)
        self.app.push_screen(chooser, self._face)

    def action_settings(self) -> None:
        contest = self.session.contest

        def read(text: str) -> Contest:
            unset = dict.fromkeys(contest.settings)
            changed = contest.with_settings(unset | parse_settings(text.split()))
            changed.positions(self.session.moves)
            return changed

        about = "\n".join(f"{setting.name}: {setting.help}" for setting in contest.game.settings)
        now = " ".join(f"{name}={write_setting(v)}" for name, v in contest.stated_settings.items())
        self.app.push_screen(Ask("Settings, as NAME=VALUE", about, read, now), self._face)

    def action_records(self) -> None:
        from playground.ui.screens.records import RecordsScreen

        self.open(RecordsScreen())

    def action_watch(self) -> None:
        from playground.ui.screens.replay import ReplayScreen

        if self.session.moves:
            self.open(ReplayScreen.of(self.session.to_save()))

    def action_import(self) -> None:
        from playground.ui.screens.importing import import_file

        import_file(self, self.session.contest)

    def action_save(self) -> None:
        def write(title: str) -> Path:
            save = self.session.to_save()
            save.title = title
            path = self.library.new_path(title or save.game)
            write_save(path, save)
            return path

        def written(path: Path | None) -> None:
            if path:
                self.status.say("Saved." if self.guest else f"Saved as {path}")

        if not self.session.moves:
            self.status.say("Make a move first.")
            return
        about = "Every move is saved as you play. This keeps a copy as it stands, under a title."
        self.app.push_screen(Ask("Save a copy", about, write), written)

    def _celebrate(self) -> None:
        contest, scores = self.session.contest, self.session.cache.known(self.session.moves)
        if (score := scores.get(len(self.session.moves))) is None:
            return
        best = max(scores, key=lambda count: scores[count].ratio.low)
        with suppress(DiskError):  # the autosave has said so
            if self.library.offer_record(self.session.to_save(best)) and scores[best].ratio.low > 1:
                self._remark(f"★ A new record against {contest.strategy_name}!")
        if score.verdict == "claim-broken" and not self._claim_broken and contest.built_in:
            self._claim_broken = True
            self.status.say(f"★ {contest.game.why_claim_fails(contest.strategy)}")
        self._remark(score.note)

    def _save_soon(self) -> None:
        """Right after the next frame, which should not wait for the disk."""
        self._unsaved = True
        self.call_after_refresh(self._autosave)

    def _autosave(self) -> None:
        if not self._unsaved:
            return
        self._unsaved = False
        try:
            self.session.autosave(self.library)
            if self._copy_to and self.session.moves:
                write_save(self._copy_to, self.session.to_save())
        except DiskError as error:
            self.status.say(f"Not saved: {error}", error=True)

    def _remark(self, message: str) -> None:
        if not self.status.said:
            self.status.say(message)

    def _face(self, contest: Contest | None) -> None:
        if contest:
            self._claim_broken = False
            self.attempt(lambda: self.session.switch_to(contest))
