"""Which column of a table holds which field of a move."""

import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches

from playground.common.text import counted, plain, quoted, unknown
from playground.readers.grid import Grid, are_serials
from playground.readers.names import (
    ELAPSED,
    END,
    START,
    is_field,
    is_measure,
    key,
    means,
    spellings,
)
from playground.readers.reading import joined, listed
from playground.readers.units import SECONDS
from playground.rules.moves import Field, Quantity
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


def columns_option(
    grid: Grid, columns: Sequence[int] | Mapping[Field, int], units: Mapping[int, str] = {}
) -> str:
    """The option that chooses these, for a refusal to offer."""

    def spelt(column: int) -> str:
        name, unit = grid.name(column), units.get(column) or grid.units.get(column)
        simple = re.fullmatch(r"[\w.]{1,20}", name) and grid.names.count(name) == 1
        return (name if simple else str(column + 1)) + (f":{unit}" if unit else "")

    if isinstance(columns, Mapping):
        firsts = {column: field for field, column in reversed([*columns.items()])}
        pairs = (f"{f.name}={spelt(c)}" for f, c in columns.items() if firsts[c] == f)
        return "--columns " + ",".join(pairs)
    return "--columns " + plain(",".join(map(spelt, columns)), 200)


def work_of(fields: Sequence[Field]) -> Field | None:
    return next((field for field in fields if field.quantity is Quantity.WORK), None)


def for_fields(grid: Grid, fields: Sequence[Field], choices: Sequence[str]) -> dict[Field, int]:
    """The column of each field; one with a default may have none. Work may be a start and end."""
    if choices:
        return as_chosen(grid, _with_ends(grid, fields, choices), choices)
    return _by_name(grid, fields) if grid.names else _by_position(grid, fields)


def as_chosen(grid: Grid, fields: Sequence[Field], choices: Sequence[str]) -> dict[Field, int]:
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
    first = plain(choices[0].split("=")[-1], 40)
    raise BadInput(
        f"a move is {joined(fields)}, but --columns gives {counted(len(choices), 'column')}; "
        f"say which is which, as in --columns {_required(fields)[0].name}={first}"
    )


def _with_ends(grid: Grid, fields: Sequence[Field], choices: Sequence[str]) -> Sequence[Field]:
    """The fields, with a start and an end in place of the work if the user names both."""
    said = [choice.partition("=")[0] for choice in choices]
    said = [grid.name(find(grid, name)) if name.isdecimal() else name for name in said]
    work = work_of(fields)
    if not work or any(means(name, work) for name in said):
        return fields
    if not all(any(means(name, end) for name in said) for end in (START, END)):
        return fields
    return [START, END, *(field for field in fields if field != work)]


def _by_name(grid: Grid, fields: Sequence[Field]) -> dict[Field, int]:
    found = {field: column for field in fields if (column := named(grid, field)) is not None}
    missing = [field for field in fields if field not in found]
    if (work := work_of(missing)) and (stand_ins := _for_work(grid, work)):
        found |= stand_ins
        missing.remove(work)
    # Beside a column of durations, numbers with no unit of time may be anything.
    sure = any(grid.unit(column) in SECONDS for column in grid.measures)
    candidates = {*grid.measures, *(grid.durations if work and not sure else ())}
    spare = sorted(candidates - {*found.values()})
    if not found and len(spare) == len(_required(fields)) == 1 and _may_be_any(grid, spare[0]):
        return {_required(fields)[0]: spare[0]}
    for field in missing:
        long_ones = [word for word in spellings(field) if len(word) > 3]
        for column in spare:
            word = key(grid.name(column))
            if get_close_matches(word, long_ones, cutoff=0.8) or field.name in word:
                raise BadInput(
                    f"is column {column + 1} ({grid.title(column)}) the {field.name}? "
                    f"If so, add {columns_option(grid, found | {field: column})}"
                )
    if required := _required(missing):
        raise BadInput(
            f"no column is called {required[0].name}: the header has {listed(grid.names)}. "
            f"Choose one, as with {_example(grid, found, required, spare)}"
        )
    return found


def _for_work(grid: Grid, work: Field) -> dict[Field, int]:
    elapsed = [column for column, name in enumerate(grid.names) if means(name, ELAPSED)]
    if elapsed:
        return {work: named(grid, ELAPSED) or elapsed[0]}
    timed = sorted({*grid.numeric, *grid.durations, *grid.dated})
    start, end = (named(grid, field, timed) for field in (START, END))
    return {} if start is None or end is None else {START: start, END: end}


def _may_be_any(grid: Grid, column: int) -> bool:
    """Is there nothing against a table's only measure being the field that is wanted?"""
    name = grid.name(column)
    if is_field(name) or means(name, START, END) or key(name) == "year":
        return False
    if _are_tickets(grid, column):
        return False
    return len(grid.columns) == 1 or is_measure(name) or not _are_like_codes(grid.columns[column])


def _are_like_codes(cells: Sequence[str]) -> bool:
    """Whole numbers of one width, from three digits up, and not all round: rooms, staff, parts."""
    alike = len(set(map(len, cells))) == 1 and len(cells[0]) > 2 and all(map(str.isdecimal, cells))
    return alike and len(cells) > 1 and any(cell[-1] not in "05" for cell in cells)


def _are_tickets(grid: Grid, column: int) -> bool:
    """Beside other columns, 7101, 7102, 7103 number the rows. 1, 2, 3 may well be lengths."""
    cells = grid.columns[column]
    return len(grid.columns) > 1 and len(cells[0]) > 3 and are_serials(cells)


def _example(
    grid: Grid, found: Mapping[Field, int], required: Sequence[Field], spare: Sequence[int]
) -> str:
    if len(spare) >= len(required):
        return columns_option(grid, {**found, **dict(zip(required, spare, strict=False))})
    start = f"{columns_option(grid, found)}," if found else "--columns "
    return start + ",".join(f"{field.name}=NAME" for field in required)


def _by_position(grid: Grid, fields: Sequence[Field]) -> dict[Field, int]:
    complete = len(grid.numeric) == len(fields) > 1
    timed = grid.durations if work_of(fields) and not complete else []
    columns = sorted({*grid.numeric, *timed})
    if timed and len(columns) == len(fields) - 1:
        columns = sorted({*columns, *grid.dated})
    may_be_decimals = grid.separator == "," and len(grid.columns) == len(columns) == 2
    one_more = len(columns) == len(fields) + 1
    if one_more and not may_be_decimals and are_serials(grid.columns[columns[0]]):
        columns = columns[1:]
    if len(columns) == 1 and _are_tickets(grid, columns[0]):
        raise BadInput(
            f"column {columns[0] + 1} seems to number the rows, and no other holds numbers; "
            f"to read it all the same, add {columns_option(grid, columns)}"
        )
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
