"""The shipped saves, and the tables that are made from them."""

import pytest

from playground.games import GAME_NAMES, all_games
from playground.storage.library import GALLERY
from playground.storage.saves import read_save
from playground.storage.verifying import verify
from tools import attacks, gallery

FLOORS = {  # just under what each best attack reaches
    "bidding": {"doubling": 3.999, "randomized": 2.718},
    "cowpath": {"doubling": 8.999, "randomized": 4.590},
    "latency": {"doubling": 6.983, "randomized": 4.147, "best-offset": 2.272}
    | {"two-way": 5.979, "two-way-randomized": 3.314},
    "nonclairvoyant": {"doubling": 2.789, "randomized": 2.020, "round-robin": 2.499},
    "minsum": {"doubling": 3.999, "randomized": 2.882, "dualpack": 3.199, "delayed-smith": 1.999}
    | {"two-way": 3.499, "two-way-randomized": 2.660, "smith": 2.999, "smith-randomized": 2.442},
    "machines": {"doubling": 3.999, "randomized": 2.718, "told-optimum": 1},
    "clustering": {"doubling": 7.997, "randomized": 5.117},
    "hierarchy": {"doubling": 7.992, "randomized": 5.009, "ancestor": 24.05},
    "medians": {"doubling": 5.872, "randomized": 1.734, "mettu-plaxton": 3.205}
    | {"local-search": 5.872, "local-search-randomized": 1.903},
}


@pytest.mark.parametrize("name", gallery.stories())
def test_an_annotated_game_verifies_and_its_notes_are_current(doubling, name):
    assert doubling("replay", name, "--verify").status == 0
    assert (
        read_save(GALLERY / f"{name}.json").notes
        == gallery.annotated(gallery.stories()[name]).notes
    )


def test_every_game_and_every_claim_has_an_annotated_game():
    saves = [read_save(path) for path in GALLERY.glob("*.json")]
    claims = {
        (g.name, name) for g in all_games() for name, kind in g.strategies.items() if kind().claim
    }
    assert {save.game for save in saves} == set(GAME_NAMES)
    assert {(s.game, s.strategy) for s in saves if s.last_score.verdict == "claim-broken"} == claims


@pytest.mark.parametrize(
    ("game", "strategy"), [(game.name, name) for game in all_games() for name in game.strategies]
)
def test_a_best_attack_verifies_and_reaches_its_floor(game, strategy):
    save = read_save(attacks.path_of(game, strategy))
    assert verify(save) == []
    assert save.last_score.verdict != "bound-broken"
    assert save.last_score.ratio.low >= FLOORS[game].get(strategy, 1)


@pytest.mark.parametrize("game", all_games(), ids=lambda game: game.name)
def test_every_bound_and_every_claim_has_a_floor(game):
    promising = {name for name, kind in game.strategies.items() if kind().bound or kind().claim}
    assert promising <= FLOORS[game.name].keys() <= game.strategies.keys()


def test_the_tables_in_the_docs_are_those_of_the_saves():
    for page, text in attacks.pages().items():
        assert "| bidding" in text or "| [bidding]" in text
        assert page.read_text(encoding="utf-8") == text
