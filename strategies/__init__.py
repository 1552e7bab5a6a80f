"""The defenders: online algorithms with no I/O, one module a game."""

from strategies.coins import Coins
from strategies.ladder import Ladder
from strategies.strategy import Strategy

__all__ = ["Coins", "Ladder", "Strategy"]
