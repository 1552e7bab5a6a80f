"""Numbers as people write them: `1,234.5`, `1.234,5`, `1 234`, `−3`, `1.2E+03`.

mark       the decimal mark, a point or a comma
doubtful   a numeral such as `1,234`, whose value depends on the mark
"""

import re
from collections.abc import Callable, Sequence

import numpy as np

from playground.common.moves import to_number
from playground.common.text import quoted
from strategies.errors import BadInput
from strategies.numerics import GREATEST, LEAST
from strategies.offline.metric import Floats

Place = Callable[[int], str]  # says where the cell with this index is

_GAPS = " '’\u00a0\u2009\u202f"
_SIGN = "[-+−–]?"
_OTHER = {".": ",", ",": "."}
_NUMERAL = {
    mark: re.compile(
        rf"{_SIGN}(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}{_GAPS}]\d{{3}})+)(?:{fraction})?"
        rf"|[{mark}]\d+)(?:[eE]{_SIGN}\d+)?"
    )
    for mark, other, fraction in ((".", ",", r"\.\d*"), (",", ".", r",\d+"))
}
_TO_PYTHON = {
    mark: str.maketrans({"−": "-", "–": "-", mark: ".", **dict.fromkeys(other + _GAPS)})
    for mark, other in _OTHER.items()
}
_DOUBTFUL = re.compile(rf"{_SIGN}[1-9]\d{{0,2}}[.,]\d{{3}}")
_CURRENCY = r"[$£¤¥\u20a0-\u20bf]"
_AMOUNT = re.compile(
    rf"[-+−(<>~≈]?(?:[A-Z]{{0,2}}{_CURRENCY}|[A-Z]{{3}}\s|[^\x00-\x7f])?\s?(.*?\d)"
    rf"\s?(?:[-)%*]|,-|{_CURRENCY}|°.{{0,12}}|[^\W\d]{{1,7}}\.?)?"
)


def is_numeral(cell: str) -> bool:
    return len(cell) < 400 and any(numeral.fullmatch(cell) for numeral in _NUMERAL.values())


def is_amount(cell: str) -> bool:
    """A numeral with perhaps a currency or a unit, or a garbled space between its thousands.

    >>> [is_amount(cell) for cell in ("€3,5", "3,5 kg", "1ÿ234,5", "1,2,3", "Job 1")]
    [True, True, True, False, False]
    """
    found = _AMOUNT.fullmatch(cell) if len(cell) < 60 else None
    return found is not None and is_numeral(re.sub(r"[^\x00-\x7f]+(?=\d{3})", " ", found[1]))


def is_doubtful(cell: str) -> bool:
    return bool(_DOUBTFUL.fullmatch(cell))


def mark_shown(cells: Sequence[str]) -> str | None:
    """The mark of the first numeral that can be read in one way only.

    >>> mark_shown(["7", "1,234", "2,5"]), mark_shown(["1,234,567"]), mark_shown(["1,234"])
    (',', '.', None)
    """
    joined = "".join(cells)
    if "." in joined or "," in joined:
        for cell in cells:
            if ("." in cell or "," in cell) and not is_doubtful(cell) and is_numeral(cell):
                return "." if _NUMERAL["."].fullmatch(cell) else ","
    return None


def read_numerals(cells: Sequence[str], place: Place, mark: str = ".") -> Floats:
    values = _read_plain(cells, mark)
    if values is not None:
        return values
    values = np.empty(len(cells))
    for index, cell in enumerate(cells):
        try:
            values[index] = _read_one(cell, mark)
        except BadInput as error:
            raise BadInput(f"{place(index)}: {error}") from None
    return values


def exact(values: Floats) -> list[float]:
    """As the numbers of a move: ints where they are whole."""
    whole = (values == np.rint(values)) & (np.abs(values) <= 2**53)
    mixed = values.astype(object)
    mixed[whole] = values[whole].astype(np.int64)
    return list(mixed)


def _read_plain(cells: Sequence[str], mark: str) -> Floats | None:
    """The quick way, for cells with nothing unusual in them."""
    joined = "".join(cells)
    if "_" in joined or _OTHER[mark] in joined:
        return None
    try:
        plain = cells if mark == "." else [cell.replace(",", ".") for cell in cells]
        values = np.fromiter(map(float, plain), float, len(cells))
    except ValueError:
        return None
    sizes = np.abs(values[values != 0])
    return values if ((sizes >= LEAST) & (sizes <= GREATEST)).all() else None


def _read_one(cell: str, mark: str) -> float:
    if not cell:
        raise BadInput("the cell is empty")
    if not is_numeral(cell):
        raise BadInput(f"{quoted(cell)} is not a number")
    if not _NUMERAL[mark].fullmatch(cell):
        name = "point" if mark == "." else "comma"
        raise BadInput(f"{quoted(cell)} does not fit the decimal {name} of the other numbers")
    return to_number(cell.translate(_TO_PYTHON[mark]))
