"""The format of a saved game. It is data alone: opening one never runs code."""

import math
import sys
from pathlib import Path
from typing import Any

import msgspec

from playground.common.disk import read_text, write_atomically
from playground.common.paths import in_home
from playground.common.schema import check_version, convert, in_lines, parse_json
from playground.common.text import plain
from playground.rules.score import Interval, show_ratio
from strategies.errors import BadInput

FORMAT = "doubling-playground save"
VERSION = 1
YOU = "you"  # a person, as the adversary or as the strategy

Number = int | float


def as_float(stored: Number | None) -> float:
    """JSON has null for infinity, and whole numbers of any size."""
    return math.inf if stored is None or abs(stored) > sys.float_info.max else float(stored)


class _Strict(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    pass


class Ends(_Strict):
    low: Number | None
    high: Number | None

    @property
    def interval(self) -> Interval:
        return Interval(as_float(self.low), as_float(self.high))


class Answer(_Strict):
    """One dialogue. The expectations are kept only for a strategy whose code is not ours."""

    actions: list[Any]
    expected_costs: list[Number] | None = None
    expected_errors: list[Number] | None = None


class SavedScore(_Strict):
    """The score of the first `after` moves."""

    after: int
    cost: Number
    expected_cost: Number
    expected_error: Number
    optimum: Ends
    ratio: Ends
    bound: Number | None
    claim: Number | None
    verdict: str
    answers: list[Answer] = []  # one for each round not answered in an earlier score

    @property
    def ratio_error(self) -> float:
        return as_float(self.expected_error) / as_float(self.optimum.high or None)

    def show_ratio(self) -> str:
        return show_ratio(self.ratio.interval, self.ratio_error, self.bound, self.claim)


class OwnStrategy(_Strict):
    """What a strategy from outside the catalogue, a person included, said of itself."""

    bound: Number | None
    claim: Number | None


class Save(_Strict, kw_only=True):
    format: str
    version: int
    title: str = ""
    game: str
    settings: dict[str, Any]
    strategy: str
    own_strategy: OwnStrategy | None = None
    adversary: str
    seed: int
    notes: dict[str, str] = {}  # by move number; "0" comes before the first
    labels: list[str] = []
    moves: list[list[Number]]
    scores: list[SavedScore]
    unfinished: list[Any] | None = None  # a person's actions so far, while no input is fixed yet

    @property
    def last_score(self) -> SavedScore | None:
        """The score of the whole input, unless the game was saved before that was ready."""
        return self.scores[-1] if self.scores and self.scores[-1].after == len(self.moves) else None


def read_save(path: Path) -> Save:
    text = read_text(path)
    try:
        return decode_save(parse_json(text))
    except BadInput as error:
        raise BadInput(f"cannot open {plain(path)}: {error}") from None


def decode_save(data: Any) -> Save:
    if not isinstance(data, dict) or not (data.get("format") == FORMAT or "scores" in data):
        raise BadInput("this is not a saved game")
    check_version(data, VERSION)
    save = convert(data, Save)
    if save.format != FORMAT or save.version < 1:
        raise BadInput("its format and version are not those of a saved game")
    counts = [score.after for score in save.scores]
    if counts != sorted(set(counts)) or not all(1 <= count <= len(save.moves) for count in counts):
        raise BadInput(f"its scores do not follow its {len(save.moves)} moves")
    if save.labels and len(save.labels) > len(save.moves):
        raise BadInput("it has more labels than moves")
    return save


def encode_save(save: Save) -> bytes:
    return in_lines(msgspec.to_builtins(save), ("moves", "scores"), _one_line)


def write_save(path: Path, save: Save) -> None:
    write_atomically(in_home(path), encode_save(save))


def _one_line(value: Any) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=0)
