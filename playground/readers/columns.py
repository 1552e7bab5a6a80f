"""Which column of a table holds which field of a move, or which coordinate of a point."""

from collections.abc import Sequence
from difflib import get_close_matches

from playground.common.text import counted, plain, quoted, unknown
from playground.readers.grid import Grid, counts_up
from playground.readers.names import AXES, LATITUDE, LONGITUDE, is_field, key, means, spellings
from playground.readers.reading import joined, listed
from playground.rules.moves import Field
from strategies.errors import BadInput


def find(grid: Grid, choice: str) -> int:
    """The column that a user means: by its name, or else by its number from 1."""
    matches = [column for column, name in enumerate(grid.names) if name == choice] or [
        column for column, name in enumerate(grid.names) if key(name) == key(choice) != ""
    ]
    if len(matches) > 1:
        raise BadInput(f"{len(matches)} columns are called {quoted(choice)}; choose by number")
    if matches:
        return matches[0]
    if choice.isdecimal() and len(choice) < 9 and 1 <= int(choice) <= len(grid.columns):
        return int(choice) - 1
    if choice.isdecimal() or not grid.names:
        numbers = f"they are numbered from 1 to {len(grid.columns)}"
        raise BadInput(f"there is no column {quoted(choice)}: {numbers}")
    raise unknown("column", choice, [plain(name, 40) for name in grid.names[:30] if name])


def named(grid: Grid, field: Field, among: Sequence[int] | None = None) -> int | None:
    """The column whose name means this field. Its own name beats a synonym."""
    columns = range(len(grid.names)) if among is None else among
    matches = [column for column in columns if key(grid.name(column)) == key(field.name)] or [
        column for column in columns if means(grid.name(column), field)
    ]
    if len(matches) > 1:
        both = " and ".join(f"{column + 1} ({grid.title(column)})" for column in matches[:2])
        raise BadInput(f"columns {both} could each be the {field.name}; choose with --columns")
    return matches[0] if matches else None


def for_fields(grid: Grid, fields: Sequence[Field], choices: Sequence[str]) -> dict[Field, int]:
    """The column of each field; one with a default may have none."""
    if choices:
        return _as_chosen(grid, fields, choices)
    return _by_name(grid, fields) if grid.names else _by_position(grid, fields)


def for_points(grid: Grid, choices: Sequence[str]) -> tuple[list[int], bool]:
    """The columns of the coordinates, and whether they are latitude and longitude."""
    chosen = [find(grid, choice) for choice in choices]
    if len(set(chosen)) < len(chosen):
        raise BadInput("--columns names one column twice")
    latitude, longitude = (named(grid, field, chosen or None) for field in (LATITUDE, LONGITUDE))
    if latitude is not None and longitude is not None and len(chosen) in (0, 2):
        return [latitude, longitude], True
    if chosen:
        return chosen, False
    if (latitude is None) != (longitude is None):
        has, lacks = ("longitude", "latitude") if latitude is None else ("latitude", "longitude")
        raise BadInput(f"there is a {has} column but no {lacks}; choose with --columns")
    x, y, z = (named(grid, axis) for axis in AXES)
    if x is not None and y is not None:
        return [x, y] if z is None else [x, y, z], False
    columns = sorted({*grid.measures, *(axis for axis in (x, y, z) if axis is not None)})
    if not columns:
        raise BadInput(f"no column holds numbers, from {grid.row_word} {grid.rows[0].line} on")
    if len(columns) > 2 and columns[0] != x and _numbers_the_rows(grid, columns[0]):
        raise BadInput(
            f"{grid.place(columns[0], 0)}: this column counts the rows, so it may be no "
            f"coordinate; choose with --columns {_numbered(columns[1:])} or {_numbered(columns)}"
        )
    return columns, False


def _as_chosen(grid: Grid, fields: Sequence[Field], choices: Sequence[str]) -> dict[Field, int]:
    """`field=column` says which is which; else names do; else the order of the fields."""
    found, loose, by_name = {}, [], {field.name: field for field in fields}
    for choice in choices:
        name, equals, column = (part.strip() for part in choice.partition("="))
        if not equals or choice in grid.names:
            loose.append(find(grid, choice))
        elif name not in by_name:
            raise unknown("field", name, by_name)
        else:
            found[by_name[name]] = find(grid, column)
    if len({*found.values(), *loose}) < len(choices):
        raise BadInput("--columns names one column or field twice")
    for field in fields:
        if field not in found and (match := named(grid, field, loose)) is not None:
            found[field] = match
            loose.remove(match)
    unfilled = [field for field in fields if field not in found]
    for takers in (unfilled, _required(unfilled)):
        if len(takers) == len(loose):
            return found | dict(zip(takers, loose, strict=True))
    raise BadInput(
        f"a move is {joined(fields)}, but --columns gives {counted(len(choices), 'column')}; "
        f"say which is which, as in --columns {_required(fields)[0].name}={plain(choices[0], 40)}"
    )


def _by_name(grid: Grid, fields: Sequence[Field]) -> dict[Field, int]:
    found = {field: column for field in fields if (column := named(grid, field)) is not None}
    spare = [column for column in grid.measures if column not in found.values()]
    missing = [field for field in fields if field not in found]
    lone = not found and len(spare) == 1 and not is_field(grid.name(spare[0]))
    if lone and len(_required(fields)) == 1:
        return {_required(fields)[0]: spare[0]}
    for field in missing:
        long_ones = [word for word in spellings(field) if len(word) > 3]
        for column in spare:
            word = key(grid.name(column))
            if get_close_matches(word, long_ones, cutoff=0.8) or field.name in word:
                raise BadInput(
                    f"is column {column + 1} ({grid.title(column)}) the {field.name}? "
                    "Rename it, or choose with --columns"
                )
    if required := _required(missing):
        raise BadInput(
            f"no column is called {required[0].name}: the header has {listed(grid.names)}. "
            "Rename one, or choose with --columns"
        )
    return found


def _by_position(grid: Grid, fields: Sequence[Field]) -> dict[Field, int]:
    columns = grid.numeric
    may_be_decimals = grid.separator == "," and len(grid.columns) == len(columns) == 2
    one_more = len(columns) == len(fields) + 1
    if one_more and not may_be_decimals and _numbers_the_rows(grid, columns[0]):
        columns = columns[1:]
    for takers in (fields, _required(fields)):
        if len(takers) == len(columns):
            return dict(zip(takers, columns, strict=True))
    decimals = " (which also settles decimal commas)" if may_be_decimals and one_more else ""
    raise BadInput(
        f"{grid.row_word} {grid.rows[0].line} has {counted(len(columns), 'column')} of numbers "
        f"and no header, but a move is {joined(fields)}; add a header{decimals}, "
        "or choose with --columns"
    )


def _required(fields: Sequence[Field]) -> list[Field]:
    return [field for field in fields if field.default is None]


def _numbers_the_rows(grid: Grid, column: int) -> bool:
    return len(grid.rows) > 2 and counts_up(grid.columns[column])


def _numbered(columns: Sequence[int]) -> str:
    return plain(",".join(str(column + 1) for column in columns), 40)
