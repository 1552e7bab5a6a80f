"""A table of points: which columns are the coordinates, and what they hold."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from playground.readers.columns import columns_option, find, named
from playground.readers.gaps import drop_gaps
from playground.readers.grid import Grid, are_serials, has_fraction
from playground.readers.names import AXES, LATITUDE, LONGITUDE, key, mentions
from playground.readers.numerals import exact
from playground.readers.reading import Reading, Wanted, listed
from playground.readers.rows import HEAD
from playground.readers.units import METRES
from playground.rules.moves import Field
from strategies.errors import BadInput
from strategies.offline.metric import Floats

_POSITIONS = re.compile(r"pos(ition)?|loc(ation)?|coord(inate)?s?|point|xyz?|vector|embedding")
_PACKED_POINT = re.compile(r"(?:POINT ?)?[(\[]? ?-?\d[\d.]*(?:, ?| )-?\d[-\d., ]*[)\]]?", re.I)


def read_points(grid: Grid, wanted: Wanted) -> Reading:
    columns, on_globe = _choose(grid, wanted.columns)
    drop_gaps(grid, columns, wanted.choices.skip_gaps)
    moves = list(zip(*map(exact, _in_one_unit(grid, columns)), strict=True))
    space = "globe" if wanted.space == "globe" or (on_globe and not wanted.space) else "points"
    kind = "places on the globe" if space == "globe" else "points"
    axes = [grid.title(column) for column in columns]
    source = f"of {kind} ({listed(axes)})"
    notes = ["Distances are great-circle kilometres."] if space == "globe" else []
    return Reading(source, moves, space, labels=grid.labels(columns), notes=notes, axes=axes)


def _choose(grid: Grid, choices: Sequence[str]) -> tuple[list[int], bool]:
    """The columns of the coordinates, and whether they are latitude and longitude."""
    lists = _lists(grid)
    chosen = [column for choice in choices for column in lists.get(choice) or [find(grid, choice)]]
    if len(set(chosen)) < len(chosen):
        raise BadInput("--columns names one column twice")
    latitude, longitude = (named(grid, field, chosen or None) for field in (LATITUDE, LONGITUDE))
    if latitude is not None and longitude is not None and len(chosen) in (0, 2):
        return [latitude, longitude], True
    if chosen:
        pair = _mentioning(grid, (LATITUDE, LONGITUDE), chosen) if len(chosen) == 2 else []
        return ([pair[0][0], pair[1][0]], True) if pair else (chosen, False)
    x, y, z = (named(grid, axis) for axis in AXES)
    has_axes = x is not None and y is not None
    if not has_axes and (places := _mentioning(grid, (LATITUDE, LONGITUDE), grid.numeric)):
        first = [columns[0] for columns in places]
        if max(map(len, places)) > 1:
            option = columns_option(grid, first)
            raise BadInput(f"a row has several places; choose one, as with {option}")
        return first, True
    if (latitude is None) != (longitude is None):
        has, lacks = ("longitude", "latitude") if latitude is None else ("latitude", "longitude")
        raise BadInput(f"there is a {has} column but no {lacks}; choose with --columns")
    if x is not None and y is not None:
        return [x, y] if z is None else [x, y, z], False
    axes = _mentioning(grid, AXES, grid.measures) or _mentioning(grid, AXES[:2], grid.measures)
    if axes and max(map(len, axes)) == 1:
        return [columns[0] for columns in axes], False
    positions = [lists[name] for name in lists if _POSITIONS.fullmatch(key(name.split(".")[-1]))]
    if len(positions) == 1:
        return positions[0], False
    columns = sorted({*grid.measures, *(axis for axis in (x, y, z) if axis is not None)})
    _check_measures(grid, columns, x, list(lists.values()))
    return columns, False


def _lists(grid: Grid) -> dict[str, list[int]]:
    """JSON's `"pos": [1, 2]` has become the columns `pos.1` and `pos.2`."""
    lists: dict[str, list[int]] = {}
    for column, name in enumerate(grid.names if grid.row_word == "item" else ()):
        stem, _, place = name.rpartition(".")
        if stem and place.isdecimal() and column in grid.numeric:
            lists.setdefault(stem, []).append(column)
    return lists


def _mentioning(grid: Grid, fields: Sequence[Field], among: Sequence[int]) -> list[list[int]]:
    """For each field the columns that mention it, or nothing unless each has its own."""
    found = [[c for c in among if mentions(grid.name(c), field)] for field in fields]
    distinct = len(set().union(*found)) == sum(map(len, found))
    return found if all(found) and distinct else []


def _check_measures(
    grid: Grid, columns: Sequence[int], x: int | None, lists: Sequence[Sequence[int]]
) -> None:
    """No name says that these are coordinates, so anything against it counts."""
    if not grid.numeric:
        raise BadInput(f"no column holds numbers, from {grid.row_word} {grid.rows[0].line} on")
    for column in range(len(grid.columns)) if len(columns) < 2 else ():
        if column not in grid.numeric and _PACKED_POINT.fullmatch(grid.columns[column][0][:200]):
            raise BadInput(
                f"{grid.place(column, 0)}: this cell holds a whole point; give each coordinate "
                "a column, or choose others with --columns"
            )
    if not columns:
        raise BadInput(
            f"the only numbers are in {listed([grid.title(c) for c in grid.numeric])}: an "
            "identifier, count, code or class is no coordinate, unless you say so with "
            + columns_option(grid, grid.numeric)
        )
    if lists and list(lists[0]) != list(columns):
        raise BadInput(
            "an item has a list of numbers and others beside it; choose the coordinates, "
            f"as with {columns_option(grid, lists[0])}"
        )
    if len(columns) < 3:
        return
    if columns[0] != x and are_serials(grid.columns[columns[0]]):
        raise BadInput(
            f"{grid.place(columns[0], 0)}: this column counts the rows, so it may be no "
            f"coordinate; choose with {_with_or_without(grid, columns, columns[0])}"
        )
    if _rise_like_ids(grid, columns):
        grid.notes.append(
            f"{grid.title(columns[0]).capitalize()} looks like an identifier, but is read as a "
            f"coordinate; {columns_option(grid, columns[1:])} leaves it out."
        )
    for column in (columns[-1], columns[0]):
        others = [other for other in columns if other != column]
        if _looks_like_class(grid, column, others):
            which = "last" if column == columns[-1] else "first"
            doubt = f"{which} column of numbers looks like a class"
            if grid.names and any(has_fraction(cell) for c in others for cell in grid.sample(c)):
                raise BadInput(
                    f"the {doubt}; choose with {_with_or_without(grid, columns, column)}"
                )
            option = columns_option(grid, others)
            grid.notes.append(f"The {doubt}, but is read as a coordinate; {option} leaves it out.")


def _rise_like_ids(grid: Grid, columns: Sequence[int]) -> bool:
    """Rising whole numbers in the first column, where the others have fractions."""
    first = grid.columns[columns[0]][:HEAD]
    if len(first) < 3 or not all(cell.isdecimal() and len(cell) < 20 for cell in first):
        return False
    rising = all(int(one) < int(other) for one, other in pairwise(first))
    return rising and all(any(map(has_fraction, grid.sample(c))) for c in columns[1:HEAD])


def _looks_like_class(grid: Grid, column: int, others: Sequence[int]) -> bool:
    """A few small whole numbers that repeat, where the other columns vary more."""
    kinds = set(grid.columns[column])
    if not 2 <= len(kinds) <= min(20, 0.75 * len(grid.rows)):
        return False
    if not all(re.fullmatch(r"[-+]?\d\d?([.,]0*(e\+00)?)?|\d\.\d0*e\+01", kind) for kind in kinds):
        return False
    values = [float(kind.replace(",", ".")) for kind in kinds]
    varied = sum(len(set(grid.columns[other])) > len(kinds) for other in others[:10])
    return max(values) - min(values) <= len(kinds) and varied >= 2


def _with_or_without(grid: Grid, columns: Sequence[int], doubtful: int) -> str:
    without = columns_option(grid, [column for column in columns if column != doubtful])
    return f"{without} or {columns_option(grid, columns).removeprefix('--columns ')}"


def _in_one_unit(grid: Grid, columns: Sequence[int]) -> list[Floats]:
    """Axes of one map share a unit; other measures need not."""
    values, units = grid.numbers(columns), [grid.unit(column) for column in columns]
    are_axes = all(any(mentions(grid.name(c), axis) for axis in AXES) for c in columns)
    if not are_axes or not all(unit in METRES for unit in units):
        return values
    finest = min(units, key=METRES.__getitem__)
    if all(METRES[unit] == METRES[finest] for unit in units):
        return values
    grid.notes.append(f"All coordinates are in {finest}.")
    sizes = (METRES[unit] / METRES[finest] for unit in units)
    return [np.round(axis * size, 9) for axis, size in zip(values, sizes, strict=True)]
