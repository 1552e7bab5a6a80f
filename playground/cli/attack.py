"""`doubling attack`."""

from typing import Annotated, Any

from cyclopts import Parameter

from playground.attack import Attack, run_attack
from playground.attack.table import DEFAULT_BUDGET
from playground.cli.files import keep
from playground.cli.options import GameName, Json, KeepIn, SaveTo, Seed, Set, StrategyName
from playground.cli.output import print_score, progress
from playground.common.text import realized, rounded_down
from playground.rules.settings import parse_settings


def command(
    game: GameName,
    /,
    *,
    strategy: StrategyName = "doubling",
    adversary: Annotated[
        str, Parameter(help="NAME, NAME:size=20, or your own FILE.py:Name.")
    ] = "best",
    budget: Annotated[int, Parameter(help="The most inputs that it may try.")] = DEFAULT_BUDGET,
    settings: Set = None,
    seed: Seed = 0,
    json: Json = False,
    save: SaveTo = None,
    saves: KeepIn = None,
) -> int:
    chosen = parse_settings(settings or ())
    with progress():
        found = run_attack(game, strategy, adversary, settings=chosen, seed=seed, budget=budget)
        keep(found.contest, found.moves, save, saves, found.adversary)
    more = _fields(found, budget) if json else _rows(found, budget)
    return print_score(found.contest, found.moves, found.score, json, more)


def _fields(found: Attack, budget: int) -> dict[str, Any]:
    return {
        "adversary": found.adversary,
        "winner": found.winner,
        "budget": budget,
        "evaluations": found.evaluations,
        "sees_draw": found.sees_draw,
    }


def _rows(found: Attack, budget: int) -> dict[str, str]:
    winner = "" if found.winner == found.adversary else f", won by {found.winner}"
    rows = {
        "adversary": found.adversary + winner,
        "evaluations": f"{found.evaluations:,} of {budget:,}",
    }
    if found.sees_draw:
        draw = found.score.draw_ratio
        exact = all(part.optimum.exact for part in found.score.parts)
        shown = realized(draw) if exact else f"at least {rounded_down(draw)}"
        rows["saw the draw"] = (
            f"That is outside the bound's terms. The ratio on this draw is "
            f"{shown}; the verdict is on the expected cost."
        )
    return rows
