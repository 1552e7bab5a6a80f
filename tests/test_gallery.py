"""The shipped saves, and the tables that are made from them."""

import pytest

from playground.games import GAME_NAMES, all_games
from playground.storage.library import GALLERY
from playground.storage.saves import read_save
from playground.storage.verifying import verify
from tools import attacks, gallery

FLOORS = {
    "bidding": {"doubling": 3.99, "randomized": 2.71},
    "cowpath": {"doubling": 8.99, "randomized": 4.58},
    "latency": {"doubling": 6.7, "two-way": 5.7},
    "nonclairvoyant": {"doubling": 2.74, "round-robin": 2.29},
    "minsum": {"doubling": 3.99, "two-way": 3.48, "smith": 2.99, "smith-randomized": 2.44},
    "machines": {"doubling": 3.99, "randomized": 2.71},
    "clustering": {"doubling": 7.8},
    "hierarchy": {"doubling": 4.5, "ancestor": 10},
    "medians": {"doubling": 2.3},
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


def test_the_tables_in_the_docs_are_those_of_the_saves():
    for page, text in attacks.pages().items():
        assert "| bidding" in text or "| [bidding]" in text
        assert page.read_text(encoding="utf-8") == text
