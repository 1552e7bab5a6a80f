"""What a game must provide: its legal inputs, a referee, its optimum, and its words.

instance   an input that has been checked, in whatever form suits the game
part       one thing to be scored: a round, a value of k, or the whole input
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from adversaries import Adversary, Inputs, Move, Settings
from playground.common.text import counted
from playground.rules.referee import Referee
from playground.rules.score import Score
from playground.rules.settings import Setting
from strategies import Strategy
from strategies.errors import BadInput
from strategies.offline.optimum import Optimum

Instance = TypeVar("Instance")


@dataclass(frozen=True)
class Guarantee:
    """What is proven, and what is printed, for one strategy on one input; and why, if it varies."""

    bound: float | None
    claim: float | None = None
    note: str = ""


class Limit(NamedTuple):
    """The ratio that no strategy beats, and in at most 20 characters which ones are meant."""

    ratio: float
    scope: str


class Game(ABC, Generic[Instance]):
    name: ClassVar[str]
    title: ClassVar[str]
    rules: ClassVar[str]  # a few sentences for help
    move_name: ClassVar[str]  # "point", or its fields parted by commas: they name a file's columns
    cost_name: ClassVar[str]
    example: ClassVar[str]  # a good first move, with the default settings
    part_name: ClassVar[str] = ""  # "round" or "k", in a game that has several parts
    separate_rounds: ClassVar[bool] = False  # each move is an input of its own
    cost_follows_rungs: ClassVar[bool] = True  # False if the cost is constant between flips
    most_moves: ClassVar[int]
    every_score_up_to: ClassVar[int] = (
        200  # a longer input, added in bulk, has some prefixes scored
    )

    settings: ClassVar[Sequence[Setting]] = ()
    actions: ClassVar[Sequence[type]] = ()  # the dataclasses that may be actions, beside numbers
    strategies: ClassVar[Mapping[str, type[Strategy]]]
    adversaries: ClassVar[Mapping[str, type[Adversary]]]
    inputs: ClassVar[Inputs]

    @abstractmethod
    def read(self, moves: Sequence[Move], settings: Settings) -> Instance:
        """Check one or more moves, raising `BadMove`. Runs share the result, and leave it as is."""

    @abstractmethod
    def referee(self, instance: Instance) -> Referee: ...

    @abstractmethod
    def optima(self, instance: Instance) -> Sequence[Optimum]:
        """The offline optimum of each part."""

    @abstractmethod
    def explain(self, score: Score) -> str:
        """One sentence on why the ratio is what it is, in about 150 characters at most."""

    @abstractmethod
    def hint(self, strategy: Strategy, settings: Settings) -> str:
        """The idea of a good attack, in a sentence."""

    def part_labels(self, instance: Instance) -> Sequence[int]:
        return (1,)

    def seat(self, strategy: Strategy, instance: Instance, referee: Referee) -> Any:
        """What this strategy is given. A game overrides it to give a secret away on purpose."""
        return referee.given()

    def admit(self, strategy: Strategy, settings: Settings) -> None:
        """Raise `BadInput` if the strategy cannot play under these settings."""

    def guarantee(self, strategy: Strategy, instance: Instance) -> Guarantee:
        """Asked after the runs. A game overrides it where a proof has conditions on the input."""
        return Guarantee(strategy.bound, strategy.claim)

    def closed_form(self, strategy: Strategy, instance: Instance) -> Sequence[float] | None:
        """A built-in strategy's expected costs by formula, where the pieces would be too many."""
        return None

    def limit(self, settings: Settings, randomized: bool) -> Limit | None:
        return None

    def why_claim_fails(self, strategy: Strategy) -> str:
        """For a strategy with a claim, two sentences: the gap in the argument, and what is true."""
        return ""

    def run_size(self, instance: Instance, moves: Sequence[Move]) -> int:
        """The work of one run in steps of about a microsecond, beside the dialogue itself."""
        return len(moves)

    def words(self, settings: Settings) -> tuple[str, str]:
        """What a move is called under these settings, and an example of a first one."""
        return self.move_name, self.example


class BadMove(BadInput):
    """An illegal move, by its place in the input."""

    def __init__(self, index: int, cause: str) -> None:
        super().__init__(index, cause)
        self.index = index
        self.cause = cause

    def __str__(self) -> str:
        return f"move {self.index + 1}: {self.cause}"


def check_fields(moves: Sequence[Move], *names: str) -> None:
    for index, move in enumerate(moves):
        if len(move) != len(names):
            wanted = f"{counted(len(names), 'number')} ({','.join(names)})"
            raise BadMove(index, f"a move is {wanted}, but this has {len(move)}")
