from playground.games.clustering import Clustering
from playground.scoring.cache import ScoreCache
from playground.scoring.contest import Contest
from playground.scoring.ladders import ladder_of
from strategies import Strategy
from strategies.clustering import Doubling
from strategies.minsum import Start, Wait, Waive


def test_a_changed_contest_keeps_its_seed_its_strategy_and_what_was_chosen():
    contest = Contest.of("clustering", "doubling", {"k": 5}, seed=7).against("randomized:base=3")
    contest = contest.with_settings({"measure": "radius"}).with_wishes({"space": "globe"})
    contest = contest.with_wishes({"k": 2, "measure": "diameter", "space": "matrix"})
    assert contest.settings == {"k": 5, "measure": "radius", "space": "matrix", "raw": False}
    assert (contest.seed, contest.strategy.base) == (7, 3)


def test_a_bound_that_depends_on_a_setting_follows_it():
    class Tuned(Clustering):
        def strategies_under(self, settings):
            return {"doubling": lambda more=0, less=0: Doubling(settings["k"] + more - less)}

    contest = Contest.of(Tuned(), "doubling:more=2", {"less": 1})
    assert contest.strategy.bound == 2 * 4**2 / 3
    assert contest.with_settings({"k": 5}).strategy.bound == 2 * 6**2 / 5


def test_the_draw_that_is_shown_is_the_one_that_is_scored():
    contest = Contest.of("nonclairvoyant", "randomized:base=3", {"unit": 2}, seed=7)
    run = contest.run(*contest.positions([(50,), (9,)]))
    assert run.costs == [contest.score(run.moves).cost]
    assert ladder_of(contest, run).rung(1) == run.exchanges[1].action.until
    assert (ladder_of(contest).rung(1), ladder_of(Contest.of("bidding")).rung(1)) == (6, 2)


def test_a_cached_score_is_only_for_its_own_moves():
    cache = ScoreCache(Contest.of("bidding"))
    assert [cache.score(((move,),)).cost for move in (5, 9)] == [15, 31]
    assert (cache.find(((9,),)).cost, cache.missing([(9,), (3,)])) == (31, [2])


def test_a_waiver_in_any_draw_takes_the_bound_away():
    class Tiring(Strategy):
        bound = 4

        def play(self, given, coins):
            return [Wait(), *[Waive()] * (coins.random() < 0.05), Start(0)]

    assert Contest.of("minsum", Tiring()).score([(0, 1, 1)]).verdict == "unproven"
