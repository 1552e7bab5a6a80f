import pytest

from playground.common.moves import write_moves

SEER = """
from adversaries import Adaptive
class Seer(Adaptive):
    sees_draw = True
    def opening(self, settings):
        return [1]
    def revise(self, settings, moves, past, action):
        return [int(action) + 1] if len(past) < 9 else None
"""


def test_score_confirms_what_attack_reports(doubling, tmp_path):
    common = ("clustering", "--set", "k=2", "--seed", 4, "--json")
    save = tmp_path / "found.json"
    found = doubling("attack", *common, "--adversary", "search", "--budget", 200, "--save", save)
    scored = doubling("score", *common, "--moves=" + write_moves(found.json["moves"])).json
    assert (found.status, found.json["settings"]["k"], found.json["winner"]) == (0, 2, "search")
    assert found.json.items() >= scored.items()
    assert 0 < found.json["evaluations"] <= found.json["budget"] == 200
    assert doubling("replay", save, "--verify").status == 0


def test_best_is_the_default_and_keeps_its_record(doubling, tmp_path):
    outcome = doubling("attack", "bidding", "--saves", tmp_path)
    assert outcome.status == 0
    assert "best, won by" in outcome.out
    assert len(list(tmp_path.glob("records/bidding-*.json"))) == 1


def test_seeing_the_draw_is_labelled_and_breaks_no_bound(doubling, tmp_path):
    (tmp_path / "seer.py").write_text(SEER)
    seer = f"{tmp_path}/seer.py:Seer"
    command = ("attack", "bidding", "--strategy", "randomized", "--adversary", seer)
    found = doubling(*command, "--json").json
    assert found["cost"] / found["optimum"]["high"] > found["bound"] > found["ratio"]["low"]
    assert (found["sees_draw"], found["verdict"]) == (True, "holds")
    assert "outside the bound's terms" in doubling(*command).out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--budget", 0), "the budget is a whole number from 1"),
        (("--budget", 10**400), "the budget is a whole number from 1"),
        (("--adversary", "serch"), "Did you mean 'search'"),
        (("--adversary", "best:size=3"), "unknown parameter of best"),
    ],
)
def test_bad_input_is_named(doubling, arguments, cause):
    outcome = doubling("attack", "bidding", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err
