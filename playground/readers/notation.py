"""Moves as `--moves` takes them, where they cannot be a table with semicolons."""

import re

from adversaries import Move
from playground.common.moves import parse_moves
from playground.readers.move_list import read_moves
from playground.readers.numerals import is_numeral
from playground.readers.reading import Reading, Wanted, check_cells, check_width, lines_of
from strategies.errors import BadInput

SOURCE = "a list of moves"
_SAMPLE = 20_000


def read(text: str, wanted: Wanted) -> Reading | None:
    if wanted.columns or wanted.choices.rows or not _is_notation(text[:_SAMPLE], wanted):
        return None
    check_cells(text.count(","))
    wanted.check_count(text.count(";"))
    lines = lines_of(text)
    wanted.check_count(len(lines) - lines.count(""))
    check_width(max(part.count(",") for part in re.split("[;\n]", text)))
    moves: list[Move] = []
    for number, line in enumerate(lines, 1):
        try:
            moves += parse_moves(line) if line else ()
        except BadInput as error:
            raise BadInput(f"line {number}: {error}") from None
        wanted.check_count(len(moves))
    return read_moves(moves, wanted, SOURCE)


def _is_notation(sample: str, wanted: Wanted) -> bool:
    if not re.fullmatch(r"\s*[-+−.\d][-+−.,;\deEx×\s]*", sample):
        return False
    if re.search(r"(?:^|[;\n]) *\d+ *[x×] *[-+−.\d]", sample):
        return True
    if ";" not in sample:
        return False
    pieces = [piece.strip() for piece in re.split("[;\n]", sample) if piece.strip()]
    if len(sample) == _SAMPLE:
        del pieces[-1:]  # it may be cut short
    sizes = {piece.count(",") + 1 for piece in pieces}
    if not wanted.takes_points and sizes != {len(wanted.fields)}:
        return False
    if "\n" not in sample.strip():
        return True
    if not all(map(is_numeral, pieces)):
        return 1 not in sizes or pieces[0] == "0"
    if sizes == {2} and re.search(r";[ \n]", sample):
        raise BadInput(
            f"line 1, column 1: '{pieces[0]}' may be one number or a move of two; "
            "add a header, or put one move on each line with no semicolons"
        )
    return False
