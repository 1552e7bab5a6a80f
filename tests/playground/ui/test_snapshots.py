import pytest

from playground.scoring.contest import Contest
from playground.storage.library import Library
from playground.ui.app import DoublingApp
from playground.ui.routes import Play
from tests.playground.ui.conftest import Player
from tools.screenshot import self_contained


@pytest.mark.parametrize(
    ("game", "moves", "cost", "size", "theme"),
    [
        ("cowpath", "3; -9", 71, (80, 24), "textual-dark"),
        ("nonclairvoyant", "5; 1; 8; 3", 44, (80, 24), "textual-light"),
        ("bidding", "3; 9; 129", 511, (120, 40), "textual-dark"),
    ],
    ids=["cowpath", "nonclairvoyant-light", "bidding-large"],
)
def test_the_play_screen(snap_compare, monkeypatch, game, moves, cost, size, theme):
    monkeypatch.delenv("NO_COLOR", raising=False)
    app = DoublingApp(Library(), Play(Contest.of(game)))
    app.animation_level, app.theme = "none", theme
    export = app.export_screenshot
    app.export_screenshot = lambda **options: self_contained(export(**options))

    async def play(pilot):
        player = Player(pilot)
        await player.settle()
        await player.enter(moves)
        await player.until(lambda: "A new record" in player.text)
        assert player.score.cost == cost

    assert snap_compare(app, terminal_size=size, run_before=play)
