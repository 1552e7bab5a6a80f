"""`best`: every script of the game, then the search, and the shrunk winner."""

from adversaries.optimizer import Optimizer, Trial, Workshop
from adversaries.search import confirmed, polish, race, unbeatable
from adversaries.shrink import plainest, shrink

SCRIPTS_SHARE = 0.5
MOST_FOR_A_SCRIPT = 2_000


class Best(Optimizer):
    """Try every script, then search, and play the best input found."""

    def find(self, shop: Workshop) -> Trial | None:
        trials = _rehearsals(shop)
        if trials and (leader := plainest(trials)).error:
            trials = [confirmed(shop, leader)]
        settled = any(unbeatable(shop, trial) for trial in trials)
        if not settled and (found := race(shop, until=max(0.7, shop.spent + 0.25))):
            trials.append(found)
        if not trials:
            return None
        return shrink(shop, polish(shop, plainest(trials), until=0.88), share=0.12)


def _rehearsals(shop: Workshop) -> list[Trial]:
    """Each script has its turn while an evaluation is left, however much work the others took."""
    trials = []
    fair_share = int(SCRIPTS_SHARE * shop.evaluations / len(shop.scripts))
    for script in shop.scripts:
        budget = min(max(1, fair_share), MOST_FOR_A_SCRIPT, shop.evaluations - 1)
        if budget >= 0 and (trial := shop.rehearse(script, budget)):
            trials.append(trial)
    return trials
