"""The Standard Workload Format: a job a line, in 18 fields, under comments that start with `;`."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from playground.common.text import counted, number
from playground.readers.numerals import exact, is_numeral, read_numerals
from playground.readers.reading import Reading, Wanted, lines_of
from playground.rules.moves import Quantity
from strategies.errors import BadInput

SOURCE = "a workload trace"
FIELDS = 18
_JOB, _SUBMIT_TIME, _RUN_TIME, _STATUS = 0, 1, 3, 10
_PARTS = ("2", "3", "4")  # the statuses of a job that was stopped and went on
_RECORDED = (Quantity.WORK, Quantity.RELEASE)


class Record(NamedTuple):
    line: int
    job: str
    submit_time: str
    run_time: str


def read(text: str, wanted: Wanted) -> Reading | None:
    if not _is_trace(text[:100_000], wanted):
        return None
    wanted.check_no_columns(SOURCE)
    constants = [field for field in wanted.fields if field.quantity not in _RECORDED]
    if wanted.takes_points or any(field.default is None for field in constants):
        raise wanted.unsuited(f"{SOURCE} of jobs")
    records, parts, parted, skipped = [], [], set(), 0
    for line, content in enumerate(lines_of(text), 1):
        cells = content.split(None, FIELDS - 1)
        if not cells or cells[0].startswith((";", "#")) or not wanted.choices.takes(line):
            continue
        if len(cells) < FIELDS:
            raise BadInput(f"line {line}: a job has {FIELDS} fields, but this has {len(cells)}")
        record = Record(line, cells[_JOB], cells[_SUBMIT_TIME], cells[_RUN_TIME])
        if cells[_STATUS] in _PARTS:
            parts.append(record)
            parted.add(record.job)
            wanted.check_rows(len(parted))
        elif _has_no_run_time(record.run_time):
            skipped += 1
        else:
            records.append(record)
            wanted.check_rows(len(records))
    notes = [f"Left out: {counted(skipped, 'job')} with no positive run time."] if skipped else []
    if parts:
        records = sorted([*records, *_joined(parts, {record.job for record in records})])
        wanted.check_rows(len(records))
        notes.append(f"A job counts once, though it ran in parts on {counted(len(parts), 'line')}.")
    if not records:
        raise BadInput("no job in this trace has a positive run time")
    lines, ids, submit_times, run_times = zip(*records, strict=True)
    lengths = exact(read_numerals(run_times, lambda job: f"line {lines[job]}, column 4"))
    values: dict[Quantity | None, Sequence[Any]] = {Quantity.WORK: lengths}
    if any(field.quantity is Quantity.RELEASE for field in wanted.fields):
        releases = read_numerals(submit_times, lambda job: f"line {lines[job]}, column 2")
        if (start := releases.min()) < 0:
            raise BadInput(f"line {lines[releases.argmin()]}, column 2: the submit time is unknown")
        values[Quantity.RELEASE] = exact(releases - start)
        notes.append(f"Releases count from the first submit time, {number(start)}.")
    notes += [f"Every {field.name} is {field.default}." for field in constants]
    columns = [values.get(field.quantity) or [field.default] * len(ids) for field in wanted.fields]
    moves = list(zip(*columns, strict=True))
    return Reading(SOURCE, moves, labels=[f"job {id}" for id in ids], lines=lines, notes=notes)


def _joined(parts: Sequence[Record], whole: set[str]) -> list[Record]:
    """A record for each job that has only parts, with their run times summed."""
    ran = [part for part in parts if part.job not in whole and not _has_no_run_time(part.run_time)]
    times = read_numerals([part.run_time for part in ran], lambda at: f"line {ran[at].line}")
    firsts, sums = dict[str, Record](), dict[str, float]()
    for part, time in zip(ran, times.tolist(), strict=True):
        firsts.setdefault(part.job, part)
        sums[part.job] = sums.get(part.job, 0) + time
    return [first._replace(run_time=str(sums[job])) for job, first in firsts.items()]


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
