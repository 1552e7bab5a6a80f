"""Dates, clock times and durations as people and programs write them, in seconds."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import UTC, datetime

import numpy as np

from playground.common.text import quoted
from playground.readers.numerals import Place, is_doubtful
from playground.readers.units import SECONDS
from strategies.effort import report
from strategies.errors import BadInput
from strategies.offline.metric import Floats

_CLOCK = re.compile(
    r"(?:(?P<days>\d{1,6})(?:-| days?,? |\.(?=\d\d:\d\d:)))?(?P<first>\d{1,6}):(?P<second>[0-5]\d)"
    r"(?::(?P<third>[0-5]\d))?(?P<fraction>[.,]\d{1,9})?(?:\s?(?P<half>[ap])\.?m\.?)?",
    re.I,
)
_PART = rf"(\d{{1,12}}(?:[.,]\d{{1,9}})?) ?({'|'.join(sorted(SECONDS, key=len, reverse=True))})"
_SPELT = re.compile(rf"(?:{_PART}\.?,? ?){{1,5}}", re.I)  # 1h 30m
_PERIOD = re.compile(r"P(?=T?\d)(\d{1,6}D)?(T(\d{1,9}(\.\d{1,9})?[HMS]){1,3})?")  # ISO's PT1H30M
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<month>(?:{'|'.join(_MONTHS)})[a-z]{{0,6}})\.?"
_DATES = [
    re.compile(rf"(?:[a-z]{{3,9}},? )??{date}(?:(?:T|,? +)(?P<time>\d.{{3,40}}))?", re.I)
    for date in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4}|\d\d)",
        r"(?P<one>\d\d?)[-/](?P<other>\d\d?)[-/](?P<year>\d{4}|\d\d)",
        rf"(?P<day>\d\d?)[- ]{_MONTH}[- ](?P<year>\d{{4}}|\d\d)",
        rf"{_MONTH} (?P<day>\d\d?),? (?P<year>\d{{4}})",
    )
]
_ZONE = re.compile(r" ?(?:(?:Z|UTC|GMT)|(?:UTC|GMT)?([-+])(\d\d):?(\d\d)?)$")


class Unsettled(BadInput):
    """A column can be read in several ways, and each of these `units` picks one."""

    def __init__(self, cause: str, *units: str) -> None:
        super().__init__(cause)
        self.units = units


def is_clock(cell: str) -> bool:
    return bool(_CLOCK.fullmatch(cell))


def is_duration(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in (_CLOCK, _SPELT, _PERIOD))


def is_date(cell: str) -> bool:
    return _date_in(cell) is not None


def is_time(cell: str) -> bool:
    return is_duration(cell) or is_date(cell)


def read_durations(cells: Sequence[str], place: Place, unit: str) -> Floats:
    """`unit` says what the first half of `1:30` is. A clock time is a duration since midnight."""
    if unit not in SECONDS and any(cell.count(":") == 2 for cell in cells):
        unit = "min"  # whoever writes seconds somewhere leaves out only the hours
    values = np.empty(len(cells))
    for row, cell in enumerate(cells):
        if row % 10_000 == 0:
            report("reading the times", row / len(cells))
        if clock := _CLOCK.fullmatch(cell):
            if not (unit in SECONDS or any(clock.group("third", "days", "fraction", "half"))):
                cause = f"{place(row)}: {quoted(cell)} may start with hours or with minutes"
                raise Unsettled(cause, "h", "min")
            values[row] = _on_clock(clock, SECONDS.get(unit, 0) > 60)
        elif cell == "0" or is_duration(cell):
            parts = re.findall(_PART, cell.lower())
            if any("," in count and is_doubtful(count) for count, _ in parts):
                raise BadInput(f"{place(row)}: {quoted(cell)} is ambiguous; leave out the comma")
            values[row] = sum(float(n.replace(",", ".")) * SECONDS.get(u, 1) for n, u in parts)
        else:
            raise BadInput(f"{place(row)}: {quoted(cell)} is not a time like the others")
    return values


def read_dates(cells: Sequence[str], place: Place, order: str) -> tuple[Floats, bool]:
    """As Unix times, and whether they have time zones. `order` is that of `1/3/24`."""
    values, zoned = np.empty(len(cells)), False
    for row, cell in enumerate(cells):
        if row % 10_000 == 0:
            report("reading the dates", row / len(cells))
        try:
            values[row], has_zone = _moment(cell, order)
        except ValueError:
            raise BadInput(f"{place(row)}: {quoted(cell)} is not a date like the others") from None
        if row and has_zone != zoned:
            raise BadInput(f"{place(row)}: some of these dates have a time zone, and some none")
        zoned = has_zone
    return values, zoned


def order_shown(cells: Iterable[str]) -> str | None:
    """A day above 12 shows the order of `1/3/24`, and within one day it does not matter."""
    dates = filter(None, map(_DATES[2].fullmatch, cells))
    days = {(int(date["one"]), int(date["other"]), date["year"]) for date in dates}
    if any(other > 12 for _, other, _ in days):
        return "mdy"
    return "dmy" if len(days) < 2 or any(one > 12 for one, _, _ in days) else None


def _date_in(cell: str) -> re.Match[str] | None:
    return next(filter(None, (date.fullmatch(cell) for date in _DATES)), None)


def _moment(cell: str, order: str) -> tuple[float, bool]:
    with suppress(ValueError):
        moment = datetime.fromisoformat(cell)
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp(), bool(moment.tzinfo)
    if not (date := _date_in(cell)):
        raise ValueError
    if "one" in date.groupdict():
        day, month = date.group("one", "other")[:: 1 if order == "dmy" else -1]
    else:
        day, month = date.group("day", "month")
    year = int(date["year"])
    year += 0 if year > 99 else 2000 if year < 69 else 1900
    number = int(month) if month.isdecimal() else _MONTHS.index(month[:3].lower()) + 1
    midnight = datetime(year, number, int(day), tzinfo=UTC).timestamp()
    time = date["time"] or "0:00"
    if zone := _ZONE.search(time):
        time = time[: zone.start()]
        ahead = 3600 * int(zone[2] or 0) + 60 * int(zone[3] or 0)
        midnight += ahead if zone[1] == "-" else -ahead
    if not (clock := _CLOCK.fullmatch(time)):
        raise ValueError
    return midnight + _on_clock(clock, hours_first=True), bool(zone)


def _on_clock(clock: re.Match[str], hours_first: bool) -> float:
    first, second = int(clock["first"]), int(clock["second"])
    fraction = float("0." + (clock["fraction"] or ".0")[1:])
    if not any(clock.group("third", "days", "half")) and (clock["fraction"] or not hours_first):
        return 60 * first + second + fraction
    if clock["half"]:
        first = first % 12 + 12 * (clock["half"].lower() == "p")
    hours = 24 * int(clock["days"] or 0) + first
    return 3600 * hours + 60 * second + int(clock["third"] or 0) + fraction
