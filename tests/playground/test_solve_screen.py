import asyncio

import pytest

from playground.files.library import Library
from playground.ui.app import DoublingApp
from playground.ui.canvas import Canvas
from playground.ui.screens.play import PlayScreen
from playground.ui.screens.solve import SolveScreen


@pytest.fixture
def on_screen(saves_folder):
    def run(script):
        async def session():
            app = DoublingApp(Library(saves_folder), first=SolveScreen)
            async with app.run_test(size=(80, 24)) as pilot:

                async def press(*keys):
                    await pilot.press(*keys)
                    await pilot.pause()
                    await app.workers.wait_for_complete()
                    await pilot.pause()

                await press()
                await script(app.screen, press, pilot)

        asyncio.run(session())

    return run


def test_keys_choose_the_game_the_size_and_the_coins(on_screen):
    async def script(screen, press, pilot):
        assert "The value is 2.6." in screen.verdict.content
        assert "2.600◀" in str(screen.adversary.canvas)
        await press("up")
        assert "19/7 ≈ 2.714286" in screen.verdict.content
        assert "limit 4" in str(screen.curve.canvas)
        assert screen.curve.values[100] == 37 / 11
        await press("f2", "2", "0", "enter")
        assert "The value is 7." in screen.verdict.content
        assert "−5" in str(screen.strategy.canvas)
        await press("f2", "4", "enter", "f3")
        assert "1.62963" in screen.verdict.content
        assert "33.33%" in str(screen.adversary.canvas)
        assert "limit 2.718" in str(screen.curve.canvas)
        await pilot.click(screen.curve, offset=(screen.curve.size.width, 5))
        await press()
        assert screen.solved.solution.horizon >= 80
        for picture in (screen.strategy, screen.adversary, screen.curve):
            for size in ((0, 0), (1, 1), (7, 5), (98, 26)):
                picture.draw(canvas := Canvas(*size))
            assert str(canvas).strip()

    on_screen(script)


def test_a_bad_size_is_explained_and_the_solved_strategy_can_be_played(on_screen):
    async def script(screen, press, pilot):
        await press("f2", *"1001", "enter")
        assert "at most 1,000" in screen.status.said
        assert screen.entry.field.value == "1001"
        assert screen.solved.solution.horizon == 10
        await press("f4")
        play = pilot.app.screen
        assert isinstance(play, PlayScreen)
        await press("minus", "5", "enter")
        score = play.sitting.contest.score(play.sitting.moves)
        assert play.sitting.contest.strategy_name == "solved:horizon=10"
        assert score.ratio.low == score.bound == 6.2

    on_screen(script)
