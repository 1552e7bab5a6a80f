"""A person's match in progress: its scores so far, who made the moves, and its autosave."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from adversaries import Adversary, Move
from playground.attack.evaluator import OptimizerTable
from playground.rules.moves import Moves
from playground.scoring.cache import ScoreCache
from playground.scoring.contest import Contest
from playground.scoring.players import find_adversary
from playground.session.match import Match
from playground.storage.library import Library
from playground.storage.recording import make_save
from playground.storage.saves import YOU, Save, write_save
from strategies.numerics import exceeds

AIMING_SCRIPT = "rungs"  # every game has it
MOST_MOVES_IN_A_HINT = 40


class Session:
    def __init__(
        self,
        contest: Contest,
        moves: Sequence[Move] = (),
        authors: Sequence[str] = (),
        labels: Sequence[str] = (),
    ) -> None:
        self.match = Match.under(contest, moves)
        self.cache = ScoreCache(contest)
        self.authors = list(authors)
        self._labelled = list(zip(moves, labels, strict=False))
        self._path: Path | None = None
        self._opened_with = (contest, self.moves)

    @property
    def contest(self) -> Contest:
        return self.match.contest

    @property
    def moves(self) -> Moves:
        return self.match.moves

    @property
    def labels(self) -> list[str]:
        """An imported move keeps its label for as long as it stays as and where it was."""
        pairs = zip(self.moves, self._labelled, strict=False)
        return [label if move == labelled else "" for move, (labelled, label) in pairs]

    @property
    def credit(self) -> str:
        return " + ".join(self.authors) or YOU

    def rewrite(self, moves: Sequence[Move], author: str = YOU) -> None:
        fresh_start = not self.moves
        self.match.rewrite(moves)
        self.authors = list(dict.fromkeys([author] if fresh_start else [*self.authors, author]))

    def switch_to(self, contest: Contest) -> None:
        """Keep the input under another strategy, draw or settings, if it is legal there."""
        contest.positions(self.moves)
        self.match.contest = contest
        self.cache = ScoreCache(contest)

    def apply_wishes(self, adversary: Adversary) -> None:
        self.switch_to(self.contest.with_wishes(adversary.wishes(self.contest.strategy)))

    def draw_again(self) -> None:
        self.switch_to(replace(self.contest, seed=self.contest.seed + 1))

    def to_save(self, count: int | None = None) -> Save:
        moves = self.moves[:count]
        scores = self.cache.known(moves)
        return make_save(self.contest, moves, self.credit, scores, self.labels[:count])

    def autosave(self, library: Library) -> Path | None:
        """Write to a file that is this session's alone. Nothing new is not worth a file."""
        if self.moves and (self._path or (self.contest, self.moves) != self._opened_with):
            self._path = self._path or library.new_path(self.contest.game.name)
            write_save(self._path, self.to_save())
        return self._path


class Script:
    """A scripted adversary that joins a match, and starts over if the match changes under it."""

    def __init__(self, contest: Contest, spec: str) -> None:
        self.name, self.adversary = find_adversary(contest.game, spec)
        self._paused: tuple[Contest, Moves, Iterator[Move]] | None = None

    def next_moves(self, contest: Contest, moves: Moves, count: int = 1) -> Moves:
        """Its next few moves; none once it has no more."""
        paused, self._paused = (
            self._paused,
            None,
        )  # a call that is cancelled leaves nothing to resume
        if paused and paused[:2] == (contest, moves):
            turns = paused[2]
        else:
            turns = OptimizerTable(contest, moves).turns(self.adversary)
        made = tuple(islice(turns, count))
        self._paused = (contest, moves + made, turns) if made else None
        return made


def better_moves(contest: Contest, moves: Moves) -> Moves:
    """The fewest of the aiming script's next moves that raise the ratio; none if none do."""
    standing = contest.score(moves).ratio.low if moves else 1
    made: Moves = ()
    script = contest.game.adversaries[AIMING_SCRIPT]()
    for move in islice(OptimizerTable(contest, moves).turns(script), MOST_MOVES_IN_A_HINT):
        made += (move,)
        if exceeds(contest.score(moves + made).ratio.low, standing):
            return made[-1:] if contest.game.separate_rounds else made
    return ()
