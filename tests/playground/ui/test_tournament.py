import pytest

from playground.own.process import close_idle
from playground.ui.screens.replay import ReplayScreen
from playground.ui.screens.tournament.form import FIELDS, GUEST_TOURNAMENTS_KEPT, read_form
from strategies.errors import BadInput

WAITS = """\
import time
from pathlib import Path
from adversaries import Adversary

class Waits(Adversary):
    def play(self, table):
        while Path(__file__).with_name("hold").exists():
            time.sleep(0.02)
        yield 5
"""


def fill(player, **typed):
    for name, text in typed.items():
        player.screen.entries[name].fill(text)


async def test_set_one_up_and_replay_a_cell(launch):
    async with launch("tournament") as player:
        await player.press(
            "space",
        )
        await player.pilot.click("GameList", offset=(8, 4))
        fill(player, strategies="doubling,randomized", adversaries="rungs, random", workers="1")
        await player.press("enter")
        await player.until(lambda: "Finished, and no bound broke" in player.text)
        assert "8 of 8 matches" in player.text
        assert [each.game.name for each in player.screen.plan.lineups] == [
            "cowpath",
            "nonclairvoyant",
        ]
        player.screen.tabs.active = "nonclairvoyant"
        await player.press("tab", "down", "left")
        assert "rungs against randomized. Ratio 4.59" in player.text
        await player.press("r")
        assert "Adversaries of every game" in player.text
        await player.press("escape", "right", "enter")
        replay = player.screen
        assert isinstance(replay, ReplayScreen)
        assert (replay.contest.game.name, replay.contest.strategy_name) == ("cowpath", "randomized")
        assert replay.adversary == "random"


async def test_it_fills_can_be_stopped_and_goes_on(launch, tmp_path):
    (tmp_path / "[bold.py").write_text(WAITS)
    (tmp_path / "hold").touch()
    async with launch("tournament") as player:
        await player.press("down", "space")
        adversaries = f"rungs,{tmp_path / '[bold.py'}:Waits"
        fill(player, strategies="doubling", adversaries=adversaries, workers="1")
        await player.pilot.press("enter")
        for _ in range(3000):
            if "1 of 2 matches" in player.text:
                break
            await player.pilot.pause(0.02)
        assert "3.998" in player.text
        await player.press("escape", "right", "enter")
        assert "Stopped" in player.text
        assert "Not played yet" in player.text
        (tmp_path / "hold").unlink()
        await player.press("c")
        await player.until(lambda: "2 of 2 matches" in player.text)
        assert "[bold.py:Waits" in player.text
        assert "Ratio 3 in 1 move" in player.text
    close_idle()


async def test_a_guest_has_no_paths_and_a_mistake_is_explained_in_place(launch):
    async with launch("tournament", guest=True) as player:
        assert not any(f"{field} ▸" in player.text for field in ("folder", "cluster", "workers"))
        fill(player, strategies="dubling")
        await player.press("enter")
        assert "Did you mean 'doubling'" in player.text
        assert player.screen.entries["strategies"].field.value == "dubling"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"strategies": "{file}:Mine"}, "unknown strategy"),
        ({"adversaries": "all,{file}:Mine"}, "unknown adversary"),
        ({"adversaries": "rungs:size=100000"}, "unknown adversary"),
        ({"repeats": "50"}, "limit is 100"),
        ({"budget": "1000000"}, "at most"),
        ({"bases": "1.001"}, "bases run from"),
        ({"seed": "x"}, "whole number"),
    ],
)
def test_a_guest_is_held_to_built_in_players_and_a_small_size(typed, cause, tmp_path):
    (file := tmp_path / "mine.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    form = dict.fromkeys(FIELDS, "") | {k: text.format(file=file) for k, text in typed.items()}
    with pytest.raises(BadInput, match=cause):
        read_form(["bidding"], form, tmp_path, guest=True)
    assert not (tmp_path / "ran").exists()


def test_a_guest_has_one_worker_and_only_a_few_tournaments_are_kept(tmp_path):
    for seed in range(8):
        form = dict.fromkeys(FIELDS, "") | {"seed": str(seed)}
        _, venue = read_form(["bidding"], form, tmp_path, guest=True)
        venue.folder.mkdir(parents=True)
    assert (venue.workers, venue.cluster) == (1, None)
    assert len(list((tmp_path / "tournaments").iterdir())) == GUEST_TOURNAMENTS_KEPT
