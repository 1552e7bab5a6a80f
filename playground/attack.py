"""Let a script find a bad input."""

from dataclasses import dataclass

from playground.contest import Contest, Moves
from playground.players import find_adversary
from playground.score import Score
from playground.table import DEFAULT_BUDGET, ContestTable


@dataclass(frozen=True)
class Attack:
    """`contest` has the settings that the adversary chose."""

    contest: Contest
    adversary: str
    moves: Moves
    score: Score
    evaluations: int


def attack(contest: Contest, adversary: str, budget: int | None = None) -> Attack:
    name, player = find_adversary(contest.game, adversary)
    contest = contest.granting(player.wishes(contest.strategy))
    budget = budget or DEFAULT_BUDGET
    table = ContestTable(contest, budget=budget)
    moves = tuple(table.turns(player))
    return Attack(contest, name, moves, contest.score(moves), budget - table.budget)
