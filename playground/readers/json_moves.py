"""JSON: a list of moves or of records, a save, or what `--json` printed."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import msgspec

from adversaries import Move
from playground.common.moves import to_move
from playground.common.schema import convert, parse_json
from playground.common.text import quoted, unknown
from playground.games import find_game
from playground.games.points import SPACES
from playground.readers.grid import Grid
from playground.readers.move_list import read_moves
from playground.readers.numerals import is_numeral
from playground.readers.reading import Reading, Wanted, check_cells, check_width
from playground.readers.rows import Row
from playground.readers.table import read_grid
from playground.storage.saves import decode_save
from strategies.errors import BadInput

SOURCE = "a JSON list"


class _Unread(msgspec.Struct):
    moves: list[msgspec.Raw] = []


class _Bare(msgspec.Struct, forbid_unknown_fields=True):
    moves: list[Any]
    game: str = ""
    settings: dict[str, Any] = {}
    labels: list[str] = []


def read(text: str, wanted: Wanted) -> Reading | None:
    start = re.sub(r"(?m)^(?:#|//|```).*", "", text[:10_000]).lstrip()  # for a fitting refusal
    titled = re.match(r"\[[^\W\d]", start) and not text[-100:].rstrip().endswith("]")
    if titled or not start.startswith(("[", "{")):
        return None
    check_cells(text.count(","))
    wanted.check_count(_count_moves(text))
    data = parse_json(text)
    if isinstance(data, list):
        return _read_list(data, wanted)
    if "format" in data or "scores" in data:
        save = decode_save(data)
        played = _Bare(save.moves, save.game, save.settings, save.labels)
    elif "verdict" in data:
        played = convert({key: data[key] for key in _Bare.__struct_fields__ if key in data}, _Bare)
    else:
        played = convert(data, _Bare)
    return _read_played(played, wanted)


def _count_moves(text: str) -> int:
    """Without building them, so that too many are refused at once."""
    if text.count("[") == 1 and '"' not in text:
        return text.count(",") + 1
    with suppress(msgspec.DecodeError, RecursionError):  # parse_json has the words for these
        found = msgspec.json.decode(text, type=list[msgspec.Raw] | _Unread)
        return len(found if isinstance(found, list) else found.moves)
    return 0


def _read_list(items: list[Any], wanted: Wanted) -> Reading:
    if items and all(isinstance(item, dict) for item in items):
        names = list(dict.fromkeys(name for item in items for name in item))
        check_cells(len(names) * len(items))
        rows = [[item.get(name) for name in names] for item in items]
        return read_grid(_grid(names, rows), wanted, SOURCE)
    rows = [item if isinstance(item, list) else [item] for item in items]
    check_width(max(map(len, rows), default=0))
    labelled = rows and any(isinstance(cell, str) and not is_numeral(cell) for cell in rows[0])
    if not (wanted.columns or labelled):
        return read_moves(_moves(rows), wanted, SOURCE)
    check_cells(max(map(len, rows), default=0) * len(rows))
    if labelled and all(isinstance(cell, str) and not is_numeral(cell) for cell in rows[0]):
        return read_grid(_grid(rows[0], rows[1:], first=2), wanted, SOURCE)
    return read_grid(_grid([], rows), wanted, SOURCE)


def _read_played(played: _Bare, wanted: Wanted) -> Reading:
    game = find_game(played.game) if played.game not in ("", wanted.game.name) else wanted.game
    source = f"a game of {game.name}"
    wanted.check_no_columns(source)
    known, checked = {setting.name: setting for setting in game.settings}, {}
    for name, value in played.settings.items():
        if name not in known:
            raise unknown("setting", name, known)
        with suppress(BadInput):  # it is refused later, unless it is overridden or of no use here
            checked[name] = known[name].value(value)
    if len(played.labels) > len(played.moves):
        raise BadInput("it has more labels than moves")
    settings = dict(played.settings)
    origin = Wanted(game, {name: checked[name] for name in checked if settings[name] is not None})
    space = origin.space
    if origin.game is not wanted.game:
        shared = (setting.name for setting in wanted.game.settings if setting.describes_moves)
        settings = {name: settings[name] for name in shared if name in settings}
    if space in SPACES and wanted.takes_points:
        reading = Reading(source, _moves(played.moves), space)
    elif origin.game is wanted.game:
        stated = Wanted(game, {**wanted.chosen, **origin.chosen})
        reading = read_moves(_moves(played.moves), stated, source)
    elif origin.takes_points or wanted.takes_points:
        raise wanted.unsuited(source)
    else:
        grid = _grid([field.name for field in origin.fields], _moves(played.moves))
        reading = read_grid(grid, wanted, f"{source}, a list")
    reading.settings, reading.labels = settings, played.labels
    return reading


def _moves(items: Sequence[Any]) -> list[Move]:
    moves = []
    for number, item in enumerate(items, 1):
        try:
            if isinstance(item, dict):
                raise BadInput(f"{quoted(item)} is not a number or a list of numbers")
            if item is None or (isinstance(item, list) and None in item):
                raise BadInput("null is not a number")
            moves.append(to_move(item))
        except BadInput as error:
            raise BadInput(f"item {number}: {error}") from None
    return moves


def _grid(names: Sequence[str], rows: Sequence[Sequence[Any]], first: int = 1) -> Grid:
    texts = ([("" if cell is None else str(cell).strip()) for cell in row] for row in rows)
    return Grid(names, [Row(*row) for row in enumerate(texts, first)], ",", row_word="item")
