"""The options that name files: `--input`, `--save` and `--saves`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from playground.cli.output import note
from playground.games import find_game
from playground.rules.moves import Moves
from playground.scoring.contest import Contest

if TYPE_CHECKING:
    from playground.readers.inputs import Imported


def load_input(path: Path, game: str, settings: Mapping[str, Any], columns: str) -> "Imported":
    from playground.readers.inputs import read_input

    names = [name.strip() for name in columns.split(",") if name.strip()]
    imported = read_input(path, find_game(game), settings, names)
    for line in imported.notes:
        note(line)
    return imported


def keep(
    contest: Contest,
    moves: Moves,
    path: Path | None,
    folder: Path | None,
    adversary: str = "you",
    labels: Sequence[str] = (),
) -> None:
    if not (path or folder):
        return
    from playground.storage.library import Library
    from playground.storage.recording import make_save
    from playground.storage.saves import write_save

    save = make_save(contest, moves, adversary, labels=labels)
    if path:
        write_save(path, save)
    if folder:
        library = Library(folder)
        write_save(library.new_path(save.game), save)
        library.offer_record(save)
