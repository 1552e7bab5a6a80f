import pytest

from playground.scoring.contest import Contest
from playground.ui.dialogs.importer import Importer
from playground.ui.routes import Play
from playground.ui.screens.play import PlayScreen
from playground.ui.screens.replay import ReplayScreen

CLUSTERING = Play(Contest.of("clustering"))


@pytest.fixture
def birds(tmp_path):
    (path := tmp_path / "birds.csv").write_text(
        "kind,[b]eak,wing\n[red]auk,31,47\nowl,,\nemu,58,69"
    )
    return path


def rows_shown(player):
    return [line[3:].strip("│ ").split()[:4] for line in player.text.split("\n")]


async def test_gaps_and_columns_are_chosen_and_seen_before_anything_opens(launch, birds):
    async with launch(CLUSTERING) as player:
        await player.press("ctrl+o")
        await player.enter(str(birds))
        assert "F2 leaves" in player.text
        assert "[b]eak" in player.text
        await player.press("enter", "f2")
        assert isinstance(player.screen, Importer)
        assert ["1", "31", "47", "[red]auk"] in rows_shown(player)
        assert "1 row with a gap" in player.text
        await player.press("tab", "3", "enter")
        assert isinstance(player.screen, Importer)
        assert ["2", "69", "emu"] in [row[:3] for row in rows_shown(player)]
        await player.press("enter")
        assert isinstance(player.screen, ReplayScreen)
        assert player.screen.moves == ((47,), (69,))


async def test_options_after_the_path_move_to_their_lines(launch, birds):
    async with launch(CLUSTERING) as player:
        await player.press("ctrl+o")
        await player.enter(f"{birds} --columns wing,2 --rows 3- --skip-gaps")
        assert "[x] skip gaps" in player.text
        await player.press("enter")
        assert player.screen.moves == ((69, 58),)


async def test_a_refusal_opens_nothing_and_escape_goes_back(launch, birds):
    async with launch(CLUSTERING) as player:
        await player.press("ctrl+o")
        await player.enter(f"{birds} --skip-gaps")
        await player.press("tab", "tab", "x", "enter", "enter")
        assert "--rows takes lines" in player.text
        await player.press("escape")
        assert isinstance(player.screen, PlayScreen)


async def test_keys_typed_ahead_wait_for_the_file_to_be_read(launch, birds):
    async with launch(CLUSTERING) as player:
        await player.burst(f"\x0f{birds}.absent\r{birds} --skip-gaps\r\r")
        assert player.screen.moves == ((31, 47), (58, 69))
