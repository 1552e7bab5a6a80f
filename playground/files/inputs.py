"""An input file, as moves for a game."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from adversaries import Move
from playground.files.disk import read_text
from playground.games.game import Game
from playground.moves import parse_moves


@dataclass(frozen=True)
class Imported:
    """`settings` are the user's plus the file's; `notes` say what was read and left out."""

    moves: Sequence[Move]
    settings: Mapping[str, Any]
    labels: Sequence[str] = ()
    notes: Sequence[str] = field(default_factory=list)


def read_input(
    path: Path, game: Game[Any], settings: Mapping[str, Any], columns: Sequence[str] = ()
) -> Imported:
    """`settings` holds only those that the user chose, as text or as values."""
    return Imported(parse_moves(read_text(path)), settings)
