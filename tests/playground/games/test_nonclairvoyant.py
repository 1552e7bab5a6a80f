import math
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

import pytest

from playground import Match
from playground.rules.dialogue import Dialogue
from playground.scoring.contest import Contest
from strategies.errors import Forfeit
from strategies.nonclairvoyant import Jobs, Rotate, Run


def typed(value):
    return Fraction(str(value))


class SliceBySlice:
    """The rules in exact fractions, with no closed form."""

    def __init__(self, lengths):
        self.lengths = [typed(length) for length in lengths]
        self.had = [0] * len(lengths)
        self.ends, self.turns = {}, []

    @property
    def unfinished(self):
        return [job for job in range(len(self.had)) if job not in self.ends]

    @property
    def preemptions(self):
        return sum(not ended and job != then for (job, ended), (then, _) in pairwise(self.turns))

    def give(self, job, until):
        self.had[job] = min(until, self.lengths[job])
        if self.had[job] == self.lengths[job]:
            self.ends[job] = sum(self.had)
        self.turns.append((job, job in self.ends))

    def do(self, action):
        before = set(self.ends)
        if isinstance(action, Run):
            for job in action.jobs:
                self.give(job, math.inf if action.until is None else typed(action.until))
        while isinstance(action, Rotate) and self.unfinished:
            for job in self.unfinished:
                self.give(job, self.had[job] + typed(action.slice))
        return {job: float(self.lengths[job]) for job in self.ends if job not in before}

    def agrees_with(self, referee):
        ends = [float(self.ends[job]) for job in range(len(self.had))]
        assert referee.completions.tolist() == pytest.approx(ends, rel=1e-12)
        assert referee.costs() == [pytest.approx(sum(ends), rel=1e-12)]
        assert referee.extras() == {"preemptions": self.preemptions}


def dialogue_on(lengths, unit=1):
    contest = Contest.of("nonclairvoyant", settings={"unit": unit})
    (position,) = contest.positions([(length,) for length in lengths])
    return Dialogue(contest.game, contest.settings, position.moves, position.instance)


def score(lengths, strategy, unit=1):
    match = Match("nonclairvoyant", strategy, settings={"unit": unit})
    match.play(*lengths)
    return match.score()


def on_or_just_above(rng, value):
    return rng.choice([float(value), math.nextafter(float(value), math.inf)])


@pytest.mark.parametrize("seed", range(200))
def test_the_referee_agrees_with_a_plain_simulation_on_any_actions(seed):
    rng = Random(seed)
    unit = rng.choice([1, 0.1, 0.3, 7])
    step = typed(unit) / rng.choice([1, 2, 10])
    lengths = [
        on_or_just_above(rng, typed(unit) + step * rng.randrange(12)) for _ in range(seed % 9 + 1)
    ]
    dialogue, plain = dialogue_on(lengths, unit), SliceBySlice(lengths)
    while not dialogue.done:
        jobs = rng.sample(plain.unfinished, rng.randint(1, len(plain.unfinished)))
        until = float(max(plain.had[job] for job in jobs) + step * rng.randint(1, 5))
        rotate = Rotate(float(step * rng.randint(1, 3)))
        (action,) = rng.choices([Run(jobs, until), Run(jobs[:1]), rotate], [6, 1, 2])
        assert dialogue.step(action) == plain.do(action)
    plain.agrees_with(dialogue.referee)


@pytest.mark.parametrize("seed", range(60))
def test_the_strategies_on_a_rung_and_one_float_above(seed):
    rng = Random(seed)
    unit, base = rng.choice([1, 0.1, 0.3, 7]), rng.choice([2, 1.2, 3, 1.1])
    rungs = [typed(unit) * typed(base) ** level for level in range(6)]
    lengths = [on_or_just_above(rng, rng.choice(rungs[:5])) for _ in range(rng.randint(1, 7))]
    plain = SliceBySlice(lengths)
    for rung in rungs:
        plain.do(Run(plain.unfinished, rung))
    plain.agrees_with(score(lengths, f"doubling:base={base}", unit).focus.run.referee)
    for name, action in (("round-robin", Rotate(unit)), ("first-come", Run(range(len(lengths))))):
        (plain := SliceBySlice(lengths)).do(action)
        plain.agrees_with(score(lengths, name, unit).focus.run.referee)


def test_round_robin_has_the_bound_2_only_on_whole_slices():
    for whole in (score([0.3, 1.1, 0.7], "round-robin", 0.1), score([0.6], "round-robin", 0.3)):
        assert whole.bound == whole.claim == 2
    assert score([0.3, math.nextafter(1.1, 2)], "round-robin", unit=0.1).bound == 3


def test_a_job_of_a_trillion_takes_no_loop_over_slices():
    result = score([10**12, 10**12 - 1, 3], "round-robin")
    assert result.cost == 9 + (2 * 10**12 + 1) + (2 * 10**12 + 2)
    assert result.extras == {"preemptions": (10**12 - 1) + (10**12 - 2) + 2}


def mean_delay(short, long, base):
    """Of a pair. The short job's last rung d has density 1/(d ln b), and it had d/b before that."""

    def mass(low, high):
        return math.log(high / low, base) if low < high else 0

    def mean_rung(low, high):
        return max(0, high - low) / math.log(base)

    top = short * base
    both_end = min(long, top)  # from here up, the long job ends in that round too
    had = mean_rung(max(short, base), top) / base
    short_first = short + had
    long_first = short * mass(short, both_end) + mean_rung(short, both_end)
    long_first += long * mass(both_end, top) + mean_rung(max(both_end, base), top) / base
    return (short_first + long_first) / 2


@pytest.mark.parametrize("seed", range(30))
def test_the_expectation_is_the_closed_form_over_pairs(seed):
    rng = Random(seed)
    base, unit = rng.choice([2, 1.3, math.e, 10]), rng.choice([1, 0.25, 3])
    lengths = [
        rng.choice([1, 2, 4, 2 ** rng.uniform(0, 8), 1e12]) for _ in range(rng.randint(1, 9))
    ]
    wanted = sum(lengths) + sum(
        mean_delay(*pair, base) for pair in combinations(sorted(lengths), 2)
    )
    result = score([unit * length for length in lengths], f"randomized:base={base}", unit)
    assert (result.expected_cost, result.expected_error) == (pytest.approx(unit * wanted, 1e-10), 0)


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (Run([]), "at least one job"),
        (Run([1, 1], 3), "twice"),
        (Run([1, 0], 3), "job 0 has already finished"),
        (Run([3], 3), "no job 3"),
        (Run([-1], 3), "no job -1"),
        (Run([1.5], 3), "no job 1.5"),
        (Run([True], 3), "must be a number"),
        (Run([[1]], 3), "must be a number"),
        (Run([2, 1], 2), "job 1 has had 2 already"),
        (Run([2], -1), "has had 0 already"),
        (Run([1], math.nan), "cannot be nan"),
        (Run([1], "3"), "must be a number"),
        (Rotate(0), "a slice must be"),
        (Rotate(-1), "a slice must be"),
        (Rotate(math.inf), "cannot be inf"),
        (1, "Run or Rotate"),
    ],
)
def test_a_cheat_is_caught_and_changes_nothing(action, cause):
    dialogue = dialogue_on([1, 5, 3])
    dialogue.step(Run([0, 1], 2))
    with pytest.raises(Forfeit, match=cause):
        dialogue.step(action)
    assert dialogue.step(Run([1, 2], 10**100)) == {1: 5, 2: 3}
    assert (dialogue.referee.costs(), dialogue.referee.extras()) == ([16], {"preemptions": 0})


def test_a_strategy_learns_no_length_early():
    dialogue = dialogue_on([1, 5, 3])
    assert vars(dialogue.referee.given()) == vars(Jobs(count=3, unit=1))
    assert dialogue.step(Run([0, 1, 2], 2.9)) == {0: 1}
