"""What a game asks of a file, and what a format answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from adversaries import Move
from playground.common.text import counted, plain
from playground.games.points import MOST_MATRIX_POINTS
from playground.readers.choices import Choices
from playground.rules.game import Game
from playground.rules.moves import Field, Quantity
from playground.rules.settings import Role
from strategies.errors import BadInput

MOST_BYTES = 100_000_000
MOST_EDGES = 200_000
MOST_LINES = 1_000_000
MOST_COLUMNS = 10_000
MOST_CELLS = 6_500_000  # a full matrix of the most points, with its labels


@dataclass(frozen=True)
class Wanted:
    """A game, the settings that the user chose, and what the user said of the file."""

    game: Game[Any]
    chosen: Mapping[str, Any]
    choices: Choices = field(default_factory=Choices)

    @property
    def columns(self) -> Sequence[str]:
        return self.choices.columns

    @cached_property
    def settings(self) -> dict[str, Any]:
        return self.game.read_settings(self.chosen)

    @property
    def takes_points(self) -> bool:
        return self.game.setting_for(Role.SPACE) is not None

    @property
    def space(self) -> str | None:
        """The space that the user chose, if any."""
        setting = self.game.setting_for(Role.SPACE)
        return self.chosen.get(setting.name) if setting else None

    @cached_property
    def fields(self) -> Sequence[Field]:
        """The fields of a move; none if it has to be a point."""
        return self.game.move_form(self.settings).fields

    def left_open(self, role: Role) -> str | None:
        """The name of the game's setting with this role, unless the user has set it."""
        setting = self.game.setting_for(role)
        return setting.name if setting and setting.name not in self.chosen else None

    @property
    def most_in_matrix(self) -> int:
        return min(self.game.most_moves, MOST_MATRIX_POINTS)

    def check_count(self, count: int) -> None:
        if count > self.game.most_moves:
            most = self.game.most_moves
            raise BadInput(f"{self.game.name} takes at most {most:,} moves, and this has more")

    @property
    def spare_rows(self) -> int:
        """A tree's root may have a row, but is no move."""
        return sum(field.quantity is Quantity.VERTEX for field in self.fields)

    def check_rows(self, count: int, of_edges: bool = False) -> None:
        """As `check_count`, for a file that `--rows` can cut short."""
        most = MOST_EDGES if of_edges else self.game.most_moves
        if count > most:
            raise BadInput(
                f"{self.game.name} takes at most {most:,} {'edges' if of_edges else 'moves'}, "
                f"and this has more; choose some with --rows 1-{most}"
            )

    def check_matrix_size(self, count: int) -> None:
        if count > self.most_in_matrix:
            raise BadInput(
                f"{self.game.name} takes a matrix of at most {self.most_in_matrix:,} points, "
                f"not {count:,}"
            )

    def check_no_columns(self, source: str) -> None:
        if self.columns:
            raise BadInput(f"--columns chooses from a table, but this is {source}")

    def check_whole(self, source: str) -> None:
        self.check_no_columns(source)
        if self.choices.rows:
            raise BadInput(f"--rows chooses from a table, but this is {source}")

    def check_no_sheet(self) -> None:
        if self.choices.sheet:
            raise BadInput("--sheet chooses a workbook's sheet or a JSON key, but this has none")

    def unsuited(self, source: str, advice: str = "") -> BadInput:
        move = joined(self.fields) or "a point"
        return BadInput(f"this is {source}, but a move in {self.game.name} is {move}{advice}")


@dataclass
class Reading:
    """Moves as a file gives them. `space` is None unless they are points."""

    source: str  # completes "Read 5 moves from FILE, ..."
    moves: Sequence[Move]
    space: str | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    labels: Sequence[str] = ()
    lines: Sequence[int] = ()  # the row of each move, where it has one
    notes: list[str] = field(default_factory=list)
    columns: Sequence[str] = ()  # of a table, to choose from
    axes: Sequence[str] = ()  # the names of the coordinates, where they have any
    row_word: str = "line"


class BadTable(BadInput):
    """A refusal that knows which `columns` there are to choose from."""

    def __init__(self, message: str, columns: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.columns = columns


def lines_of(text: str) -> list[str]:
    if text.count("\n") > MOST_LINES:
        raise BadInput(f"it has more lines than the limit of {MOST_LINES:,}")
    return text.split("\n")


def check_cells(count: int) -> None:
    if count > MOST_CELLS:
        raise BadInput(f"it has more values than the limit of {MOST_CELLS:,}")


def check_width(count: int) -> None:
    if count > MOST_COLUMNS:
        raise BadInput(f"a row of it has more values than the limit of {MOST_COLUMNS:,}")


def joined(fields: Sequence[Field]) -> str:
    return ",".join(field.name for field in fields)


def listed(names: Sequence[str], most: int = 6) -> str:
    """
    >>> listed("abc"), listed("abcd", most=2)
    ('a, b, c', 'a, b and 2 others')
    """
    shown = ", ".join(plain(name, 40) for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {counted(len(names) - most, 'other')}"
