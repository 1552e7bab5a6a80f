"""The attackers: scripts that choose a game's input, one module a game."""

from adversaries.adversary import Adaptive, Adversary, Exchange, Table
from adversaries.inputs import Inputs as Inputs
from adversaries.inputs import Move
from adversaries.inputs import Settings as Settings

__all__ = ["Adaptive", "Adversary", "Exchange", "Move", "Table"]
