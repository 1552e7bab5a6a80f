"""A strategy's actions as a save keeps them, and refereeing them again without its code."""

from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

import msgspec

from playground.common.schema import convert
from playground.common.text import quoted
from playground.rules.game import Game
from playground.rules.moves import Moves
from playground.rules.referee import Run
from playground.rules.score import Score
from playground.scoring.expectation import Expectation
from playground.scoring.position import Position
from playground.scoring.scorer import Scorer
from playground.storage.saves import Answer
from strategies import Coins, Strategy
from strategies.errors import BadInput, Forfeit


@dataclass
class Recorded(Strategy):
    """Stands in for a strategy whose code is absent: what it said of itself, and what it did."""

    bound: float | None = None
    claim: float | None = None
    actions: Sequence[Any] = ()

    def play(self, given: Any, coins: Coins) -> Generator[Any, Any, None]:
        for action in self.actions:
            yield action


@dataclass
class RecordedScorer(Scorer):
    """Scores only the inputs that it has answers for. `answered` are their lengths."""

    answers: Mapping[Moves, Answer]
    answered: Sequence[int]
    recorded = True

    def prefixes(self, count: int, all_up_to: int) -> list[int]:
        return [length for length in self.answered if length <= count]

    def run(self, position: Position, strategy: Strategy, coins: Coins) -> Run:
        if position.moves not in self.answers:
            raise BadInput("the save has no answer to these moves")
        return refereed(position, self.answers[position.moves])

    def score(self, position: Position, strategy: Strategy, seed: int) -> Score:
        score = super().score(position, strategy, seed)
        note = "Without the strategy's code only this draw is checked; the expectation is as saved."
        return replace(score, note=f"{score.note} {note}".strip()) if score.randomized else score

    def expectation(
        self, position: Position, strategy: Strategy, seed: int, run: Run
    ) -> Expectation:
        answer = self.answers[position.moves]
        means, errors = answer.expected_costs, answer.expected_errors
        if means is None:
            return Expectation.exactly(run.costs)
        if errors is None or not len(means) == len(errors) == len(run.costs):
            raise BadInput("the stored expectations do not fit the moves")
        return Expectation(means, errors)


def refereed(position: Position, answer: Answer) -> Run:
    """Raises `Forfeit` unless the answer is legal, and ends just when the game does."""
    actions = [read_action(position.game, action) for action in answer.actions]
    run = Scorer().run(position, Recorded(actions=actions), Coins())
    if len(run.exchanges) < len(actions):
        raise Forfeit("it goes on after the game is over")
    run.coins.used = answer.expected_costs is not None
    return run


def answer_of(run: Run) -> Answer:
    return Answer(actions=[write_action(exchange.action) for exchange in run.exchanges])


def write_action(action: Any) -> Any:
    if is_dataclass(action):
        values = {field.name: getattr(action, field.name) for field in fields(action)}
        action = {"do": type(action).__name__, **values}
    return msgspec.to_builtins(action, enc_hook=_plain_numbers)


def _plain_numbers(value: Any) -> Any:
    """NumPy's arrays and numbers, fractions and ranges, as a strategy may well use them."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if hasattr(value, "__iter__") else float(value)


def read_action(game: Game[Any], written: Any) -> Any:
    if not isinstance(written, dict):
        return written
    for kind in game.actions:
        if kind.__name__ == written.get("do"):
            return convert({key: value for key, value in written.items() if key != "do"}, kind)
    raise BadInput(f"{game.name} has no action {quoted(written.get('do'))}")
