"""The exact value of a finite game, both sides' best play, and how the value grows."""

from functools import partial
from typing import Any, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Grid
from textual.widgets import Input, Static

from playground.common.moves import to_number
from playground.common.text import number
from playground.games.solving import (
    finite_game_of,
    limit_of,
    opponent,
    place_name,
    show_value,
    solvable_games,
)
from playground.rules.game import Game
from playground.scoring.contest import Contest
from playground.ui.routes import Play
from playground.ui.screens.page import Page
from playground.ui.threads import Work
from playground.ui.widgets.bars import Prompt
from playground.ui.widgets.field import line_by_line
from playground.ui.widgets.picture import styles_beside
from playground.ui.widgets.solution import AdversaryPicture, Solved, StrategyPicture, ValuePicture
from strategies.errors import BadInput

# Where the arrow keys stop, and where the curve has its points.
HORIZONS = (
    *(1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500),
    *(factor * 10**power for power in (3, 4, 5) for factor in (1, 3)),
    10**6,
)
NARROWEST_CURVE = 100


class Question(NamedTuple):
    game: Game[Any]
    horizon: int
    randomized: bool

    @property
    def most_horizon(self) -> int:
        return finite_game_of(self.game).most_horizon[self.randomized]


class SolveScreen(Page):
    DEFAULT_CSS = styles_beside(__file__)
    VERTICAL_BREAKPOINTS = [(0, "-short"), (44, "-tall")]
    BINDINGS = [
        Binding("up", "step(1)", "N", key_display="↑↓", priority=True, tooltip="Step through N"),
        Binding("down", "step(-1)", show=False, priority=True),
        Binding("f2", "game", "game", tooltip="Switch to the other game"),
        Binding("f3", "coins", "coins", tooltip="Allow coins, or forbid them"),
        Binding("f4", "play", "play against it", tooltip="Play against the best strategy"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self.games = solvable_games()
        self.question = Question(self.games[0], 10, randomized=False)
        self.solved: Solved | None = None
        self._solving: Work | None = None
        self.verdict = Static(markup=False, id="verdict")
        self.strategy, self.adversary = StrategyPicture(), AdversaryPicture()
        self.curve = ValuePicture()
        self.prompt = Prompt("Horizon N", "type a number, and press enter")
        self.prompt.plays_pastes(line_by_line)

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.verdict)
        yield Grid(self.strategy, self.adversary, self.curve, id="pictures")
        yield from (self.prompt, self.status, self.footer())

    def on_mount(self) -> None:
        self.title_bar.show("Finite games")
        self._ask(self.question)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if not event.value.strip():
            return
        try:
            horizon = to_number(event.value.replace(",", ""))
            finite_game_of(self.question.game).check_horizon(horizon, self.question.randomized)
        except BadInput as error:
            self.status.say(str(error), error=True)
            self.prompt.refuse()
            return
        self.prompt.fill("")
        self._ask(self.question._replace(horizon=int(horizon)))

    def on_value_picture_picked(self, event: ValuePicture.Picked) -> None:
        self._ask(self.question._replace(horizon=event.horizon))

    def action_step(self, direction: int) -> None:
        now = self.question.horizon
        ahead = (horizon for horizon in HORIZONS[::direction] if (horizon - now) * direction > 0)
        self._ask(self.question._replace(horizon=next(ahead, now)))

    def action_game(self) -> None:
        following = self.games[(self.games.index(self.question.game) + 1) % len(self.games)]
        self._ask(self.question._replace(game=following))

    def action_coins(self) -> None:
        self._ask(self.question._replace(randomized=not self.question.randomized))

    def action_play(self) -> None:
        if self._solving and self.threads.busy:  # what is on show answers an earlier question
            self._solving.hold = "opening"
        elif self.solved:
            game, solution = self.solved.game, self.solved.solution
            remark = (
                f"Up to {number(solution.horizon)}, no {place_name(game)} gets more than "
                f"{show_value(solution)}. Can you find one that gets it?"
            )
            self.open(Play(Contest.of(game, opponent(game, solution)), remark=remark))

    def cancelled(self) -> None:
        super().cancelled()
        if self.solved:
            solution = self.solved.solution
            self.question = Question(self.solved.game, solution.horizon, solution.randomized)

    def help_text(self) -> str:
        return (
            "If the number is known to be at most N, a strategy can beat the usual limit. The "
            "value is the best ratio that it can then guarantee, and it is checked from both "
            "sides.\n\nWithout coins, the adversary's row beside each try shows the place that "
            "makes that try look worst, and ◀ marks those that force the value. With coins, the "
            "adversary draws at random too, so that no reply does better on average.\n\n"
            "A click on the curve picks N."
        )

    def _ask(self, question: Question) -> None:
        most = question.most_horizon
        self.threads.cancel_all()
        self.status.say(f"Here N can be at most {most:,}." if question.horizon > most else "")
        self.question = question._replace(horizon=min(question.horizon, most))
        self._solving = self.threads.start(partial(self._solve, self.question))

    def _solve(self, question: Question, work: Work) -> None:
        game, horizon, randomized = question
        finite = finite_game_of(game)
        solution = finite.solve(horizon, randomized)
        work.deliver(partial(self._land, Solved(game, solution)))
        values, widest = {horizon: float(solution.value)}, max(horizon, NARROWEST_CURVE)
        plot = partial(self.curve.show, horizon=horizon, widest=widest)
        for other in (horizon, *(other for other in HORIZONS if other <= widest)):
            values = {**values, other: float(finite.solve(other, randomized).value)}
            work.deliver(partial(plot, values, limit=limit_of(game, randomized)))

    def _land(self, solved: Solved) -> None:
        self.solved, game, solution = solved, solved.game, solved.solution
        coins = "with coins" if solution.randomized else "without coins"
        heading = f"Finite games · {game.title} · N = {number(solution.horizon)}"
        self.title_bar.show(heading, coins)
        expected = "expected " if solution.randomized else ""
        self.verdict.update(
            f"The value is {show_value(solution)}. No {place_name(game)} up to N gives this "
            f"strategy a higher {expected}ratio, and none {coins} can promise less."
        )
        self.strategy.show(solved)
        self.adversary.show(solved)
        work, self._solving = self._solving, None
        if work and work.hold:
            work.hold = None
            self.action_play()
