"""The catalogue. A game is imported on first need, so that a quick command stays quick."""

from importlib import import_module
from typing import Any

from playground.games.game import Game
from playground.text import unknown

GAME_NAMES = (
    "bidding",
    "cowpath",
    "latency",
    "nonclairvoyant",
    "minsum",
    "machines",
    "clustering",
    "hierarchy",
    "medians",
)


def find_game(name: str) -> Game[Any]:
    if name not in GAME_NAMES:
        raise unknown("game", name, GAME_NAMES)
    game: Game[Any] = import_module(f"{__name__}.{name}").GAME
    return game


def all_games() -> list[Game[Any]]:
    return [find_game(name) for name in GAME_NAMES]
