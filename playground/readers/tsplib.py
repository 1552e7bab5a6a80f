"""TSPLIB: `KEY : value` lines, and then sections of coordinates or of distances."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import islice, pairwise

import numpy as np

from playground.common.text import quoted, unknown
from playground.games.points import RAW
from playground.readers import matrix
from playground.readers.numerals import exact, read_numerals
from playground.readers.reading import Reading, Wanted, listed
from strategies.errors import BadInput
from strategies.offline.metric import Floats

SOURCE = "a TSPLIB file"

_KEY = re.compile(r"^[ \t]*([A-Z_]+)[ \t]*:[ \t]*(.*)", re.MULTILINE | re.IGNORECASE)
_SECTION = re.compile(r"\n[ \t]*([A-Z_]+_SECTION|EOF)\b[ \t]*:?", re.IGNORECASE)
_LONGEST_HEADER = 100_000

# For each half matrix: whether it is the lower one, read by rows, and whether it has the diagonal.
# In a symmetric matrix, one half by columns is the other by rows.
_HALVES = {
    "LOWER_ROW": (True, False),
    "UPPER_COL": (True, False),
    "UPPER_ROW": (False, False),
    "LOWER_COL": (False, False),
    "LOWER_DIAG_ROW": (True, True),
    "UPPER_DIAG_COL": (True, True),
    "UPPER_DIAG_ROW": (False, True),
    "LOWER_DIAG_COL": (False, True),
}


@dataclass(frozen=True)
class Section:
    name: str
    line: int
    text: str

    def numbers(self, count: int) -> Floats:
        """Exactly so many, however they are spread over lines."""
        cells = self.text.split(None, count)
        if len(cells) != count:
            found = "more" if len(cells) > count else f"{len(cells):,}"
            raise BadInput(
                f"line {self.line}: for this DIMENSION the {self.name} needs {count:,} numbers, "
                f"but it has {found}"
            )
        return read_numerals(cells, self.place)

    def place(self, index: int) -> str:
        start = next(islice(re.finditer(r"\S+", self.text), index, None)).start()
        column = len(self.text[self.text.rfind("\n", 0, start) + 1 : start].split()) + 1
        return f"line {self.line + self.text.count(chr(10), 0, start)}, column {column}"


def read(text: str, wanted: Wanted) -> Reading | None:
    pairs = _KEY.findall(text[:_LONGEST_HEADER])
    keys = {key.upper(): value.strip().upper() for key, value in pairs}
    sectioned = "_SECTION" in text[:_LONGEST_HEADER] and keys.keys() & {"DIMENSION", "TYPE"}
    if not (sectioned or "EDGE_WEIGHT_TYPE" in keys or {"TYPE", "DIMENSION"} <= keys.keys()):
        return None
    wanted.check_whole(SOURCE)
    if not wanted.takes_points:
        raise wanted.unsuited(f"{SOURCE} of points")
    dimension = _value(keys, "DIMENSION")
    if not (dimension.isdecimal() and len(dimension) < 100 and int(dimension)):
        raise BadInput(f"DIMENSION must be a whole number from 1 up, not {quoted(dimension)}")
    count, kind = int(dimension), _value(keys, "EDGE_WEIGHT_TYPE")
    wanted.check_count(count)
    if kind == "EXPLICIT" or kind in _NORMS:
        wanted.check_matrix_size(count)
    elif kind not in _DISTANCES:
        raise unknown("EDGE_WEIGHT_TYPE", kind, [*_DISTANCES, *_NORMS, "EXPLICIT"])
    sections = _sections(text)
    name = "EDGE_WEIGHT_SECTION" if kind == "EXPLICIT" else "NODE_COORD_SECTION"
    if name not in sections:
        raise BadInput(f"{SOURCE} of type {kind} needs a {name}")
    if kind == "EXPLICIT":
        square = _explicit(sections.pop(name), count, _value(keys, "EDGE_WEIGHT_FORMAT"))
        reading = Reading(f"{SOURCE} of distances", matrix.to_moves(square), "matrix")
    else:
        reading = _from_coordinates(_coordinates(sections.pop(name), count, kind), kind, wanted)
    if sections:
        reading.notes.append(f"Left out: {listed(list(sections))}.")
    return reading


def _value(keys: dict[str, str], key: str) -> str:
    if not keys.get(key):
        raise BadInput(f"{SOURCE} needs a line `{key} : ...`")
    return keys[key].split()[0]


def _sections(text: str) -> dict[str, Section]:
    marks = list(islice(_SECTION.finditer(text), 20))
    sections = {}
    for mark, following in pairwise([*marks, None]):
        if mark is None or (name := mark[1].upper()) == "EOF":
            break
        line = text.count("\n", 0, mark.end()) + 1
        if name in sections:
            raise BadInput(f"line {line}: this is a second {name}")
        sections[name] = Section(name, line, text[mark.end() : following and following.start()])
    return sections


def _explicit(section: Section, count: int, layout: str) -> Floats:
    if layout == "FULL_MATRIX":
        square = section.numbers(count * count).reshape(count, count)
        matrix.check_symmetry(square)
    elif layout in _HALVES:
        lower, diagonal = _HALVES[layout]
        half = np.tri(count, k=0 if diagonal else -1, dtype=bool)
        square = np.zeros((count, count))
        square[half if lower else half.T] = section.numbers(int(half.sum()))
        square = square + square.T
    else:
        raise unknown("EDGE_WEIGHT_FORMAT", layout, ["FULL_MATRIX", *_HALVES])
    np.fill_diagonal(square, 0)  # some files bar a step from a node to itself with a large number
    return square


def _coordinates(section: Section, count: int, kind: str) -> Floats:
    """In the order of the nodes' numbers."""
    width = 4 if kind.endswith("3D") else 3
    rows = section.numbers(count * width).reshape(count, width)
    ids, seen = rows[:, 0], set()
    first = 0 if ids.min() == 0 else 1
    for row, node in enumerate(ids.tolist()):
        if node in seen or node % 1 or not first <= node < first + count:
            raise BadInput(
                f"{section.place(row * width)}: the nodes must be numbered from 1 to {count}, "
                "each once"
            )
        seen.add(node)
    return rows[np.argsort(ids), 1:]


def _from_coordinates(points: Floats, kind: str, wanted: Wanted) -> Reading:
    """Rounding to the nearest breaks the triangle inequality; the kinds that round up keep it."""
    source = f"{SOURCE} of type {kind}"
    fits = len(points) <= wanted.most_in_matrix
    rounds_up = not kind.startswith("EUC")
    asked = wanted.space == "matrix" or wanted.chosen.get(RAW.name)
    if kind in _NORMS:  # no space of points has these distances
        square = reduce(_NORMS[kind], (np.abs(axis[:, None] - axis) for axis in points.T))
        note = "Distances are not rounded; --set raw=true plays TSPLIB's own."
        if asked:
            square, note = np.floor(square + 0.5), "Distances are TSPLIB's whole numbers."
        return Reading(source, matrix.to_moves(square), "matrix", notes=[note])
    if asked or (rounds_up and fits and not wanted.space):
        wanted.check_matrix_size(len(points))
        square = _DISTANCES[kind](points)
        np.fill_diagonal(square, 0)
        note = "Distances are TSPLIB's whole numbers."
        return Reading(source, matrix.to_moves(square), "matrix", notes=[note])
    space, note = "points", "Distances are not rounded"
    if kind == "GEO":
        points, space, note = _degrees(points), "globe", "Distances are great-circle kilometres"
    elif kind == "ATT":
        points, note = points / math.sqrt(10), "Coordinates are divided by √10, and not rounded"
    if wanted.space not in (None, space):
        raise BadInput(f"{source} is played with space={space} or matrix, not {wanted.space}")
    advice = "--set raw=true plays TSPLIB's own" if fits else "TSPLIB's own need too large a matrix"
    moves = list(zip(*map(exact, points.T), strict=True))
    return Reading(source, moves, space, notes=[f"{note}; {advice}."])


def _squared(points: Floats) -> Floats:
    return np.asarray(sum((axis[:, None] - axis) ** 2 for axis in points.T))


def _degrees(points: Floats) -> Floats:
    """From DDD.MM, which is degrees and minutes."""
    whole = np.trunc(points)
    return whole + 5 * (points - whole) / 3


def _geographical(points: Floats) -> Floats:
    latitude, longitude = (3.141592 * _degrees(points) / 180).T  # TSPLIB's own π and radius
    across = np.cos(longitude[:, None] - longitude)
    apart, together = np.cos(latitude[:, None] - latitude), np.cos(latitude[:, None] + latitude)
    cosine = ((1 + across) * apart - (1 - across) * together) / 2
    return np.asarray(np.floor(6378.388 * np.arccos(cosine.clip(-1, 1)) + 1))


_NORMS: dict[str, Callable[[Floats, Floats], Floats]] = {
    "MAN_2D": np.add,
    "MAN_3D": np.add,
    "MAX_2D": np.maximum,
    "MAX_3D": np.maximum,
}
_DISTANCES: dict[str, Callable[[Floats], Floats]] = {
    "EUC_2D": lambda points: np.floor(np.sqrt(_squared(points)) + 0.5),
    "EUC_3D": lambda points: np.floor(np.sqrt(_squared(points)) + 0.5),
    "CEIL_2D": lambda points: np.ceil(np.sqrt(_squared(points))),
    "ATT": lambda points: np.ceil(np.sqrt(_squared(points) / 10)),
    "GEO": _geographical,
}
