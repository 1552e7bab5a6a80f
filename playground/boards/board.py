"""What a board is: a picture of a scene, and the move that a click on it would make."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from adversaries import Move
from playground.boards.canvas import Canvas
from playground.rules.game import Limit
from playground.rules.moves import Moves
from playground.rules.referee import Run
from playground.rules.score import Score
from playground.scoring.contest import Contest
from strategies.numerics import exceeds
from strategies.offline.optimum import Optimum


@dataclass(frozen=True)
class Scene:
    """`run` is None until the strategy has played, and `score` until the optimum is known too."""

    contest: Contest
    moves: Moves = ()
    run: Run | None = None
    score: Score | None = None
    part: int = 0  # the index of the round or the k that is on show
    progress: float = 1.0  # of the animation of the strategy's response, from 0 to 1
    zoom: float = 1.0  # above 1 is closer
    labels: Sequence[str] = ()

    @property
    def optimum(self) -> Optimum | None:
        return self.score.parts[self.part].optimum if self.score else None

    @property
    def limit(self) -> Limit | None:
        contest, score = self.contest, self.score
        randomized = contest.strategy.randomized or bool(score and score.randomized)
        limit = contest.game.limit(contest.settings, randomized)
        # A proven bound below the limit is for restricted inputs, of which the limit says nothing.
        proven = (contest.built_in and score and score.bound) or math.inf
        return None if limit and exceeds(limit.ratio, proven) else limit


class Board(ABC):
    """One instance serves one screen, so it may remember the scale that it last drew at.

    Nothing is told by colour alone, and no size of canvas or of input makes it fail or crawl.
    """

    title: ClassVar[str]
    legend: ClassVar[str]  # what the marks mean and what a click does, for help
    picker_rows: ClassVar[int] = 0  # at the bottom, only for clicking: a replay leaves them out

    @abstractmethod
    def draw(self, canvas: Canvas, scene: Scene) -> None: ...

    @abstractmethod
    def move_at(self, x: int, y: int, scene: Scene) -> Move | None:
        """The move that a click on this cell of the last drawing would make."""

    def part_at(self, x: int, y: int, scene: Scene) -> int | None:
        """The part that a click on this cell would choose, on a board with a slider."""
        return None
