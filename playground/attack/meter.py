"""The work of scoring, counted without a clock, so that a seed repeats an attack on any machine.

step   about a microsecond, reckoned from the size of an input and of its dialogues. What a cache
       may have saved is counted all the same.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from adversaries import Adaptive, Exchange, Move, Settings
from playground.rules.dialogue import Dialogue
from playground.rules.referee import Run
from playground.rules.score import Score
from playground.scoring.contest import Contest, Position
from playground.scoring.expectation import SAMPLING_STEPS, Expectation, sample
from strategies import Coins
from strategies.errors import PlaygroundError

STEPS_PER_ACTION = 10
STEPS_PER_OWN_ACTION = 120  # it goes through a pipe
STEPS_PER_SCORE = 100
STEPS_PER_MOVE_AND_PART = 25
SOLVER_STEPS = 3_000_000  # all a solver's effort, which a few hundred moves may take
ROUGH_DRAWS = 100


class TooLong(PlaygroundError):
    """The work has passed the meter's limit."""


@dataclass
class Meter:
    steps: int = 0
    limit: float = math.inf

    def count(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self.limit:
            raise TooLong("this input takes too long to play")


class _MeteredDialogue(Dialogue):
    meter: Meter
    price: int

    def step(self, action: Any) -> Any:
        self.meter.count(self.price)
        return super().step(action)


class MeteredAdaptive(Adaptive):
    def __init__(self, adversary: Adaptive, contest: "MeteredContest") -> None:
        self._adversary, self._contest = adversary, contest

    def opening(self, settings: Settings) -> Sequence[Move]:
        return self._adversary.opening(settings)

    def revise(
        self, settings: Settings, moves: Sequence[Move], past: Sequence[Exchange], action: Any
    ) -> Sequence[Move] | None:
        revised = self._adversary.revise(settings, moves, past, action)
        refereed_again = 0 if revised is None else len(past) + len(revised)
        self._contest.meter.count(self._contest.price + STEPS_PER_ACTION * refereed_again)
        return revised


@dataclass(frozen=True, eq=False)
class MeteredContest(Contest):
    """A `rough` one takes a user's strategy at its word, and samples it on a few practice draws."""

    meter: Meter = field(default_factory=Meter, kw_only=True)
    rough: bool = field(default=False, kw_only=True)

    @classmethod
    def like(cls, contest: Contest, meter: Meter, rough: bool = False) -> "MeteredContest":
        same = (contest.game, contest.settings, contest.strategy_name, contest.strategy)
        return cls(*same, contest.seed, chosen=contest.chosen, meter=meter, rough=rough)

    @property
    def price(self) -> int:
        """The steps of one action."""
        return STEPS_PER_ACTION if self.built_in else STEPS_PER_OWN_ACTION

    def run(self, position: Position, coins: Coins | None = None) -> Run:
        dialogue = _MeteredDialogue(self.game, self.settings, position.moves, position.instance)
        dialogue.meter, dialogue.price = self.meter, self.price
        size = self.game.run_size(position.instance, position.moves)
        self.meter.count(2 * dialogue.price + size)
        return dialogue.play_out(self.strategy, coins or Coins(self.seed))

    def _score(self, position: Position) -> Score:
        score = super()._score(position)
        settled = all(part.optimum.exact for part in score.parts)
        count, numbers = len(position.moves), sum(map(len, position.moves))
        self.meter.steps += STEPS_PER_SCORE + 3 * numbers
        self.meter.steps += STEPS_PER_MOVE_AND_PART * count * len(score.parts)
        self.meter.steps += min(count**3 // 3, SOLVER_STEPS) if settled else SOLVER_STEPS
        return score

    def _expectation(self, position: Position, run: Run) -> Expectation:
        if self.built_in or not self.rough:
            return super()._expectation(position, run)
        if not run.coins.used:
            return Expectation.exactly(run.costs)
        steps_a_run, practice = SAMPLING_STEPS // ROUGH_DRAWS, ~self.seed
        return sample(lambda coins: self.run(position, coins), steps_a_run, practice)
