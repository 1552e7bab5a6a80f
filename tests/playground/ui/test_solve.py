from playground.boards.canvas import Canvas


async def test_keys_and_clicks_choose_the_game_the_size_and_the_coins(launch):
    async with launch("solve") as player:
        screen = player.screen
        assert "The value is 2.6." in player.text and "2.600◀" in player.text
        await player.press("up")
        assert "19/7 ≈ 2.714286" in player.text and "limit 4" in player.text
        assert screen.curve.values[100] == 37 / 11
        await player.press("f2")
        await player.enter("20")
        assert "The value is 7." in player.text and "−5" in str(screen.strategy.canvas)
        await player.enter("4")
        await player.press("f2", "f3")
        assert all(text in player.text for text in ("1.62963", "33.33%", "limit 2.718"))
        await player.pilot.click(screen.curve, offset=(screen.curve.size.width, 5))
        await player.settle()
        assert screen.solved.solution.horizon >= 80
        for picture in (screen.strategy, screen.adversary, screen.curve):
            for size in ((0, 0), (1, 1), (7, 5), (98, 26)):
                picture.draw(canvas := Canvas(*size))
            assert str(canvas).strip()


async def test_a_bad_size_is_explained_and_the_solved_strategy_can_be_played(launch):
    async with launch("solve") as player:
        await player.press("f2")
        await player.enter("1001")
        assert "at most 1,000" in player.text
        assert player.screen.prompt.field.value == "1001"
        await player.press("f4")
        await player.enter("-5")
        assert "against solved:horizon=10" in player.text
        assert player.score.ratio.low == player.score.bound == 6.2
