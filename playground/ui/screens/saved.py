"""What the screens that list saves share."""

from collections.abc import Callable
from typing import Any

from playground.storage.saves import Save, SavedScore
from playground.ui.screens.page import Page
from playground.ui.widgets.status import Task
from strategies.errors import PlaygroundError


def saved_ratio(score: SavedScore | None) -> str:
    return score.show_ratio() if score else "…"


def watch(page: Page[Any], save: Save) -> None:
    from playground.ui.screens.replay import ReplayScreen

    if save.unfinished is not None:
        resume(page, save)
    else:
        _open_checked(page, save, lambda: ReplayScreen.of(save))


def resume(page: Page[Any], save: Save) -> None:
    from playground.storage.recording import reopen
    from playground.ui.screens.replay import play_on

    if save.unfinished is None:
        _open_checked(page, save, lambda: play_on(*reopen(save), save.adversary, save.labels))
        return
    from playground.session.defence import Defence
    from playground.ui.screens.defend import DefendScreen

    try:
        page.open(DefendScreen(Defence.resumed(save)))
    except PlaygroundError as error:
        page.status.say(str(error), error=True)


def _open_checked(page: Page[Any], save: Save, screen: Callable[[], Page[Any]]) -> None:
    """Checking a large input takes a while, and a damaged one ends in a message."""
    from playground.storage.recording import reopen

    def check(task: Task) -> None:
        reopen(save)
        task.deliver(lambda: page.open(screen()))

    page.status.say("")
    page.status.start(check)
