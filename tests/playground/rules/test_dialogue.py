import pytest

from adversaries import Adaptive
from playground.games import find_game
from playground.rules.dialogue import Dialogue
from strategies.errors import Forfeit
from strategies.nonclairvoyant import Run


def revised(*lengths):
    """Job 0 of three has ended at 2, and the others have had 3, when the adversary thinks again."""

    class Fickle(Adaptive):
        def opening(self, settings):
            return [(2,), (9,), (9,)]

        def revise(self, settings, moves, past, action):
            assert (settings, moves, type(action)) == ({"unit": 1}, ((2,), (9,), (9,)), Run)
            return [(length,) for length in lengths] if past else None

    dialogue = Dialogue.against(Fickle(), find_game("nonclairvoyant"), {"unit": 1})
    assert dialogue.step(Run([0, 1, 2], 3)) == {0: 2}
    return dialogue


def test_an_adversary_may_change_what_it_has_not_revealed():
    dialogue = revised(2, 4, 5)
    assert dialogue.step(Run([1, 2])) == {1: 4, 2: 5}
    assert (dialogue.moves, dialogue.referee.costs()) == (((2,), (4,), (5,)), [2 + 9 + 11])


@pytest.mark.parametrize("lengths", [(2, 9, 9, 9), (1, 9, 9), (2, 3, 9)])
def test_an_adversary_cannot_go_back_on_what_it_gave_or_replied(lengths):
    with pytest.raises(Forfeit, match="contradicts"):
        revised(*lengths).step(Run([1, 2]))
