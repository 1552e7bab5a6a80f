"""A game, its settings, a strategy and a seed: all that it takes to score any list of moves."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

from adversaries import Move, Settings
from playground.common.text import plain, unknown
from playground.games import find_game
from playground.rules.dialogue import Dialogue
from playground.rules.game import BadMove, Game, Guarantee, Limit
from playground.rules.referee import Run
from playground.rules.score import Part, Score
from playground.scoring.expectation import Expectation, integrate, run_steps, sample
from playground.scoring.players import find_strategy, parameters_of, stated_ratio
from strategies import Coins, Strategy
from strategies.effort import report
from strategies.errors import BadInput, Forfeit
from strategies.offline.optimum import Optimum

Moves = tuple[Move, ...]


class Position:
    """A checked input and its optimum, worked out once for every strategy that meets it."""

    def __init__(
        self, game: Game[Any], settings: tuple[tuple[str, Any], ...], moves: Moves
    ) -> None:
        self.game = game
        self.moves = moves
        self.instance = game.read(moves, dict(settings))
        self._optima: Sequence[Optimum] | None = None

    @property
    def optima(self) -> Sequence[Optimum]:
        # Not a cached_property, which on Python 3.11 would make all threads share one lock.
        if self._optima is None:
            self._optima = self.game.optima(self.instance)
        return self._optima


_small_positions = lru_cache(maxsize=256)(Position)
_large_positions = lru_cache(maxsize=2)(Position)


@dataclass(frozen=True, eq=False)
class Contest:
    """Immutable, so a worker can score with it while the match moves on."""

    game: Game[Any]
    settings: Settings
    strategy_name: str
    strategy: Strategy
    seed: int = 0
    chosen: frozenset[str] = field(default=frozenset(), kw_only=True)  # settings not left open
    _rounds: dict[Moves, Score] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(
        cls,
        game: str,
        strategy: str | Strategy = "doubling",
        settings: Mapping[str, Any] | None = None,
        seed: int = 0,
    ) -> "Contest":
        """A setting that the game lacks may be a parameter of the strategy, such as base."""
        rules = find_game(game)
        if not isinstance(seed, int) or abs(seed) >= 2**63:
            raise BadInput("a seed is a whole number below 2^63")
        given = dict(settings or {})
        chosen = frozenset(name for name, value in given.items() if value is not None)
        resolved = {s.name: s.value(given.pop(s.name, None)) for s in rules.settings}
        name, player = (
            find_strategy(rules, strategy)
            if isinstance(strategy, str)
            else (plain(type(strategy).__name__), strategy)
        )
        if given:
            parameters = parameters_of(type(player)) if isinstance(strategy, str) else {}
            for setting in given:
                if setting not in parameters:
                    raise unknown(f"{game} setting", setting, [*resolved, *parameters])
            assert isinstance(strategy, str)
            name, player = find_strategy(rules, strategy, given)
        for what in ("bound", "claim"):
            stated_ratio(what, getattr(player, what))
        rules.admit(player, resolved)
        return cls(rules, resolved, name, player, seed, chosen=chosen)

    def against(self, strategy: str) -> "Contest":
        other = Contest.of(self.game.name, strategy, self.settings, self.seed)
        return replace(other, chosen=self.chosen)

    def with_settings(self, changes: Mapping[str, Any]) -> "Contest":
        """The same strategy under other game settings."""
        checked = Contest.of(self.game.name, self.strategy, {**self.settings, **changes})
        changed = {name for name, value in checked.settings.items() if value != self.settings[name]}
        return replace(self, settings=checked.settings, chosen=self.chosen | changed)

    def with_wishes(self, wishes: Settings) -> "Contest":
        """With an adversary's wishes for the settings that nobody has chosen."""
        granted = {name: value for name, value in wishes.items() if name not in self.chosen}
        wished = self.with_settings(granted)
        return self if wished.settings == self.settings else replace(wished, chosen=self.chosen)

    @cached_property
    def stated_settings(self) -> dict[str, Any]:
        """The settings that have a value, defaults included."""
        return {name: value for name, value in self.settings.items() if value is not None}

    @property
    def built_in(self) -> bool:
        """Is the strategy one of ours, whose bound is proven and whose comparisons are noted?"""
        return type(self.strategy) in self.game.strategies.values()

    def limit(self, score: Score | None = None) -> Limit | None:
        randomized = self.strategy.randomized or bool(score and score.randomized)
        limit = self.game.limit(self.settings, randomized)
        # A proven bound below the limit is for a restricted board, of which the limit says nothing.
        below = self.built_in and limit and score and (score.bound or math.inf) < limit.ratio - 1e-9
        return None if below else limit

    def stops(self, count: int) -> list[int]:
        """The prefixes of an input worth a score: all of a short one, halvings of a long one."""
        if count <= self.game.every_score_up_to:
            return list(range(1, count + 1))
        return sorted({count >> halvings for halvings in range(count.bit_length())})

    def positions(self, moves: Sequence[Move]) -> list[Position]:
        """One for each round, or one in all. Raises `BadInput` if the moves are illegal."""
        if len(moves) > self.game.most_moves:
            most = self.game.most_moves
            raise BadInput(f"{self.game.name} takes at most {most:,} moves, not {len(moves):,}")
        if not self.game.separate_rounds:
            return [self._position(tuple(moves))] if moves else []
        rounds = []
        for index, move in enumerate(moves):
            try:
                rounds.append(self._position((move,)))
            except BadMove as error:
                raise BadMove(index, error.cause) from None
        return rounds

    def run(self, position: Position, coins: Coins | None = None) -> Run:
        """This draw's dialogue, without waiting for an optimum or an expectation."""
        dialogue = Dialogue(self.game, self.settings, position.moves, position.instance)
        return dialogue.play_out(self.strategy, coins or Coins(self.seed))

    def score(self, moves: Sequence[Move]) -> Score:
        positions = self.positions(moves)
        if not positions:
            raise BadInput("there are no moves to score")
        if not self.game.separate_rounds:
            return self._score(positions[0])
        scores: list[Score] = []
        for position in positions:
            if position.moves not in self._rounds:
                report("playing the rounds", len(scores) / len(positions))
                if len(self._rounds) > self.game.most_moves:
                    self._rounds.clear()
                self._rounds[position.moves] = self._score(position)
            scores.append(self._rounds[position.moves])
        parts = [replace(score.worst, label=index + 1) for index, score in enumerate(scores)]
        randomized = any(score.randomized for score in scores)
        weakest = max(scores, key=lambda score: math.inf if score.bound is None else score.bound)
        return replace(weakest, parts=parts, randomized=randomized, rounds=True)

    def _position(self, moves: Moves) -> Position:
        cached = _small_positions if len(moves) <= 200 else _large_positions
        return cached(self.game, tuple(self.settings.items()), moves)

    def _score(self, position: Position) -> Score:
        run = self.run(position)
        expectation = self._expectation(position, run)
        columns = (run.costs, expectation.means, expectation.errors, position.optima)
        labels = self.game.part_labels(position.instance)
        parts = [Part(*row, run=run) for row in zip(labels, *columns, strict=True)]
        guarantee = self.game.guarantee(self.strategy, position.instance)
        if waiver := run.referee.waiver or expectation.waiver:
            guarantee = Guarantee(None, note=f"No bound is claimed: {waiver}.")
        return Score(parts, guarantee.bound, guarantee.claim, run.coins.used, guarantee.note)

    def _expectation(self, position: Position, run: Run) -> Expectation:
        waiver = ""

        def play(coins: Coins) -> Run:
            nonlocal waiver
            other = self.run(position, coins)
            waiver = waiver or other.referee.waiver
            return other

        if not self.built_in and self.run(position).costs != run.costs:
            raise Forfeit("the strategy played one draw in two ways: take all chance from `coins`")
        if not run.coins.used:
            return Expectation.exactly(run.costs)
        if self.built_in and (means := self.game.closed_form(self.strategy, position.instance)):
            return Expectation.exactly(means)
        steps = run_steps(run, self.game.run_size(position.instance, position.moves))
        # Nothing vouches that a stranger's strategy tells its ladder of every comparison.
        exact = self.built_in and integrate(play, steps, self.game.cost_follows_rungs)
        return replace(exact or sample(play, steps, self.seed), waiver=waiver)
