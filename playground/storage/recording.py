"""From a match to a save, and from a save back to something that can be scored and checked."""

import math
from collections.abc import Generator, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any

import msgspec

from playground.common.moves import to_move
from playground.common.schema import convert
from playground.common.text import plain, quoted, unknown
from playground.games import find_game
from playground.rules.dialogue import Dialogue
from playground.rules.game import Game
from playground.rules.referee import Run
from playground.rules.score import Score
from playground.scoring.cache import ScoreCache
from playground.scoring.contest import Contest, Moves, Position
from playground.scoring.expectation import Expectation
from playground.storage.saves import FORMAT, VERSION, Answer, OwnStrategy, Save, SavedScore
from strategies import Coins, Strategy
from strategies.errors import BadInput, Forfeit


class Recorded(Strategy):
    """Stands in for a strategy whose code is absent, and repeats the actions that it took."""

    def __init__(self, said: OwnStrategy, actions: Sequence[Any] = ()) -> None:
        self.said = said
        self.actions = actions

    @property
    def bound(self) -> float | None:
        return self.said.bound

    @property
    def claim(self) -> float | None:
        return self.said.claim

    def play(self, given: Any, coins: Coins) -> Generator[Any, Any, None]:
        for action in self.actions:
            yield action


@dataclass(frozen=True, eq=False)
class RecordedContest(Contest):
    """Scores only the inputs that it has stored answers for, by refereeing them again."""

    answers: Mapping[Moves, Answer] = field(default_factory=dict)
    answered: Sequence[int] = ()

    def stops(self, count: int) -> list[int]:
        return [stop for stop in self.answered if stop <= count]

    def run(self, position: Position, coins: Coins | None = None) -> Run:
        if position.moves not in self.answers:
            raise BadInput(f"the save has no answer of {self.strategy_name} to these moves")
        answer = self.answers[position.moves]
        actions = [read_action(self.game, action) for action in answer.actions]
        dialogue = Dialogue(self.game, self.settings, position.moves, position.instance)
        run = dialogue.play_out(Recorded(OwnStrategy(bound=None, claim=None), actions), Coins())
        if len(run.exchanges) < len(actions):
            raise Forfeit("the stored answer goes on after the game is over")
        run.coins.used = answer.expected_costs is not None
        return run

    def score(self, moves: Sequence[tuple[float, ...]]) -> Score:
        score = super().score(moves)
        if not score.randomized:
            return score
        note = "Without the strategy's code only this draw is checked; the expectation is as saved."
        return replace(score, note=f"{score.note} {note}".strip())

    def _expectation(self, position: Position, run: Run) -> Expectation:
        answer = self.answers[position.moves]
        means, errors = answer.expected_costs, answer.expected_errors
        if means is None:
            return Expectation.exactly(run.costs)
        if errors is None or not len(means) == len(errors) == len(run.costs):
            raise BadInput("the stored expectations do not fit the moves")
        return Expectation(means, errors)


def recorded_contest(contest: Contest, name: str, run: Run) -> RecordedContest:
    """A contest in which the strategy is one finished dialogue: a person's, say."""
    answer = Answer(actions=[write_action(exchange.action) for exchange in run.exchanges])
    stand_in = Recorded(OwnStrategy(bound=None, claim=None))
    answers, answered = {tuple(run.moves): answer}, (len(run.moves),)
    return RecordedContest(
        contest.game, contest.settings, name, stand_in, contest.seed, answers, answered
    )


def make_save(
    contest: Contest, moves: Moves, adversary: str, scores: Mapping[int, Score] | None = None
) -> Save:
    """A save with these scores by prefix length; if none are given they are worked out."""
    scores = ScoreCache(contest).complete(moves) if scores is None else scores
    own = not contest.built_in
    saved, answered = [], 0
    for count, score in sorted(scores.items()):
        # Our own strategies can be run again on a prefix, so their last answer is enough.
        wanted = own or score.rounds or count == len(moves)
        answers = _answers(score, answered, own) if wanted else []
        answered = count
        entry = convert({"after": count, **score.to_json()}, SavedScore)
        saved.append(msgspec.structs.replace(entry, answers=answers))
    said = OwnStrategy(bound=contest.strategy.bound, claim=contest.strategy.claim)
    return Save(
        format=FORMAT,
        version=VERSION,
        game=contest.game.name,
        settings=contest.stated_settings,
        strategy=contest.strategy_name,
        own_strategy=said if own else None,
        adversary=adversary,
        seed=contest.seed,
        moves=[list(move) for move in moves],
        scores=saved,
    )


def reopen(save: Save) -> tuple[Contest, Moves]:
    """The contest and the checked moves of a save. A strategy from outside is never loaded."""
    if save.unfinished is not None:
        raise BadInput("this defence is not finished: continue it from the home screen")
    game = find_game(save.game)
    moves = tuple(map(to_move, save.moves))
    if save.own_strategy is None:
        if (name := save.strategy.partition(":")[0]) not in game.strategies:
            raise unknown(f"{game.name} strategy", name, game.strategies)
        contest = Contest.of(save.game, save.strategy, save.settings, save.seed)
    else:
        stand_in = Recorded(save.own_strategy)
        settings = Contest.of(save.game, stand_in, save.settings).settings
        answers = _stored_answers(game, save, moves)
        answered = [score.after for score in save.scores]
        name = plain(save.strategy)
        contest = RecordedContest(game, settings, name, stand_in, save.seed, answers, answered)
    contest.positions(moves)
    return contest, moves


def verify(save: Save) -> list[str]:
    """How the save differs from the same game worked out afresh; nothing if it agrees."""
    contest, moves = reopen(save)
    scores = {}
    for stored in save.scores:
        try:
            scores[stored.after] = contest.score(moves[: stored.after])
        except Forfeit as error:
            return [f"after move {stored.after}: the stored answer is illegal: {error}"]
    fresh = make_save(contest, moves, save.adversary, scores)
    return [
        f"after move {stored.after}: {difference}"
        for stored, again in zip(save.scores, fresh.scores, strict=True)
        for difference in _differences("", msgspec.to_builtins(stored), msgspec.to_builtins(again))
    ]


def _answers(score: Score, answered: int, own: bool) -> list[Answer]:
    groups = [[part] for part in score.parts[answered:]] if score.rounds else [list(score.parts)]
    answers = []
    for parts in groups:
        answer = Answer(actions=[write_action(step.action) for step in parts[0].run.exchanges])
        if own and parts[0].run.coins.used:
            answer.expected_costs = [part.expected_cost for part in parts]
            answer.expected_errors = [part.expected_error for part in parts]
        answers.append(answer)
    return answers


def _stored_answers(game: Game[Any], save: Save, moves: Moves) -> dict[Moves, Answer]:
    if game.separate_rounds:
        in_order = [answer for score in save.scores for answer in score.answers]
        return {(move,): answer for move, answer in zip(moves, in_order, strict=False)}
    return {moves[: score.after]: score.answers[0] for score in save.scores if score.answers}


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


def _differences(path: str, stored: Any, fresh: Any) -> Iterator[str]:
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in {**fresh, **stored}:
            yield from _differences(f"{path}.{key}".lstrip("."), stored.get(key), fresh.get(key))
    elif isinstance(stored, list | tuple) and isinstance(fresh, list | tuple):
        if len(stored) != len(fresh):
            yield f"{plain(path)} has {len(stored)} entries in the save, but {len(fresh)} afresh"
            return
        for index, pair in enumerate(zip(stored, fresh, strict=True)):
            yield from _differences(f"{path}[{index}]", *pair)
    elif stored != fresh and not _close(stored, fresh):
        yield f"{plain(path)} is {plain(stored, 40)} in the save, but {plain(fresh, 40)} afresh"


def _close(stored: Any, fresh: Any) -> bool:
    """Floats may differ in their last digits from one machine to another; integers may not."""
    if not isinstance(fresh, float) or not isinstance(stored, int | float) or abs(stored) > 1e300:
        return False
    return math.isclose(stored, fresh, rel_tol=1e-10)
