"""Players by name: `NAME` or `NAME:base=3,other=1`."""

import inspect
from collections.abc import Mapping
from typing import Any, TypeVar

from adversaries import Adversary
from playground.games.game import Game
from playground.games.settings import flag, parse_settings, whole
from playground.moves import to_number
from playground.text import unknown
from strategies import Strategy
from strategies.errors import BadInput

Player = TypeVar("Player", Strategy, Adversary)

MOST_SIZE = 100_000


def find_strategy(
    game: Game[Any], spec: str, parameters: Mapping[str, Any] | None = None
) -> tuple[str, Strategy]:
    """The strategy and its standard spelling, which leaves out parameters at their defaults."""
    return _find(f"{game.name} strategy", game.strategies, spec, parameters or {})


def find_adversary(game: Game[Any], spec: str) -> tuple[str, Adversary]:
    return _find(f"{game.name} adversary", adversaries_of(game), spec, {})


def adversaries_of(game: Game[Any]) -> Mapping[str, type[Adversary]]:
    return game.adversaries


def parameters_of(kind: type) -> dict[str, Any]:
    """The constructor's parameters and their defaults."""
    return {name: p.default for name, p in inspect.signature(kind).parameters.items()}


def summary_of(kind: type) -> str:
    return (kind.__doc__ or "").strip().partition("\n")[0]


def _find(
    role: str, known: Mapping[str, type[Player]], spec: str, extra: Mapping[str, Any]
) -> tuple[str, Player]:
    name, _, written = spec.strip().partition(":")
    if name not in known:
        raise unknown(role, name, known)
    given = {**extra, **parse_settings(written.split(",") if written else ())}
    defaults = parameters_of(known[name])
    values = {}
    for parameter, value in given.items():
        if parameter not in defaults:
            raise unknown(f"parameter of {name},", parameter, defaults)
        values[parameter] = _read_parameter(parameter, value, defaults[parameter])
    changed = [f"{p}={values[p]}" for p, usual in defaults.items() if values.get(p, usual) != usual]
    return f"{name}:{','.join(changed)}" if changed else name, known[name](**values)


def _read_parameter(name: str, value: Any, default: Any) -> Any:
    try:
        if isinstance(default, bool):
            return flag(value)
        if isinstance(default, str):
            return str(value)
        if name != "size":
            return to_number(value)
        if (size := whole(value)) > MOST_SIZE:
            raise BadInput(f"it can be at most {MOST_SIZE:,}")
        return size
    except BadInput as error:
        raise BadInput(f"{name}: {error}") from None
