"""Which games can be solved up to a horizon, and their solutions in words."""

from fractions import Fraction
from typing import Any

from playground.common.text import number
from playground.games import all_games
from playground.rules.game import Game
from strategies.errors import BadInput
from strategies.offline.finite.game import FiniteGame, Plan, Solution, SolvedStrategy


def solvable_games() -> list[Game[Any]]:
    return [game for game in all_games() if game.finite_game]


def finite_game_of(game: Game[Any]) -> FiniteGame:
    if game.finite_game is None:
        names = ", ".join(other.name for other in solvable_games())
        raise BadInput(f"{game.name} cannot be solved up to a horizon. These games can: {names}.")
    return game.finite_game


def limit_of(game: Game[Any], randomized: bool) -> float:
    """What the value tends to as the horizon grows."""
    limit = game.limit(game.read_settings({}), randomized)
    assert limit
    return limit.ratio


def place_name(game: Game[Any]) -> str:
    return game.move_form(game.read_settings({})).name


def opponent(game: Game[Any], solution: Solution) -> str:
    """The name under which the solution's strategy plays."""
    return next(
        f"{name}:horizon={solution.horizon}"
        for name, kind in game.strategies.items()
        if issubclass(kind, SolvedStrategy) and kind.randomized == solution.randomized
    )


def show_value(solution: Solution) -> str:
    """With the fraction, where there is one and the decimals are not all of it."""
    value, decimals = solution.value, number(float(solution.value), 7)
    if isinstance(value, Fraction) and value != round(value, 6):
        return f"{value} ≈ {decimals}"
    return decimals


def show_plan(plan: Plan) -> str:
    return "  ".join(map(number, plan))


def show_chance(chance: float) -> str:
    return f"{chance:.2%}" if chance >= 0.00005 else "<0.01%"
