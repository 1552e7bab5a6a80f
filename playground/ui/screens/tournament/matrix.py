"""Realized against proven, for one game: a row a strategy and a column an adversary."""

from collections.abc import Mapping
from itertools import product

from rich.text import Text
from textual.coordinate import Coordinate
from textual.widgets import DataTable

from playground.common.text import plain
from playground.tournament import tables
from playground.tournament.plan import Lineup
from playground.tournament.rankings import best_of
from playground.tournament.rows import Cell, Row

LABELS = 2  # the strategy and its bound
LONGEST_NAME = 26
GAUGE = 8
WIDE = 150


class Matrix(DataTable[Text]):
    def __init__(self) -> None:
        super().__init__(cursor_type="cell", cell_padding=0)
        self._lineup: Lineup | None = None
        self._marked: Coordinate | None = None
        self._widths: list[int] = []

    @property
    def pointed(self) -> Cell | None:
        if not (lineup := self._lineup):
            return None
        strategy = lineup.strategies[self.cursor_row]
        adversary = lineup.adversaries[max(0, self.cursor_column - LABELS)]
        return Cell(lineup.game.name, strategy.name, adversary.name)

    def show(self, lineup: Lineup, cells: Mapping[Cell, Mapping[int, Row]], width: int) -> None:
        header = ["strategy", "bound"]
        header += [_short(each.name) + "†" * each.sees_draw for each in lineup.adversaries]
        lines = []
        for strategy in lineup.strategies:
            keys = (Cell(lineup.game.name, strategy.name, each.name) for each in lineup.adversaries)
            line = [list(cells.get(key, {}).values()) for key in keys]
            bound = tables.show_bound([row for repeats in line for row in repeats])
            shown = (_cell(repeats, bound not in ("", "none"), width >= WIDE) for repeats in line)
            lines.append([Text(f" {_short(strategy.name)}"), Text(f" {bound}"), *shown])
        self._fill(lineup, [Text(f" {name}") for name in header], lines)

    def validate_cursor_coordinate(self, value: Coordinate) -> Coordinate:
        return super().validate_cursor_coordinate(Coordinate(value.row, max(LABELS, value.column)))

    def on_data_table_cell_highlighted(self) -> None:
        """An arrow as well as the highlight, which a terminal without colour may not show."""
        for place, mark in ((self._marked, " "), (self.cursor_coordinate, "▸")):
            if place and self.is_valid_coordinate(place):
                self.update_cell_at(place, Text(mark) + self.get_cell_at(place)[1:])
        self._marked = self.cursor_coordinate

    def _fill(self, lineup: Lineup, header: list[Text], lines: list[list[Text]]) -> None:
        """In place where it can be, so that the view holds still while the cells come in."""
        columns = zip(header, *lines, strict=True)
        widths = [max(7, *(text.cell_len + 1 for text in column)) for column in columns]
        if lineup is self._lineup and widths == self._widths:
            for row, column in product(range(len(lines)), range(len(header))):
                if self.get_cell_at(place := Coordinate(row, column)) != lines[row][column]:
                    self.update_cell_at(place, lines[row][column])
        else:
            cursor = self.cursor_coordinate if lineup is self._lineup else Coordinate(0, LABELS)
            self._lineup, self._widths = lineup, widths
            self.clear(columns=True)
            for name, width in zip(header, widths, strict=True):
                self.add_column(name, width=width)
            self.add_rows(lines)
            self.fixed_columns = LABELS
            self.move_cursor(row=cursor.row, column=cursor.column)
        self.on_data_table_cell_highlighted()


def _cell(repeats: list[Row], bounded: bool, gauged: bool) -> Text:
    best = best_of(repeats) if repeats else None
    shown = tables.show_cell(repeats, bounded)
    if not best or best.status != "played":
        return Text(f" {shown}", style="italic" if best else "")
    share = best.interval.low / best.bound if best.counts and best.bound else None
    if gauged and share is not None:
        filled = int(GAUGE * min(1, share) + 0.01)
        shown = f"{'█' * filled}{'░' * (GAUGE - filled)} {shown}"
    broke = best.verdict in ("bound-broken", "claim-broken")
    return Text.assemble(" ", (shown, "bold reverse" if broke else ""))


def _short(name: str) -> str:
    """The end of a long name, where its class and its base are."""
    return plain(name if len(name) <= LONGEST_NAME else f"…{name[1 - LONGEST_NAME :]}")
