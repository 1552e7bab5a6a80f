"""Players by name: `NAME` or the user's own `FILE.py:Name`, and then `:base=3,other=1`."""

import inspect
import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from adversaries import Adversary
from playground.common.moves import to_number
from playground.common.text import plain, quoted, unknown
from playground.rules.game import Game
from playground.rules.settings import flag, parse_settings, whole
from strategies import Strategy
from strategies.errors import BadInput
from strategies.numerics import GREATEST

Player = TypeVar("Player", Strategy, Adversary)

MOST_SIZE = 100_000

# A path may have colons of its own, as in C:\mine.py:Name.
_IN_FILE = re.compile(r"(.*?\.py)(?::([^:]*)(?::(.*))?)?", re.IGNORECASE | re.DOTALL)


def find_strategy(
    game: Game[Any], spec: str, parameters: Mapping[str, Any] | None = None
) -> tuple[str, Strategy]:
    """The strategy and its standard spelling, which leaves out parameters at their defaults."""
    return _find("strategy", game.name, game.strategies, spec, parameters or {})


def find_adversary(game: Game[Any], spec: str) -> tuple[str, Adversary]:
    return _find("adversary", game.name, adversaries_of(game), spec, {})


def adversaries_of(game: Game[Any]) -> Mapping[str, type[Adversary]]:
    """The game's own, and then the two that serve every game."""
    from adversaries.generic.best import Best
    from adversaries.generic.search import Search

    return {**game.adversaries, "search": Search, "best": Best}


def parameters_of(kind: type) -> dict[str, Any]:
    """The constructor's parameters and their defaults."""
    return {name: p.default for name, p in inspect.signature(kind).parameters.items()}


def summary_of(kind: type) -> str:
    return (kind.__doc__ or "").strip().partition("\n")[0]


def stated_ratio(what: str, stated: Any) -> float | None:
    """A bound or a claim of a user's strategy, checked."""
    if stated is None:
        return None
    if not isinstance(stated, int | float) or stated is True or not 1 <= stated <= GREATEST:
        shown = "that large" if type(stated) is int and stated > 1 else quoted(repr(stated))
        raise BadInput(f"a strategy's {what} must be None or a number from 1 up, not {shown}")
    number: float = stated
    return number


def _find(
    role: str, game: str, known: Mapping[str, type[Player]], spec: str, extra: Mapping[str, Any]
) -> tuple[str, Player]:
    name, _, written = spec.strip().partition(":")
    if name in known:
        kind = known[name]
    else:
        name, written, kind = _find_own(role, game, known, spec.strip())
    given = {**extra, **parse_settings(written.split(",") if written else ())}
    defaults = parameters_of(kind)
    values = {}
    for parameter, value in given.items():
        if parameter not in defaults:
            raise unknown(f"parameter of {name},", parameter, defaults)
        values[parameter] = _read_parameter(parameter, value, defaults[parameter])
    for parameter, usual in defaults.items():
        if usual is inspect.Parameter.empty and parameter not in values:
            raise BadInput(f"{parameter} has no default: write {name}:{parameter}=VALUE")
    changed = [f"{p}={values[p]}" for p, usual in defaults.items() if values.get(p, usual) != usual]
    return f"{name}:{','.join(changed)}" if changed else name, kind(**values)


def _find_own(role: str, game: str, known: Iterable[str], spec: str) -> tuple[str, str, type[Any]]:
    """The name, the parameters as written, and a class that stands in for the user's."""
    from playground.own.proxies import stand_in
    from playground.own.source import in_file, installed

    if parts := _IN_FILE.fullmatch(spec):
        file, name, written = parts.groups("")
        if not name:
            raise BadInput(f"name the class as well: {plain(file)}:Name")
        return plain(f"{file}:{name}"), written, stand_in(in_file(role, file, name))
    name, _, written = spec.partition(":")
    if name not in (offered := installed(role, game)):
        raise unknown(f"{game} {role}", name, [*known, *offered])
    return name, written, stand_in(offered[name])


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
