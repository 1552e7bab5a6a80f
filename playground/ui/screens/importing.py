"""Bringing a file onto the board."""

import os
from pathlib import Path

from playground.readers.inputs import read_input
from playground.scoring.contest import Contest
from playground.ui.dialogs.basic import Ask
from playground.ui.routes import Replay
from playground.ui.screens.page import Page
from playground.ui.threads import Work
from strategies.errors import BadInput

ABOUT = (
    "The path of a table, a JSON list of moves, a save, or a TSPLIB, p-median or workload file. "
    "To choose a table's columns, add them: points.csv --columns x,y"
)


def import_file(page: Page, contest: Contest, typed: str = "", problem: str = "") -> None:
    def read(work: Work, text: str) -> None:
        name, _, columns = text.partition(" --columns ")
        path = Path(os.path.expanduser(name.strip().strip("'\"")))  # noqa: PTH111 (never raises)
        chosen = {name: contest.settings[name] for name in contest.chosen & set(contest.settings)}
        try:
            if str(path) == "-":
                raise BadInput("standard input is the keyboard here: name a file")
            names = [column.strip() for column in columns.split(",") if column.strip()]
            imported = read_input(path, contest.game, chosen, names)
            fitted = contest.with_settings({**dict.fromkeys(contest.settings), **imported.settings})
            fitted.positions(imported.moves)
        except BadInput as error:
            cause = str(error)
            work.deliver(lambda: import_file(page, contest, text, cause))
        else:
            work.deliver(lambda: page.open(Replay.of_input(fitted, imported, path.name)))

    def start(text: str | None) -> None:
        if text:
            page.threads.start(lambda work: read(work, text))

    about = f"{ABOUT}\n\n✗ {problem}" if problem else ABOUT
    page.app.push_screen(Ask("Import", about, str, typed), start)
