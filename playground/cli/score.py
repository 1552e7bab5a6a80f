"""`doubling score`."""

from typing import Annotated

from cyclopts import Parameter

from playground.cli.files import (
    Columns,
    Input,
    Rows,
    Sheet,
    SkipGaps,
    choices_for,
    keep,
    load_input,
)
from playground.cli.options import GameName, Json, KeepIn, SaveTo, Seed, Set, StrategyName
from playground.cli.output import print_score, progress
from playground.common.moves import parse_moves
from playground.rules.settings import parse_settings
from playground.session.match import Match
from strategies.errors import BadInput


def command(
    game: GameName,
    /,
    *,
    strategy: StrategyName = "doubling",
    moves: Annotated[
        str | None,
        Parameter(help="Moves split by ; and fields by ,", allow_leading_hyphen=True),
    ] = None,
    input: Input = None,
    columns: Columns = "",
    rows: Rows = "",
    sheet: Sheet = "",
    skip_gaps: SkipGaps = False,
    settings: Set = None,
    seed: Seed = 0,
    json: Json = False,
    save: SaveTo = None,
    saves: KeepIn = None,
) -> int:
    if (moves is None) == (input is None):
        raise BadInput("give either --moves TEXT or --input FILE")
    chosen = parse_settings(settings or ())
    choices = choices_for(input, columns, rows, sheet, skip_gaps)
    with progress():
        imported = load_input(input, game, chosen, choices) if input else None
        match = Match(game, strategy, settings=imported.settings if imported else chosen, seed=seed)
        match.rewrite(imported.moves if imported else parse_moves(moves or ""))
        score = match.score()
        keep(match.contest, match.moves, save, saves, labels=imported.labels if imported else ())
    return print_score(match.contest, match.moves, score, json)
