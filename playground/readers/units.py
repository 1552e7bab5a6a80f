"""Units of time and of distance, as a header gives them."""

import re

SECONDS = {
    name: size
    for size, names in (
        (1e-9, "ns nanos nanoseconds"),
        (1e-6, "us µs μs usec micros microseconds"),
        (1e-3, "ms msec msecs millis milliseconds"),
        (1, "s sec secs second seconds sek"),
        (60, "m min mins minute minutes minuten"),
        (3600, "h hr hrs hour hours std stunden"),
        (86_400, "d day days tage"),
        (604_800, "wk week weeks"),
    )
    for name in names.split()
}
METRES = {
    name: size
    for size, names in (
        (0.001, "mm"),
        (0.01, "cm"),
        (0.3048, "ft feet"),
        (1, "m metres meters"),
        (1000, "km kilometres kilometers"),
        (1609.344, "mi miles"),
    )
    for name in names.split()
}
DATE_ORDERS = ("dmy", "mdy")


def is_unit(word: str) -> bool:
    return word in SECONDS or word in METRES or word in ("deg", "degrees")


def unit_in(name: str) -> str:
    """The unit that ends a column's name, or how the name says that its times are written.

    >>> [unit_in(name) for name in ("Took (min)", "waitMs", "due [DD/MM/YY]", "t (h:mm)", "width")]
    ['min', 'ms', 'dmy', 'h', '']
    """
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:100]).lower()
    for pattern, unit in (
        (r"\bdd?[-./]mm?\b", "dmy"),
        (r"\bmm?[-./]dd?\b", "mdy"),
        (r"\bhh?:mm\b", "h"),
        (r"\bmm?:ss\b", "min"),
        (r"^elapsed ?raw$", "s"),  # Slurm's
    ):
        if re.search(pattern, text):
            return unit
    last = "".join(re.findall(r"[^\W_]+", text)[-1:])
    return last if is_unit(last) and (len(last) > 1 or text != last) else ""
