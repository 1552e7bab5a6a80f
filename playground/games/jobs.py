"""What the scheduling games with a least job length share."""

from playground.rules.game import BadMove
from playground.rules.settings import Setting, positive

UNIT = Setting("unit", 1, positive, "the least length, and the first rung")


def check_length(index: int, length: float, unit: float) -> None:
    if length < unit:
        advice = "; the setting unit allows shorter ones" if length > 0 else ""
        raise BadMove(index, f"a length is at least {unit}, not {length}{advice}")
    if length > unit * 1e15:
        raise BadMove(index, "a length can be at most 10^15 units")
