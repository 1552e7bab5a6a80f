import json

from playground import Match
from playground.storage.library import Library
from playground.storage.saves import read_save
from playground.ui.routes import Replay


def saved(path, moves="3; 5; 9; 17"):
    match = Match("bidding")
    match.play(moves)
    match.save(path)
    return path


async def test_a_game_is_there_to_resume_and_holds_its_record_next_time(launch):
    async with launch() as player:
        await player.press("down", "enter")
        await player.enter("-9")
        await player.enter("2")
    async with launch() as player:
        assert "7.889" in player.text
        assert "Press c to resume cowpath" in player.text
        await player.press("c")
        assert player.moves == [(-9,), (2,)]
        await player.press("escape", "r")
        row = next(i for i, record in enumerate(player.screen.records) if record)
        await player.press(*["down"] * row, "enter")
        assert (player.moves, player.score.cost) == ([(-9,)], 71)


async def test_stepping_jumping_and_taking_over(launch, tmp_path):
    path = saved(tmp_path / "game.json")
    before = path.read_bytes()
    async with launch(Replay.of(read_save(path))) as player:
        await player.press("end")
        assert player.score.cost == 63
        await player.press("left", "left")
        assert player.score.cost == 15
        await player.press("g", "9", "enter")
        assert "the last move is 4" in player.text
        await player.press("backspace", "1", "enter", "right", "t")
        await player.enter("1025")
        assert player.moves == [(3,), (5,), (1025,)]
    assert path.read_bytes() == before
    assert next(Library().games()).save.moves == [[3], [5], [1025]]


async def test_a_replay_plays_by_itself_and_stops_at_the_end(launch, tmp_path, monkeypatch):
    monkeypatch.setattr("playground.ui.screens.replay.PACE", 0)
    path = saved(tmp_path / "game.json")
    async with launch(Replay.of(read_save(path))) as player:
        await player.until(lambda: "paused" in player.text)
        assert player.score.cost == 63


async def test_an_edited_score_is_pointed_out_and_not_shown(launch, tmp_path):
    path = saved(tmp_path / "game.json", "3")
    data = json.loads(path.read_text())
    data["scores"][0]["ratio"]["low"] = 3.75
    path.write_text(json.dumps(data))
    async with launch(Replay.of(read_save(path))) as player:
        assert player.score.ratio.low == 7 / 3
        assert "The save says 3.75" in player.text


async def test_a_damaged_save_is_listed_explained_and_left_alone(launch, saves_folder):
    saves_folder.mkdir()
    (saves_folder / "[bold.json").write_text('{"scores": [')
    async with launch() as player:
        assert "[bold.json" in player.text
        await player.press("tab", "enter")
        assert "not valid JSON" in player.screen.status.said
    assert (saves_folder / "[bold.json").read_text() == '{"scores": ['


async def test_a_title_stays_text_and_never_becomes_a_path(launch, saves_folder):
    async with launch() as player:
        await player.press("enter", "enter", "ctrl+s")
        await player.enter("../[/x] [bold")
        await player.press("escape")
        assert "../[/x] [bold" in player.text
    assert [path.name for path in saves_folder.parent.iterdir()] == ["saves"]
