from playground.own.process import close_idle
from playground.scoring.contest import Contest
from playground.ui.routes import Play

PLAYERS = """
from adversaries import Adversary
from strategies import Strategy
class Brief(Strategy):
    def play(self, given, coins):
        print("thinking aloud")
        yield 3
        yield 30
class Fours(Adversary):
    def play(self, table):
        yield 4
"""


async def test_own_players_start_inside_the_app_and_a_forfeit_is_shown(launch, tmp_path):
    (file := tmp_path / "mine.py").write_text(PLAYERS)
    contest = Contest.of("bidding", f"{file}:Brief")
    close_idle()
    async with launch(Play(contest, script=f"{file}:Fours")) as player:
        await player.until(lambda: player.score)
        assert (player.moves, player.score.cost) == ([(4,)], 33)
        await player.until(lambda: "no more moves" in player.text)
        await player.enter("31")
        await player.until(lambda: "stopped before the game was over" in player.text)
        assert "thinking aloud" not in player.text
