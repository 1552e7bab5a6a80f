"""JSON: a list of moves, a table, a save, or what `--json` printed."""

import re
from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from typing import Any

import msgspec

from adversaries import Move
from playground.common.moves import to_move
from playground.common.schema import convert, parse_json
from playground.common.text import quoted, unknown
from playground.games import find_game
from playground.games.points import SPACES
from playground.readers.json_tables import chosen, grid_of, grid_of_records, items_of
from playground.readers.move_list import read_moves
from playground.readers.numerals import is_numeral
from playground.readers.reading import (
    MOST_COLUMNS,
    Reading,
    Wanted,
    check_cells,
    check_width,
    lines_of,
)
from playground.readers.rows import may_be_edges
from playground.readers.table import read_grid
from playground.readers.times import is_time
from playground.storage.saves import decode_save
from strategies.errors import BadInput

SOURCE = "a JSON list"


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
    text = _lines_as_list(text, wanted)
    if not (wanted.choices.rows or wanted.choices.sheet):
        names = re.findall(r'"(\w+)"', text[:10_000])
        wanted.check_rows(_count_items(text) - 1, may_be_edges(names, wanted))
    data = parse_json(text)
    if isinstance(data, list):
        wanted.check_no_sheet()
        return _read_list(data, wanted)
    if not _is_played(data):
        notes: list[str] = []
        reading = _read_list(items_of(data, wanted, notes), wanted)
        reading.notes += notes
        return reading
    wanted.check_no_sheet()
    if "format" in data or "scores" in data:
        save = decode_save(data)
        played = _Bare(save.moves, save.game, save.settings, save.labels)
    elif "verdict" in data:
        played = convert({key: data[key] for key in _Bare.__struct_fields__ if key in data}, _Bare)
    else:
        played = convert(data, _Bare)
    return _read_played(played, wanted)


def _lines_as_list(text: str, wanted: Wanted) -> str:
    """JSON Lines as one list, each item still on its line; other text as it is."""
    text = text.rstrip()
    first = re.match(r"\s*(.*[\]}])[ \t]*\n\s*[\[{]", text[: 10**6])
    if not first or _unread(first[1]) is None:
        return text
    lines = lines_of(text)
    if not wanted.choices.rows:
        names = re.findall(r'"(\w+)"', first[1][:10_000])
        wanted.check_rows(len(lines) - lines.count("") - 1, may_be_edges(names, wanted))
    return "[" + "\n".join(f"{line}," if line.strip() else "" for line in lines)[:-1] + "]"


def _unread(text: str | msgspec.Raw) -> Any:
    """The outermost list or object, with its values not built yet."""
    with suppress(msgspec.DecodeError, RecursionError):  # parse_json has the words for these
        return msgspec.json.decode(text, type=list[msgspec.Raw] | dict[str, msgspec.Raw])
    return None


def _count_items(text: str | msgspec.Raw, depth: int = 0) -> int:
    """At least how many rows there are, without building them: too many are refused at once."""
    if isinstance(text, str) and text.count("[") == 1 and '"' not in text:
        return text.count(",") + 1
    found = _unread(text) or ()
    if not isinstance(found, dict) or len(found) > MOST_COLUMNS:
        return len(found)
    if "moves" in found:
        return len(_unread(found["moves"]) or ())
    return _count_items(max(found.values(), key=len), depth + 1) if depth < 3 else 0


def _is_played(data: dict[str, Any]) -> bool:
    """Is it a game's own, or meant to be?"""
    misspelt = len(data) < 5 and get_close_matches("moves", data, cutoff=0.85)
    return not data or bool(misspelt) or "moves" in data or "doubling" in str(data.get("format"))


def _read_list(items: list[Any], wanted: Wanted) -> Reading:
    if items and all(isinstance(item, dict) for item in items):
        return read_grid(grid_of_records(items, wanted), wanted, SOURCE)
    rows = [item if isinstance(item, list) else [item] for item in items]
    check_width(max(map(len, rows), default=0))
    words = [isinstance(cell, str) and not is_numeral(cell) for row in rows[:1] for cell in row]
    has_gaps = wanted.choices.skip_gaps and any(None in row for row in rows)
    if not (wanted.columns or any(words) or has_gaps):
        return read_moves(_moves(chosen(rows, wanted)), wanted, SOURCE)
    check_cells(max(map(len, rows), default=0) * len(rows))
    if words and all(words) and not any(map(is_time, rows[0])):
        return read_grid(grid_of(rows[0], chosen(rows[1:], wanted, first=2)), wanted, SOURCE)
    return read_grid(grid_of([], chosen(rows, wanted)), wanted, SOURCE)


def _read_played(played: _Bare, wanted: Wanted) -> Reading:
    game = find_game(played.game) if played.game not in ("", wanted.game.name) else wanted.game
    source = f"a game of {game.name}"
    wanted.check_whole(source)
    known, checked = {setting.name: setting for setting in game.settings}, {}
    for name, value in played.settings.items():
        if name not in known:
            raise unknown("setting", name, known)
        with suppress(BadInput):  # it is refused later, unless it is overridden or of no use here
            checked[name] = known[name].value(value)
    if len(played.labels) > len(played.moves):
        raise BadInput("it has more labels than moves")
    settings, moves = dict(played.settings), _moves(list(enumerate(played.moves, 1)))
    origin = Wanted(game, {name: checked[name] for name in checked if settings[name] is not None})
    space = origin.space
    if origin.game is not wanted.game:
        shared = (setting.name for setting in wanted.game.settings if setting.describes_moves)
        settings = {name: settings[name] for name in shared if name in settings}
    if space in SPACES and wanted.takes_points:
        reading = Reading(source, moves, space)
    elif origin.game is wanted.game:
        stated = Wanted(game, {**wanted.chosen, **origin.chosen})
        reading = read_moves(moves, stated, source)
    elif origin.takes_points or wanted.takes_points:
        raise wanted.unsuited(source)
    else:
        grid = grid_of([field.name for field in origin.fields], list(enumerate(moves, 1)))
        reading = read_grid(grid, wanted, f"{source}, a list")
    reading.settings, reading.labels = settings, played.labels
    return reading


def _moves(items: Sequence[tuple[int, Any]]) -> list[Move]:
    moves = []
    for number, item in items:
        try:
            if isinstance(item, dict):
                raise BadInput(f"{quoted(item)} is not a number or a list of numbers")
            if item is None or (isinstance(item, list) and None in item):
                raise BadInput("null is not a number; in a plain list, --skip-gaps leaves it out")
            moves.append(to_move(item))
        except BadInput as error:
            raise BadInput(f"item {number}: {error}") from None
    return moves
