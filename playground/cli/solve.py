"""`doubling solve`."""

from collections.abc import Iterator
from typing import Annotated, Any

from cyclopts import Parameter

from playground.cli.options import GameName, Json
from playground.cli.output import print_json, print_table, progress
from playground.common.text import number, ratio
from playground.games import find_game
from playground.games.solving import (
    finite_game_of,
    limit_of,
    opponent,
    place_name,
    show_chance,
    show_plan,
    show_value,
)
from playground.rules.game import Game
from strategies.offline.finite.game import Solution

MOST_ROWS = 12


def command(
    game: GameName,
    /,
    *,
    horizon: Annotated[int, Parameter(help="The largest threshold, or distance of a hole.")],
    randomized: Annotated[
        bool, Parameter(help="Let the strategy toss coins.", show_default=False)
    ] = False,
    json: Json = False,
) -> None:
    rules = find_game(game)
    with progress():
        solution = finite_game_of(rules).solve(horizon, randomized)
    if not json:
        coins = "with coins" if randomized else "without coins"
        print_table(f"{rules.title} up to {number(horizon)}, {coins}", None, _rows(rules, solution))
        return
    print_json(
        {
            "game": rules.name,
            "horizon": horizon,
            "randomized": randomized,
            "value": float(solution.value),
            "strategy": [{"chance": c, "sequence": plan} for plan, c in solution.strategy.items()],
            "adversary": [{"chance": c, "move": [at]} for at, c in solution.adversary.items()],
        }
    )


def _rows(game: Game[Any], solution: Solution) -> Iterator[tuple[str, str]]:
    yield "value", show_value(solution)
    yield "with no horizon", ratio(limit_of(game, solution.randomized))
    if solution.randomized:
        plans = {show_plan(plan): chance for plan, chance in solution.strategy.items()}
        places = {f"{place_name(game)} {number(at)}": c for at, c in solution.adversary.items()}
        yield from _likeliest("strategy", plans)
        yield from _likeliest("adversary", places)
        yield "checked", "the strategy keeps to the value; no reply to the adversary is below it"
    else:
        (plan,), (place,) = solution.strategy, solution.adversary
        yield "strategy", show_plan(plan)
        yield "adversary", f"{place_name(game)} {number(place)} forces the value on this strategy"
        yield "checked", "the strategy keeps to the value; no other keeps below it"
    yield "play it", f"--strategy {opponent(game, solution)}"


def _likeliest(label: str, chances: dict[str, float]) -> Iterator[tuple[str, str]]:
    ranked = sorted(chances, key=lambda text: -chances[text])
    for index, text in enumerate(ranked[:MOST_ROWS]):
        yield "" if index else label, f"{show_chance(chances[text]):>7}  {text}"
    if rest := ranked[MOST_ROWS:]:
        share = show_chance(sum(chances[text] for text in rest))
        yield "", f"{share:>7}  {len(rest)} more, which --json lists"
