"""The ladder to draw and to speak of, whatever the strategy."""

from adversaries.adversary import base_of
from playground.rules.referee import Run
from playground.rules.settings import Role
from playground.scoring.contest import Contest
from strategies import Ladder


def ladder_of(contest: Contest, run: Run | None = None) -> Ladder:
    """At the strategy's base, or 2 if it names none, and shifted as it was in this run."""
    unit = contest.game.setting_for(Role.UNIT)
    offset = run.coins.ladders[0].offset if run and run.coins.ladders else 0
    return Ladder(base_of(contest.strategy), offset, contest.settings[unit.name] if unit else 1)
