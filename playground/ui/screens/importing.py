"""Bringing a file onto the board."""

from playground.scoring.contest import Contest
from playground.ui.dialogs.importer import Importer
from playground.ui.screens.page import Page


def import_file(page: Page, contest: Contest) -> None:
    page.app.push_screen(Importer(contest), lambda route: page.open(route) if route else None)
