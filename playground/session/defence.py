"""A person as the strategy: one dialogue against an adaptive adversary, an action at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from adversaries import Adaptive, Exchange
from playground.common.text import unknown
from playground.rules.dialogue import Dialogue
from playground.rules.moves import Moves
from playground.scoring.contest import Contest
from playground.scoring.players import find_adversary
from playground.storage.answers import read_action, write_action
from playground.storage.recording import make_save, recorded_contest
from playground.storage.saves import YOU, Save
from strategies import Coins
from strategies.errors import BadInput


@dataclass(frozen=True)
class Defence:
    """Each action gives a new defence, so undo is going back to an old one.

    Of `contest` only the game and the settings matter. With `fixed`, the input is that one.
    """

    contest: Contest
    adversary: str
    fixed: Moves = ()
    actions: tuple[Any, ...] = ()
    dialogue: Dialogue = field(init=False, compare=False)

    def __post_init__(self) -> None:
        game, settings = self.contest.game, self.contest.settings
        if self.fixed:
            dialogue = Dialogue(game, settings, self.fixed, game.read(self.fixed, settings))
        else:
            dialogue = Dialogue.against(self.opponent, game, settings)
        taken = []
        for action in self.actions:
            if not dialogue.done:
                dialogue.step(action)
                taken.append(action)
        object.__setattr__(self, "dialogue", dialogue)
        object.__setattr__(self, "actions", tuple(taken))

    @classmethod
    def resumed(cls, save: Save) -> "Defence":
        contest = Contest.of(save.game, settings=save.settings)
        if (name := save.adversary.partition(":")[0]) not in contest.game.adversaries:
            raise unknown("built-in adversary", name, contest.game.adversaries)
        actions = tuple(read_action(contest.game, action) for action in save.unfinished or ())
        return cls(contest, save.adversary, actions=actions)

    @property
    def opponent(self) -> Adaptive:
        name, adversary = find_adversary(self.contest.game, self.adversary)
        if not isinstance(adversary, Adaptive) or adversary.sees_draw:
            raise BadInput(f"{name} cannot answer a person move by move: try adaptive")
        return adversary

    @property
    def exchanges(self) -> Sequence[Exchange]:
        return self.dialogue.exchanges

    @property
    def done(self) -> bool:
        return self.dialogue.done

    def after(self, *actions: Any) -> "Defence":
        return Defence(self.contest, self.adversary, self.fixed, (*self.actions, *actions))

    def outcome(self) -> tuple[Contest, Moves]:
        """Once done, the input that was left, and a contest that scores it as it was played."""
        run = self.dialogue.finish(Coins())
        return recorded_contest(self.contest, YOU, run), tuple(run.moves)

    def to_save(self) -> Save:
        if self.done:
            return make_save(*self.outcome(), self.adversary)
        save = make_save(self.contest, (), self.adversary)
        save.strategy, save.unfinished = YOU, [write_action(action) for action in self.actions]
        return save
