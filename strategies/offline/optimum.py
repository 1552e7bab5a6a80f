"""What an offline solver returns."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Optimum:
    """An interval with a proof behind `low` and the feasible `solution` behind `high`."""

    low: float
    high: float
    solution: Any = field(default=None, compare=False, repr=False)

    @classmethod
    def exactly(cls, value: float, solution: Any = None) -> "Optimum":
        return cls(value, value, solution)

    @property
    def exact(self) -> bool:
        return self.low == self.high
