"""Job lengths for non-clairvoyant scheduling."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from random import Random

from adversaries.adversary import Adversary, AtRandom, Count, Table, rest_of
from adversaries.inputs import Inputs, Move, Settings, tidy
from adversaries.nonclairvoyant.adaptive import AdaptiveLengths
from adversaries.nonclairvoyant.crowds import StrategyModel, best_crowd, shortest_first

READABLE_HAIR, FINE_HAIR = 0.01, 1e-6  # past a round's end: for a person to read, and to score most


class Lengths(Inputs):
    def draw(self, rng: Random, moves: Sequence[Move], settings: Settings) -> Move:
        unit = settings["unit"]
        return (max(unit, tidy(unit * round(2 ** rng.uniform(0, 5), 1), 15)),)


@dataclass(frozen=True)
class Rungs(Adversary):
    """Send jobs just past the rungs: a few long ones to fill the rounds, then ever more shorter."""

    size: Count = 20

    def play(self, table: Table) -> Iterator[Move]:
        model = StrategyModel(table.strategy, table.settings["unit"], READABLE_HAIR)
        goal = len(table.moves) + self.size
        while len(table.moves) < goal:
            yield from self._rest_of_wave(model, table)[: goal - len(table.moves)]

    def _rest_of_wave(self, model: StrategyModel, table: Table) -> list[Move]:
        """Jobs come in waves of `size`. It reads its place in one off the table, so that a hint
        asked at every move leads where playing on would."""
        lengths = [length for (length,) in table.moves]
        aims = set(model.aims(up_to=max(lengths, default=model.unit)))
        sent = len(list(takewhile(aims.__contains__, reversed(lengths)))) % self.size
        # Long enough to dwarf the earlier jobs, and no longer.
        longest = max(self.size**2 * model.unit, shortest_first(lengths[: len(lengths) - sent]))
        ratio = table.score(table.moves) if lengths else 1
        return best_crowd(model, model.aims(longest), self.size - sent, lengths, ratio)


@dataclass(frozen=True)
class Crowd(Adversary):
    """Send thousands of jobs a hair past many rungs, longest first, in tuned numbers."""

    size: Count = 5000

    def play(self, table: Table) -> Sequence[Move]:
        model = StrategyModel(table.strategy, table.settings["unit"], FINE_HAIR)
        return rest_of(best_crowd(model, model.aims(self.size**2 * model.unit), self.size), table)


@dataclass(frozen=True)
class LongFirst(Adversary):
    """Send one very long job ahead of many short ones, to punish running it to its end."""

    size: Count = 100

    def play(self, table: Table) -> Sequence[Move]:
        unit = table.settings["unit"]
        return rest_of([(1000 * self.size**2 * unit,), *[(unit,)] * (self.size - 1)], table)


INPUTS = Lengths()
ADVERSARIES: dict[str, type[Adversary]] = {
    "rungs": Rungs,
    "random": AtRandom,
    "crowd": Crowd,
    "long-first": LongFirst,
    "adaptive": AdaptiveLengths,
}
