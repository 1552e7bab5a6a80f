"""Moves as people type them: `0,5,1; 3,2,4`, or `20 x 1.01` for many of a kind."""

import math
import re
from collections.abc import Iterable
from itertools import groupby
from numbers import Real

from adversaries import Move
from playground.common.text import quoted
from strategies.errors import BadInput
from strategies.numerics import GREATEST, LEAST

MOST_MOVES = 1_000_000

_REPEAT = re.compile(r"\s*([0-9]{1,30})\s*[x×]\s*(.*)", re.DOTALL)


def to_number(value: object) -> float:
    """A finite number from text or from any numeric type; an int where it is whole."""
    if isinstance(value, bool) or not isinstance(value, int | float | str | Real):
        raise BadInput(f"{quoted(value)} is not a number")
    try:
        number = float(value.replace("−", "-") if isinstance(value, str) else value)
    except ValueError:
        raise BadInput(f"{quoted(str(value).strip())} is not a number") from None
    except OverflowError:
        raise BadInput("a number can be at most 10^100 in size") from None
    if not math.isfinite(number):
        raise BadInput(f"{quoted(str(value).strip())} is not a finite number")
    if number and not LEAST <= abs(number) <= GREATEST:
        raise BadInput(f"{number:g} is out of range: sizes run from 10^-100 to 10^100")
    return int(number) if number.is_integer() and abs(number) <= 2**53 else number


def to_move(move: object) -> Move:
    """A move from a number or a sequence of numbers."""
    if isinstance(move, str | bytes) or not isinstance(move, Iterable):
        return (to_number(move),)
    return tuple(map(to_number, move))


def parse_moves(text: str) -> list[Move]:
    """
    >>> parse_moves("0,5; 2 x 1.5, 3;")
    [(0, 5), (1.5, 3), (1.5, 3)]
    """
    moves: list[Move] = []
    for part in re.split("[;\n]", text):
        if not part.strip():
            continue
        repeat = _REPEAT.fullmatch(part)
        copies, fields = (int(repeat[1]), repeat[2]) if repeat else (1, part)
        if not 0 < copies <= MOST_MOVES - len(moves):
            raise BadInput(f"{quoted(part.strip())}: repeat a move from 1 to {MOST_MOVES:,} times")
        if not all(field.strip() for field in fields.split(",")):
            raise BadInput(f"a number is missing in {quoted(part.strip())}")
        moves += [to_move(fields.split(","))] * copies
    return moves


def write_moves(moves: Iterable[Move]) -> str:
    """The inverse of `parse_moves`, at full precision.

    >>> write_moves([(2,), (2,), (2,), (1.01,)])
    '3 x 2; 1.01'
    """
    parts = []
    for move, run in groupby(moves):
        text, copies = ",".join(map(str, move)), len(list(run))
        parts += [f"{copies} x {text}"] if copies > 2 else [text] * copies
    return "; ".join(parts)
