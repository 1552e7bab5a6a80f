"""The Standard Workload Format: a job a line, in 18 fields, under comments that start with `;`."""

import re
from collections.abc import Sequence
from typing import Any

from playground.common.text import counted, number
from playground.readers.numerals import exact, is_numeral, read_numerals
from playground.readers.reading import Reading, Wanted, lines_of
from playground.rules.moves import Quantity
from strategies.errors import BadInput

SOURCE = "a workload trace"
FIELDS = 18
_JOB, _SUBMIT_TIME, _RUN_TIME = 0, 1, 3
_RECORDED = (Quantity.WORK, Quantity.RELEASE)


def read(text: str, wanted: Wanted) -> Reading | None:
    if not _is_trace(text[:100_000], wanted):
        return None
    wanted.check_no_columns(SOURCE)
    constants = [field for field in wanted.fields if field.quantity not in _RECORDED]
    if wanted.takes_points or any(field.default is None for field in constants):
        raise wanted.unsuited(f"{SOURCE} of jobs")
    lines, jobs, skipped = [], [], 0
    for line, content in enumerate(lines_of(text), 1):
        cells = content.split(None, FIELDS - 1)
        if not cells or cells[0].startswith((";", "#")):
            continue
        if len(cells) < FIELDS:
            raise BadInput(f"line {line}: a job has {FIELDS} fields, but this has {len(cells)}")
        if _has_no_run_time(cells[_RUN_TIME]):
            skipped += 1
            continue
        lines.append(line)
        jobs.append((cells[_JOB], cells[_SUBMIT_TIME], cells[_RUN_TIME]))
        wanted.check_count(len(jobs))
    if not jobs:
        raise BadInput("no job in this trace has a positive run time")
    ids, submit_times, run_times = zip(*jobs, strict=True)
    lengths = exact(read_numerals(run_times, lambda job: f"line {lines[job]}, column 4"))
    values: dict[Quantity | None, Sequence[Any]] = {Quantity.WORK: lengths}
    notes = [f"Left out: {counted(skipped, 'job')} with no positive run time."] if skipped else []
    if any(field.quantity is Quantity.RELEASE for field in wanted.fields):
        releases = read_numerals(submit_times, lambda job: f"line {lines[job]}, column 2")
        if (start := releases.min()) < 0:
            raise BadInput(f"line {lines[releases.argmin()]}, column 2: the submit time is unknown")
        values[Quantity.RELEASE] = exact(releases - start)
        notes.append(f"Releases count from the first submit time, {number(start)}.")
    notes += [f"Every {field.name} is {field.default}." for field in constants]
    columns = [values.get(field.quantity) or [field.default] * len(jobs) for field in wanted.fields]
    moves = list(zip(*columns, strict=True))
    return Reading(SOURCE, moves, labels=[f"job {id}" for id in ids], lines=lines, notes=notes)


def _is_trace(sample: str, wanted: Wanted) -> bool:
    first = re.search(r"^[ \t]*[^;#\s].*", sample, re.MULTILINE)
    cells = first[0].split() if first else []
    if len(cells) < FIELDS or not all(map(is_numeral, cells[:_RUN_TIME])):
        return False
    # With no comments these could be points, or a table that the user picks columns from.
    commented = sample.lstrip().startswith(";")
    bare = len(cells) == FIELDS and "-1" in cells and not (wanted.takes_points or wanted.columns)
    return commented or bare


def _has_no_run_time(cell: str) -> bool:
    return cell[0] in "-−0." and bool(re.fullmatch(r"[-−]\d+(\.\d*)?|0*\.?0+|0\.", cell))
