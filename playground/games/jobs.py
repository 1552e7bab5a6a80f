"""What the scheduling games share: the fields of a job, and its least length."""

from playground.rules.moves import BadMove, Field, Quantity
from playground.rules.settings import Role, Setting, positive
from strategies.numerics import MOST_UNITS

_WORK = (
    "length size duration runtime runningtime processing processingtime proctime p pj len "
    "joblength jobsize executiontime servicetime bursttime burst work"
)
SIZE = Field("size", _WORK, Quantity.WORK)
LENGTH = Field("length", f"{_WORK} distance dist edgelength", Quantity.WORK)
UNIT = Setting(
    "unit",
    1,
    positive,
    "the least length, and the first rung",
    role=Role.UNIT,
    describes_moves=True,
)


def check_length(index: int, length: float, unit: float) -> None:
    if length < unit:
        advice = "; the setting unit allows shorter ones" if length > 0 else ""
        raise BadMove(index, f"a length is at least {unit}, not {length}{advice}")
    if length > unit * MOST_UNITS:
        raise BadMove(index, "a length can be at most 10^15 units")
