"""Brings strategies and adversaries together. The names exported here are the public API."""

from playground.attack import Attack, run_attack
from playground.match import Match
from playground.score import Score
from strategies.errors import BadInput, Forfeit, PlaygroundError

__all__ = ["Attack", "BadInput", "Forfeit", "Match", "PlaygroundError", "Score", "run_attack"]
__version__ = "0.1.0"
