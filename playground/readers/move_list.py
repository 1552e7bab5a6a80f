"""Moves that come with no names for their numbers, from JSON or as typed."""

from collections.abc import Sequence

import numpy as np

from adversaries import Move
from playground.readers import matrix
from playground.readers.reading import Reading, Wanted, joined


def read_moves(moves: Sequence[Move], wanted: Wanted, source: str) -> Reading:
    wanted.check_count(len(moves))
    if not wanted.takes_points or not moves or (wanted.space and wanted.fields):
        return Reading(source, moves)
    if wanted.space in (None, "matrix") and (rows := _as_matrix(moves, wanted)):
        return Reading(f"{source}, as distances", rows, "matrix")
    has_fields = wanted.fields and len(moves[0]) == len(wanted.fields)
    if has_fields and could_be_parents([str(move[0]) for move in moves if move]):
        return Reading(f"{source}, as {joined(wanted.fields)}", moves)
    return Reading(f"{source}, as points", moves, wanted.space or "points")


def could_be_parents(cells: Sequence[str]) -> bool:
    """A tree's parents are whole and start at the root. One slip must not make them points."""
    roots = [cell.rstrip("0").rstrip(".,") if not cell.isdecimal() else cell for cell in cells]
    return roots[0] == "0" and 2 * sum(map(str.isdecimal, roots)) > len(roots)


def _as_matrix(moves: Sequence[Move], wanted: Wanted) -> Sequence[Move] | None:
    asked = wanted.space == "matrix"
    if len(moves) > 1 and matrix.is_triangle(moves):
        wanted.check_matrix_size(len(moves))
        return moves
    if len(moves) < 3 - asked or any(len(move) != len(moves) for move in moves):
        return None
    square = np.array(moves, dtype=float)
    if not matrix.looks_like_one(square):
        return None
    matrix.check_symmetry(square, matrix.IF_POINTS)
    return matrix.to_moves(square)
