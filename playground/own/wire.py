"""What passes between the two processes: pickled tuples, each beginning with a word."""

import pickle
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from numbers import Integral, Real
from typing import IO, Any, NamedTuple

Message = tuple[Any, ...]

MOST_DEPTH = 20


class Outline(NamedTuple):
    """What a player's class says of itself. `parameters` holds their defaults."""

    summary: str
    parameters: dict[str, Any]
    required: list[str]
    randomized: bool
    sees_draw: bool


class Promise(NamedTuple):
    """What a strategy says of itself, once it has its parameters."""

    base: float | None
    bound: float | None
    claim: float | None


@dataclass(frozen=True)
class Foreign:
    """An object of the user's own, by its repr: it is no legal action, move or setting."""

    shown: str

    def __repr__(self) -> str:
        return self.shown


def send(pipe: IO[bytes], message: Message) -> None:
    pipe.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
    pipe.flush()


def receive(pipe: IO[bytes]) -> Message:
    """Raises `EOFError` once the other end has gone."""
    try:
        message: Message = pickle.load(pipe)
    except pickle.UnpicklingError:  # cut off half way
        raise EOFError from None
    return message


def bare(value: Any, depth: int = 0) -> Any:
    """The value in Python's types and ours alone, so that reading it runs none of their code.

    >>> from fractions import Fraction
    >>> bare([Fraction(1, 2), range(2), len])
    [0.5, (0, 1), <built-in function len>]
    """
    if value is None or type(value) in (bool, int, float, str):
        return value
    if depth > MOST_DEPTH:
        return Foreign("…")
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    if not isinstance(value, type) and hasattr(value, "tolist"):  # NumPy's
        return bare(value.tolist(), depth + 1)
    for kind in type(value).__mro__:
        if is_dataclass(kind) and kind.__module__.startswith("strategies."):
            names = [field.name for field in fields(kind) if field.init]
            return kind(**{name: bare(getattr(value, name), depth + 1) for name in names})
    if isinstance(value, Mapping):
        return {bare(key, depth + 1): bare(item, depth + 1) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        items = [bare(item, depth + 1) for item in value]
        return items if isinstance(value, list) else tuple(items)
    return Foreign(repr(value)[:200])
