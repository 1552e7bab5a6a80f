"""Brings strategies and adversaries together. The names exported here are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from strategies.errors import BadInput, Forfeit, PlaygroundError

if TYPE_CHECKING:
    from playground.attack import Attack, run_attack
    from playground.match import Match
    from playground.score import Score

__all__ = ["Attack", "BadInput", "Forfeit", "Match", "PlaygroundError", "Score", "run_attack"]
__version__ = "0.1.0"

# Loaded on first use, since every command imports this package and most need little of it.
_MODULES = {"Attack": "attack", "run_attack": "attack", "Match": "match", "Score": "score"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
