"""Watching a saved game, or stepping through an input. Every figure is worked out afresh."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from playground.common.moves import write_moves
from playground.common.text import plain
from playground.rules.moves import Moves
from playground.rules.settings import whole
from playground.scoring.cache import ScoreCache
from playground.scoring.contest import Contest
from playground.session.session import Session
from playground.storage.recording import reopen
from playground.storage.saves import Save, SavedScore
from playground.storage.verifying import ratios_agree
from playground.ui.screens.dialogs import Ask
from playground.ui.screens.play import PlayScreen
from playground.ui.screens.staged import StagedPage, headline
from playground.ui.widgets.stage import Stage
from strategies.errors import BadInput

if TYPE_CHECKING:
    from playground.readers.inputs import Imported

PACE = 1.3
READING_SPEED = 18  # characters a second, for a move that has a note


class ReplayScreen(StagedPage[None]):
    BINDINGS = [
        Binding("space", "pause", "play/pause", tooltip="Play or pause"),
        Binding("left", "step(-1)", "back", tooltip="Step back"),
        Binding("right", "step(1)", "on", tooltip="Step on"),
        Binding("home", "end(0)", show=False, tooltip="Jump to the start"),
        Binding("end", "end(-1)", show=False, tooltip="Jump to the end"),
        Binding("g", "jump", "go to", tooltip="Jump to a move"),
        Binding("t", "take_over", "take over", tooltip="Take over from this move"),
    ]

    def __init__(
        self,
        contest: Contest,
        moves: Moves,
        adversary: str,
        labels: Sequence[str] = (),
        notes: Mapping[str, str] | None = None,
        stored: Sequence[SavedScore] = (),
    ) -> None:
        super().__init__(ScoreCache(contest), playable=False)
        self.contest, self.moves, self.adversary = contest, moves, adversary
        self.labels, self.notes = labels, notes or {}
        self.stored = {score.after: score for score in stored}
        recorded = contest.scorer.recorded
        self.stops = [0, *contest.prefixes(len(moves))] if recorded else range(len(moves) + 1)
        self.index = 0
        self.playing = True
        self._wait = 0.0
        self.timeline = Static(markup=False)

    @classmethod
    def of(cls, save: Save) -> "ReplayScreen":
        notes = {"0": save.title, **save.notes}
        return cls(*reopen(save), save.adversary, save.labels, notes, save.scores)

    @classmethod
    def of_input(cls, contest: Contest, imported: "Imported", name: str) -> "ReplayScreen":
        notes = {"1": " ".join(imported.notes)}
        return cls(contest, tuple(imported.moves), plain(name), imported.labels, notes)

    @property
    def count(self) -> int:
        return self.stops[self.index]

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.stage, self.timeline, self.status, self.footer())

    def on_mount(self) -> None:
        self._go(0 if self.notes.get("0") else 1)
        self.set_interval(0.1, self._tick)

    def on_resize(self) -> None:
        self._show_timeline()

    def on_stage_scored(self, event: Stage.Scored) -> None:
        stored, fresh = self.stored.get(self.count), self.stage.scene.score
        if stored and fresh and not ratios_agree(stored, fresh):
            saved = stored.ratio.interval.low
            self.status.say(
                f"The save says {saved:.6g} here; this is worked out afresh.", error=True
            )
        elif not self.status.said:
            self.status.say(event.score.note)

    def action_pause(self) -> None:
        self.playing = not self.playing
        if self.playing and self.count == self.stops[-1]:
            self._go(1)
        self._wait = min(self._wait, PACE)
        self._show_timeline()

    def action_step(self, step: int) -> None:
        self.playing = False
        self._go(self.index + step, animate=step > 0)

    def action_end(self, which: int) -> None:
        self.playing = False
        self._go(which % len(self.stops), animate=False)

    def action_jump(self) -> None:
        def read(text: str) -> int:
            if (count := whole(text)) > self.stops[-1]:
                raise BadInput(f"the last move is {self.stops[-1]}")
            return next(index for index, stop in enumerate(self.stops) if stop >= count)

        self.playing = False
        ask = Ask("Go to move", f"From 1 to {self.stops[-1]}.", read)
        self.app.push_screen(ask, lambda index: None if index is None else self._go(index))

    def action_take_over(self) -> None:
        self.app.switch_screen(
            play_on(self.contest, self.moves[: self.count], self.adversary, self.labels)
        )

    def cancelled(self) -> None:
        self.playing = False
        self._show_timeline()
        super().cancelled()

    def _tick(self) -> None:
        if self.playing and self.is_current and not self.status.busy:
            self._wait -= 0.1
            if self._wait <= 0:
                noted = (i for i in range(self.index + 1, len(self.stops))[:500] if self._note(i))
                self._go(min(self.index + max(1, self.index // 8), next(noted, len(self.stops))))

    def _note(self, index: int) -> str:
        return self.notes.get(str(self.stops[index]), "")

    def _go(self, index: int, animate: bool = True) -> None:
        self.index = max(0, min(index, len(self.stops) - 1))
        self.playing &= self.index < len(self.stops) - 1
        self._wait = PACE + len(self._note(self.index)) / READING_SPEED
        self.status.say(self._note(self.index))
        place = f"{self.count:,} of {len(self.moves):,}"
        self.title_bar.show(headline(self.contest, self.adversary), place)
        self.stage.show(self.stage.cache, self.moves[: self.count], self.labels, animate)
        self._show_timeline()

    def _show_timeline(self) -> None:
        width = max(4, self.size.width - 42)
        done = round(width * self.count / max(1, len(self.moves)))
        move = write_moves(self.moves[self.count - 1 : self.count])
        label = "".join(self.labels[self.count - 1 : self.count])
        state = "▶ playing" if self.playing else "‖ paused "
        line = (
            f" {state} {'━' * done}●{'─' * (width - done)} {plain(f'{label} {move}'.strip(), 28)}"
        )
        self.timeline.update(line)


def play_on(contest: Contest, moves: Moves, adversary: str, labels: Sequence[str]) -> PlayScreen:
    """Continue a game in a new session, which leaves the file that it came from as it is."""
    absent = contest.strategy_name if contest.scorer.recorded else None
    if absent:
        contest = contest.against("doubling")
    screen = PlayScreen(Session(contest, moves, adversary.split(" + ") if moves else (), labels))
    if absent:
        screen.opening_remark = f"The save has no code for {absent}, so you face doubling."
    return screen
