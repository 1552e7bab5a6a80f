"""What the screens with a board share: its keys and its help."""

from typing import TypeVar

from textual.binding import Binding

from playground.common.text import ratio
from playground.rules.settings import write_setting
from playground.scoring.cache import ScoreCache
from playground.scoring.contest import Contest
from playground.scoring.players import summary_of
from playground.ui.screens.page import Page
from playground.ui.widgets.bars import TitleBar
from playground.ui.widgets.stage import Stage

Result = TypeVar("Result")


class StagedPage(Page[Result]):
    BINDINGS = [
        Binding("up", "part(1)", show=False, tooltip="Show the next round or k"),
        Binding("down", "part(-1)", show=False, tooltip="Show the round or k before"),
        Binding("pageup", "zoom(2)", show=False, tooltip="Zoom in (or the mouse wheel)"),
        Binding("pagedown", "zoom(0.5)", show=False, tooltip="Zoom out"),
    ]

    def __init__(self, cache: ScoreCache, playable: bool) -> None:
        super().__init__()
        self.title_bar = TitleBar()
        self.stage = Stage(cache, self.status, playable)

    def action_part(self, step: int) -> None:
        self.stage.choose_part(self.stage.scene.part + step)

    def action_zoom(self, factor: float) -> None:
        self.stage.board.zoom_by(factor)

    def help_text(self) -> str:
        contest, score = self.stage.scene.contest, self.stage.scene.score
        game, strategy = contest.game, contest.strategy
        texts = [game.rules, self.stage.board.board.legend]
        if contest.built_in:
            texts.append(f"{contest.strategy_name}: {summary_of(type(strategy))}")
        texts.append(
            "The ratio is cost over optimum; with coins, expected cost, and one draw may pass the "
            "bound. ≈ marks a sampled figure with its 95% margin, and 'a to b' an optimum or a "
            "ratio that is only known to lie between them."
        )
        if limit := self.stage.scene.limit:
            texts.append(f"No strategy's worst case is below {ratio(limit.ratio)} ({limit.scope}).")
        if strategy.claim and contest.built_in:
            texts.append(game.why_claim_fails(strategy))
        return "\n\n".join(filter(None, [*texts, score.note if score else ""]))


def headline(contest: Contest, adversary: str) -> str:
    base = getattr(contest.strategy, "base", None)
    shows_base = isinstance(base, int | float) and "base=" not in contest.strategy_name
    strategy = contest.strategy_name + (f" (base {base:.4g})" if shows_base else "")
    settings = [
        f"{setting.name}={write_setting(value)}"
        for setting in contest.game.settings
        if (value := contest.settings[setting.name]) != setting.default or setting.always_shown
    ]
    return f"{' '.join([contest.game.title, *settings])} · {adversary} against {strategy}"
