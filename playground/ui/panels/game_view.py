"""The board, the scoreboard and the sentence that explains them, and the work behind them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.message import Message
from textual.widgets import Static

from playground.boards.board import Scene
from playground.common.text import ratio
from playground.rules.moves import Moves
from playground.rules.referee import Run
from playground.rules.score import Score
from playground.scoring.cache import ScoreCache
from playground.scoring.players import summary_of
from playground.ui.threads import Threads, Work
from playground.ui.widgets.board_view import BoardView
from playground.ui.widgets.picture import styles_beside
from playground.ui.widgets.scoreboard import Scoreboard

CATCH_UP_SECONDS = 0.1


class GameView(Vertical):
    DEFAULT_CSS = styles_beside(__file__)

    KEYS = [
        Binding("up", "part(1)", show=False, tooltip="Show the next round or k"),
        Binding("down", "part(-1)", show=False, tooltip="Show the round or k before"),
        Binding("pageup", "zoom(2)", show=False, tooltip="Zoom in (or the mouse wheel)"),
        Binding("pagedown", "zoom(0.5)", show=False, tooltip="Zoom out"),
    ]

    @dataclass
    class Scored(Message):
        """The input on show has its score; with `complete`, so have its prefixes."""

        score: Score
        complete: bool

    def __init__(self, cache: ScoreCache, threads: Threads, playable: bool = False) -> None:
        super().__init__(id="view")
        self.cache = cache
        self.threads = threads
        self.scene = Scene(cache.contest)
        self.board = BoardView(self.scene, playable)
        self.scoreboard = Scoreboard(self.scene)
        self.sentence = Static(markup=False, id="sentence")
        self._chosen: int | None = None
        self._unanimated = False
        self._scoring: Work | None = None

    def compose(self) -> ComposeResult:
        with Horizontal():
            yield self.board
            yield self.scoreboard
        yield self.sentence

    def show(
        self, cache: ScoreCache, moves: Moves, labels: Sequence[str] = (), animate: bool = True
    ) -> None:
        """Turn to another input. Whatever was being worked out for the last one is dropped."""
        if self._scoring:
            self._scoring.cancel()
        if cache.contest.game.separate_rounds or cache is not self.cache:
            self._chosen = None
        self.cache, self._unanimated = cache, animate
        self.scene = Scene(cache.contest, moves, labels=labels)
        if not moves:
            self._paint()
            return
        self._scoring = self.threads.start(lambda work: self._solve(work, cache, moves))
        # A quick score lands in one piece. A slow one must not leave the old board standing.
        self.set_timer(CATCH_UP_SECONDS, self._catch_up)

    def choose_part(self, part: int) -> None:
        if score := self.scene.score:
            self._chosen = max(0, min(part, len(score.parts) - 1))
            self._land(score)

    def on_board_view_part_clicked(self, event: BoardView.PartClicked) -> None:
        self.choose_part(event.part)

    def action_part(self, step: int) -> None:
        self.choose_part(self.scene.part + step)

    def action_zoom(self, factor: float) -> None:
        self.board.zoom_by(factor)

    def help_text(self) -> str:
        contest, score = self.scene.contest, self.scene.score
        game, strategy = contest.game, contest.strategy
        texts = [game.rules, self.board.board.legend]
        if contest.built_in:
            texts.append(f"{contest.strategy_name}: {summary_of(type(strategy))}")
        texts.append(
            "The ratio is cost over optimum; with coins, expected cost, and one draw may pass the "
            "bound. ≈ marks a sampled figure with its 95% margin, and 'a to b' an optimum or a "
            "ratio that is only known to lie between them."
        )
        if limit := self.scene.limit:
            floor = f"{ratio(limit.ratio)} {limit.condition}".strip()
            texts.append(f"No strategy's worst case is below {floor} ({limit.scope}).")
            if limit.condition:
                texts[-1] += " Moves here have a largest size, so a strategy can do a bit better."
        if strategy.claim and contest.built_in:
            texts.append(game.why_claim_fails(strategy))
        return "\n\n".join(filter(None, [*texts, score.note if score else ""]))

    def _solve(self, work: Work, cache: ScoreCache, moves: Moves) -> None:
        """Runs in a worker, and touches the screen only through `work.deliver`."""
        if cache.find(moves) is None:
            run = cache.contest.run(cache.contest.positions(moves)[-1])
            work.deliver(lambda: self._land_run(run))
        score = cache.score(moves)
        missing = cache.missing(moves)
        work.deliver(lambda: self._announce(score, complete=not missing))
        for count in missing:
            work.check()
            cache.score(moves[:count])
        if missing:
            work.deliver(lambda: self._announce(score, complete=True))

    def _catch_up(self) -> None:
        if self.board.scene is not self.scene:
            self._paint()

    def _land_run(self, run: Run) -> None:
        self.scene = replace(self.scene, run=run)
        if self.board.scene.moves is self.scene.moves:
            self._paint()

    def _land(self, score: Score) -> None:
        chosen = None if self._chosen is None else min(self._chosen, len(score.parts) - 1)
        score = score.focused(chosen)
        part = next(index for index, part in enumerate(score.parts) if part is score.focus)
        self.scene = replace(self.scene, run=score.focus.run, score=score, part=part)
        self._paint()

    def _announce(self, score: Score, complete: bool) -> None:
        self._land(score)
        self.post_message(self.Scored(score, complete))

    def _paint(self) -> None:
        scene = self.scene
        animate = self._unanimated and scene.run is not None
        self._unanimated &= not animate
        self.board.show(scene, animate)
        self.scoreboard.show(scene, self.cache.known(scene.moves))
        redraws = self.board.playable and scene.score and scene.score.randomized
        self.scoreboard.border_subtitle = "^r draws again" if redraws else ""
        self.sentence.update(explanation(scene), layout=False)


def explanation(scene: Scene) -> str:
    if scene.score is None:
        return ""
    why = scene.contest.game.explain(scene.score)
    return f"In this draw: {why[0].lower()}{why[1:]}" if scene.score.randomized else why
