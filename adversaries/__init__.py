"""The attackers: scripts that choose a game's input, one module a game."""

from adversaries.adversary import Adaptive, Adversary, Exchange, Move, Table

__all__ = ["Adaptive", "Adversary", "Exchange", "Move", "Table"]
