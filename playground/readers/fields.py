"""A table of moves that have fields: jobs, thresholds, the edges of a tree."""

from collections.abc import Sequence

from playground.readers.columns import columns_option, for_fields, named, work_of
from playground.readers.gaps import drop_gaps, settle
from playground.readers.grid import Grid
from playground.readers.names import END, START, means
from playground.readers.numerals import exact
from playground.readers.reading import Reading, Wanted
from playground.readers.schedule import is_timed, read_schedule
from playground.readers.trees import number_vertices
from playground.rules.moves import Field, Quantity


def read_fields(grid: Grid, wanted: Wanted) -> Reading:
    fields, skip_gaps = wanted.fields, wanted.choices.skip_gaps
    found = for_fields(grid, fields, wanted.columns)
    values: dict[Field, Sequence[float]] = {}
    if parent := next((field for field in found if field.quantity is Quantity.VERTEX), None):
        used = [found[parent], *(column for field, column in found.items() if field != parent)]
        if parents := number_vertices(grid, found[parent], used):
            values[parent] = parents
    else:  # without one of its rows, a tree would be another tree
        drop_gaps(grid, found.values(), skip_gaps)
    notes = _offer_start(grid, wanted, found)
    values |= _read_times(grid, found, work_of(fields), skip_gaps)
    plain = [field for field in found if field not in values and not is_timed(field)]
    values |= zip(plain, map(exact, grid.numbers([found[f] for f in plain])), strict=True)
    columns = [values.get(field) or [field.default or 0] * len(grid.rows) for field in fields]
    absent = (field for field in fields if field not in values)
    return Reading(
        f"with {', '.join(_origin(grid, field, found) for field in fields if field in values)}",
        list(zip(*columns, strict=True)),
        labels=grid.labels(list(found.values())),
        notes=[_by_default(grid, field, found) for field in absent] + notes,
    )


def _by_default(grid: Grid, field: Field, found: dict[Field, int]) -> str:
    spare = (column for column in range(len(grid.names)) if column not in found.values())
    if (column := next((c for c in spare if means(grid.name(c), field)), None)) is None:
        return f"With no {field.name} column, every {field.name} is {field.default}."
    option = columns_option(grid, {field: column} | found)
    return f"Every {field.name} is {field.default}, as none was chosen; {option} reads it."


def _offer_start(grid: Grid, wanted: Wanted, found: dict[Field, int]) -> list[str]:
    """A job known only by its start and end is released at its start. Else the user decides."""
    release = next((f for f in wanted.fields if f.quantity is Quantity.RELEASE), None)
    if not release or release in found:
        return []
    if START in found:
        found[release] = found[START]
    elif not wanted.columns and (start := named(grid, START)) is not None:
        return [f"{columns_option(grid, {release: start} | found)} releases jobs at their start."]
    return []


def _read_times(
    grid: Grid, found: dict[Field, int], work: Field | None, skip_gaps: bool
) -> dict[Field, list[float]]:
    """A log's jobs that took no time never ran, which is a gap like any other."""
    earlier = len(grid.notes)
    values = read_schedule(grid, found, work)
    if work and not values[work].all():
        column = found.get(END, found.get(work, 0))
        if skip_gaps or END in found or column in grid.durations:
            idle = {row for row, length in enumerate(values[work].tolist()) if not length}
            fault = f"{grid.place(column, min(idle))}: this job takes no time"
            settle(grid, idle, skip_gaps, fault, "of no length")
            del grid.notes[earlier:]
            values = read_schedule(grid, found, work)
    return {field: exact(column) for field, column in values.items()}


def _origin(grid: Grid, field: Field, found: dict[Field, int]) -> str:
    if field not in found:
        return f"{field.name} from {grid.title(found[START])} to {grid.title(found[END])}"
    title = grid.title(found[field])
    return field.name if title.lower() == field.name else f"{field.name} from {title}"
