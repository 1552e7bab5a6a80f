"""Choosing a file, and seeing how it will be read before it is opened."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from rich.table import Column, Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll
from textual.events import Click
from textual.widgets import Input, Static

from playground.common.disk import name_of
from playground.common.paths import in_home
from playground.common.text import plain
from playground.readers.choices import Choices
from playground.readers.inputs import Imported, read_input
from playground.readers.reading import BadTable, listed
from playground.scoring.contest import Contest
from playground.ui.dialogs.basic import Dialog, paragraphs
from playground.ui.routes import Replay
from playground.ui.threads import Threads, Work
from playground.ui.widgets.bars import Prompt
from playground.ui.widgets.picture import styles_beside
from playground.ui.widgets.status import Status
from strategies.errors import BadInput

ABOUT = (
    "Type the path of a table, a workbook, JSON, a save, or a TSPLIB, p-median or workload file. "
    "Enter shows how it will be read, and nothing opens until you press Enter again."
)
SHOWN_MOVES, SHOWN_NUMBERS = 5, 5

Request = tuple[Path, Choices]


class Importer(Dialog[Replay]):
    """Enter reads the file; if nothing has changed since it was shown, Enter opens it."""

    DEFAULT_CSS = styles_beside(__file__)
    BINDINGS = [Binding("f2", "gaps", "gaps")]

    def __init__(self, contest: Contest) -> None:
        super().__init__()
        self._contest = contest
        self.file = Prompt("   file")
        self.options = {
            "columns": Prompt("columns", "as the names say; or x,y or 2,3 or length=took"),
            "rows": Prompt("   rows", "all; or 2-40"),
            "sheet": Prompt("sheet", "name or number"),
        }
        self._skips_gaps = False
        self._gaps, self._columns, self._moves = (
            Static(markup=False, id=name) for name in ("gaps", "columns", "moves")
        )
        self._notes, self.status = Static(markup=False), Status()
        self.threads = Threads(self, self.status)
        self._shown: tuple[Request, Replay] | None = None

    def compose(self) -> ComposeResult:
        with self.frame("Import", "enter read, then open · tab next · f2 gaps · esc cancel"):
            yield self.file
            yield self.options["columns"]
            yield Horizontal(
                self.options["rows"], self.options["sheet"], self._gaps, id="narrowing"
            )
            yield VerticalScroll(self._columns, self._moves, self._notes)
            yield self.status

    def on_mount(self) -> None:
        self._set_gaps(False)
        self._show(notes=ABOUT)

    def on_unmount(self) -> None:
        self.threads.cancel_all()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._go(may_open=True)

    def on_click(self, event: Click) -> None:
        if event.widget is self._gaps:
            self.action_gaps()

    def action_gaps(self) -> None:
        self._set_gaps(not self._skips_gaps)
        self._go(may_open=False)

    def _set_gaps(self, skips: bool) -> None:
        self._skips_gaps = skips
        self._gaps.update(f"[{'x' if skips else ' '}] skip gaps")

    def _go(self, may_open: bool) -> None:
        self.threads.cancel_all()
        shown, self._shown = self._shown, None
        try:
            request = self._request()
        except BadInput as error:
            self._refuse(str(error))
            return
        if request and shown and may_open and request == shown[0]:
            self.dismiss(shown[1])
        elif request:
            self.status.say("Reading…")
            self.threads.start(lambda work: self._read(work, request), "opening")

    def _request(self) -> Request | None:
        """Options may follow the path, as refusals spell them. They move to their own lines."""
        name, *typed = re.split(r" --(columns|rows|sheet|skip-gaps)\b", self.file.field.value)
        for option, value in zip(typed[::2], typed[1::2], strict=True):
            if option in self.options:
                self.options[option].fill(value.strip(" ='\""))
            else:
                self._set_gaps(True)
        if typed:
            self.file.fill(name)
        if not (name := name.strip().strip("'\"")):
            return None
        if name == "-":
            raise BadInput("standard input is the keyboard here: name a file")
        columns, rows, sheet = (
            prompt.field.value.removeprefix(f"--{option}")
            for option, prompt in self.options.items()
        )
        return in_home(name), Choices.parse(columns, rows, sheet, self._skips_gaps)

    def _read(self, work: Work, request: Request) -> None:
        (path, choices), contest = request, self._contest
        chosen = {name: contest.settings[name] for name in contest.chosen & set(contest.settings)}
        try:
            imported = read_input(path, contest.game, chosen, choices)
            fitted = contest.with_settings({**dict.fromkeys(contest.settings), **imported.settings})
            fitted.positions(imported.moves)
        except BadInput as error:
            cause = str(error).removeprefix(f"{name_of(path)}: ")
            columns = error.columns if isinstance(error, BadTable) else ()
            work.deliver(lambda: self._refuse(cause, columns))
            if not os.path.exists(path):  # noqa: PTH110 (never raises)
                work.deliver(self.file.refuse)
        else:
            route = Replay.of_input(fitted, imported, path.name)
            work.deliver(lambda: self._offer(request, route, imported))

    def _refuse(self, cause: str, columns: Sequence[str] = ()) -> None:
        self._show(columns)
        self.status.say(cause.replace("--skip-gaps leaves", "F2 leaves"), error=True)

    def _offer(self, request: Request, route: Replay, imported: Imported) -> None:
        self._shown = request, route
        self._show(imported.columns, _first_moves(imported), " ".join(imported.notes))
        self.status.say("Enter opens it. Or change a line above, and Enter reads it again.")

    def _show(
        self, columns: Sequence[str] = (), moves: Table | None = None, notes: str = ""
    ) -> None:
        numbered = [f"{n}:\u00a0{name}" for n, name in enumerate(columns, 1)]
        self._columns.update(f"Its columns are {listed(numbered, 30)}")
        self._columns.display, self._moves.display = bool(columns), moves is not None
        self._moves.update(moves or "")
        self._notes.update(paragraphs(notes))


def _first_moves(imported: Imported) -> Table:
    moves = imported.moves[:SHOWN_MOVES]
    widest = max(map(len, moves))
    count = min(widest, SHOWN_NUMBERS)
    names = [*imported.headings, *[""] * count][:count]
    table = Table(
        Column("move", justify="right", no_wrap=True),
        *(Column(Text(plain(name, 14)), justify="right", no_wrap=True) for name in names),
        Column("…" * (widest > count), no_wrap=True),
        box=None,
        pad_edge=False,
    )
    for index, move in enumerate(moves):
        numbers = [f"{value:.10g}" for value in move[:count]] + [""] * (count - len(move))
        label = "".join(imported.labels[index : index + 1])
        table.add_row(str(index + 1), *numbers, Text(plain(label, 24)))
    return table
