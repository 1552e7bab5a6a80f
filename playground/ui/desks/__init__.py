"""One desk for each game that a person can defend, found by the game's name."""

from importlib import import_module
from importlib.util import find_spec

from playground.games import GAME_NAMES
from playground.ui.desks.desk import Desk
from strategies.errors import BadInput


def new_desk(game: str) -> Desk:
    defendable = [name for name in GAME_NAMES if find_spec(f"{__name__}.{name}")]
    if game not in defendable:
        raise BadInput(f"{game} has no defender's seat. These have: {', '.join(defendable)}")
    desk: Desk = import_module(f"{__name__}.{game}").DESK()
    return desk
