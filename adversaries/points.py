"""Drawing and varying points, for every game that is played on them."""

from collections.abc import Sequence
from random import Random

from adversaries.adversary import Move, Settings
from adversaries.inputs import Inputs


class PointInputs(Inputs):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        if settings["space"] == "matrix":
            return _draw_row(rng, moves)
        if settings["space"] == "globe":
            return (rng.randint(-60, 60), rng.randint(-180, 180))
        return tuple(rng.randint(0, 100) for _ in (moves[0] if moves else "xy"))

    def vary(self, rng: Random, moves: Sequence[Move], index: int, settings: Settings) -> Move:
        if settings["space"] == "matrix":
            return super().vary(rng, moves, index, settings)
        other = rng.choice(moves)
        gap = max(abs(a - b) for a, b in zip(moves[index], other, strict=True)) or 1
        step = gap * 10 ** rng.uniform(-3, 0.3)
        return tuple(value + rng.gauss(0, step) for value in moves[index])

    def without(self, moves: Sequence[Move], index: int, settings: Settings) -> list[Move]:
        if settings["space"] != "matrix":
            return super().without(moves, index, settings)
        return [*moves[:index], *(row[:index] + row[index + 1 :] for row in moves[index + 1 :])]


def on_a_line(places: Sequence[float], moves: Sequence[Move], settings: Settings) -> list[Move]:
    """Points at these places on a line, written to follow `moves` in the game's space."""
    if settings["space"] == "globe":
        squeeze = 170 / max(170, *map(abs, places))
        return [(0, place * squeeze) for place in places]
    if settings["space"] != "matrix":
        padding = (0,) * (len(moves[0]) - 1 if moves else 1)
        return [(place, *padding) for place in places]
    # The line's 0 is the first earlier point.
    return [
        (*(abs(place) + row[0] for row in moves), *(abs(place - p) for p in places[: i + 1]))
        for i, place in enumerate(places)
    ]


def _draw_row(rng: Random, rows: Sequence[Move]) -> Move:
    """A point that hangs by a random length from one of the earlier ones."""
    if not rows:
        return (0,)
    anchor, length = rng.randrange(len(rows)), rng.randint(1, 50)
    return (*(length + rows[max(anchor, i)][min(anchor, i)] for i in range(len(rows))), 0)
