"""What the screens that list saves share."""

from playground.storage.saves import Save, SavedScore
from playground.ui.routes import Defend, Replay, Route
from playground.ui.screens.page import Page
from playground.ui.threads import Work


def saved_ratio(score: SavedScore | None) -> str:
    return score.show_ratio() if score else "…"


def open_save(page: Page, save: Save, to_play_on: bool = False) -> None:
    """Checking a large input takes a while, and a damaged one ends in a message."""

    def check(work: Work) -> None:
        route = _route_to(save, to_play_on)
        work.deliver(lambda: page.open(route))

    page.status.say("")
    page.threads.start(check, "opening")


def _route_to(save: Save, to_play_on: bool) -> Route:
    if save.unfinished is not None:
        from playground.session.defence import Defence

        return Defend(Defence.resumed(save))
    return Replay.of(save).taken_over() if to_play_on else Replay.of(save)
