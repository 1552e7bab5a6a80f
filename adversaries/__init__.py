"""The attackers: scripts that choose a game's input, one module a game."""

from adversaries.adversary import Adaptive, Adversary, Exchange, Table
from adversaries.inputs import Inputs, Move, Settings

__all__ = ["Adaptive", "Adversary", "Exchange", "Inputs", "Move", "Settings", "Table"]
