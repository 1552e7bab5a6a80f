"""The options that name files: `--input` and how to read it, `--save` and `--saves`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from cyclopts import Parameter

from playground.cli.output import note
from playground.games import find_game
from playground.readers.choices import Choices
from playground.rules.moves import Moves
from playground.scoring.contest import Contest
from strategies.errors import BadInput

if TYPE_CHECKING:
    from playground.readers.inputs import Imported

Input = Annotated[
    Path | None,
    Parameter(help="A file of moves; - is standard input.", allow_leading_hyphen=True),
]
Columns = Annotated[str, Parameter(help="The input's columns to use: a,b.", show_default=False)]
Rows = Annotated[str, Parameter(help="The input's lines that are data: 2-40.", show_default=False)]
Sheet = Annotated[
    str, Parameter(help="The workbook's sheet, or the JSON key, to read.", show_default=False)
]
SkipGaps = Annotated[
    bool, Parameter(help="Leave out the input's rows that lack a value.", show_default=False)
]


def choices_for(path: Path | None, columns: str, rows: str, sheet: str, skip_gaps: bool) -> Choices:
    if not path and (rows or sheet or skip_gaps):
        raise BadInput("--rows, --sheet and --skip-gaps go with --input FILE")
    return Choices.parse(columns, rows, sheet, skip_gaps)


def load_input(path: Path, game: str, settings: Mapping[str, Any], choices: Choices) -> "Imported":
    from playground.readers.inputs import read_input

    imported = read_input(path, find_game(game), settings, choices)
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
