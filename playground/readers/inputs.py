"""An input file, as moves for a game."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from adversaries import Move
from playground.common.disk import code_page_of, decode, name_of, read_bytes
from playground.common.text import counted, number, plain
from playground.readers import json_moves, matrix, notation, pmed, swf, table, tsplib
from playground.readers.reading import Reading, Wanted
from playground.rules.game import Game
from playground.rules.moves import BadMove, Quantity
from playground.rules.settings import Role
from playground.scoring.contest import Contest
from strategies.errors import BadInput

MOST_BYTES = 100_000_000
LONGEST_LABEL = 200

_FORMATS = (json_moves, tsplib, swf, pmed, notation)  # whatever else there is, is a table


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
    """Legal moves, or `BadInput`. `settings` holds only the user's own, as text or as values."""
    given = {name: value for name, value in settings.items() if value is not None}
    chosen = {s.name: s.value(given[s.name]) for s in game.settings if s.name in given}
    wanted = Wanted(game, chosen, columns)
    data = read_bytes(path, MOST_BYTES)
    try:
        code_page, text = code_page_of(data), decode(data)
        del data
        reading = _recognize(text, wanted)
        _settle_space(reading, wanted)
        _settle_unit(reading, wanted)
        _make_legal(reading, wanted)
    except BadInput as error:
        raise BadInput(f"{name_of(path)}: {error}") from None
    labels = [plain(" ".join(label.split()), LONGEST_LABEL) for label in reading.labels]
    count = counted(len(reading.moves), "move")
    notes = [f"Read {count} from {name_of(Path(path.name))}, {reading.source}.", *reading.notes]
    if code_page and not all(map(str.isascii, labels)):
        notes.append(f"It is not UTF-8, so its labels are a guess: code page {code_page}.")
    return Imported(reading.moves, {**reading.settings, **given}, labels, notes)


def _recognize(text: str, wanted: Wanted) -> Reading:
    readings = (kind.read(text, wanted) for kind in _FORMATS)
    reading: Reading = next(filter(None, readings), None) or table.read(text, wanted)
    if not reading.moves:
        raise BadInput("there are no moves in it")
    return reading


def _settle_space(reading: Reading, wanted: Wanted) -> None:
    if not (setting := wanted.game.setting_for(Role.SPACE)):
        return
    space = reading.space or setting.default
    if wanted.space not in (None, space) and {wanted.space, space} != {"points", "globe"}:
        raise BadInput(f"this is {reading.source} for space={space}, not space={wanted.space}")
    reading.settings[setting.name] = space


def _settle_unit(reading: Reading, wanted: Wanted) -> None:
    unit, quantities = wanted.left_open(Role.UNIT), [field.quantity for field in wanted.fields]
    if not unit or unit in reading.settings or Quantity.WORK not in quantities:
        return
    at = quantities.index(Quantity.WORK)
    shortest = min((move[at] for move in reading.moves if move[at:] and move[at] > 0), default=1)
    if shortest < 1:
        reading.settings[unit] = shortest
        reading.notes.append(
            f"The shortest length, {number(shortest)}, is the unit; costs stay in the file's units."
        )


def _make_legal(reading: Reading, wanted: Wanted) -> None:
    """The game judges the moves. A contest remembers the verdict, so playing costs no second."""
    contest = Contest.of(wanted.game, settings={**reading.settings, **wanted.chosen})
    try:
        contest.positions(reading.moves)
    except BadMove as error:
        if reading.space == "matrix" and (mended := matrix.mend(reading.moves)):
            reading.moves = mended[0]
            reading.notes.append(mended[1])
            return
        place = f"line {reading.lines[error.index]}" if reading.lines else f"move {error.index + 1}"
        may_be_points = wanted.takes_points and not (reading.space or wanted.space)
        advice = "; if these are points, add --set space=points" if may_be_points else ""
        raise BadInput(f"{place}: {error.cause}{advice}") from None
