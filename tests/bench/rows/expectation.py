"""The exact expected cost against independent draws of the same strategy and referee."""

import math
import time
from random import Random

from playground.scoring.contest import Contest
from strategies import Coins
from tests.bench.lines import Comparison, Figure, middle
from tests.bench.measure import forget, random_moves, timed

SEEDS = range(5)
HALF_WIDTH = 0.001
LEAST_DRAWS = 1000
CAP = 4  # seconds for one input


def sample(contest, moves):
    """The time that it takes, the mean, and its standard error."""
    (position,) = contest.positions(moves)
    start, draws, mean, squares = time.perf_counter(), 0, 0, 0
    while True:
        draws += 1
        (cost,) = contest.run(position, Coins(draws)).costs
        surprise = cost - mean
        mean += surprise / draws
        squares += surprise * (cost - mean)
        if draws >= LEAST_DRAWS:
            error, seconds = math.sqrt(squares / (draws - 1) / draws), time.perf_counter() - start
            if (narrow := 1.96 * error <= HALF_WIDTH * mean) or seconds > CAP:
                return Figure(seconds, not narrow), mean, error


def measure():
    for game, size, what in (("minsum", 8, "jobs"), ("clustering", 12, "points")):
        contest, ours, theirs = Contest.of(game, "randomized"), [], []
        contest.score(random_moves(contest, size, Random(len(SEEDS))))  # imports are not timed
        for seed in SEEDS:
            moves = random_moves(contest, size, Random(seed))
            forget()
            seconds, score = timed(contest.score, moves)
            baseline, mean, error = sample(contest, moves)
            exact = score.worst.expected_cost
            if score.worst.expected_error or abs(exact - mean) > 5 * error + 1e-9 * mean:
                raise AssertionError(f"{game}, seed {seed}: {exact} against {mean} ± {error}")
            ours.append(seconds)
            theirs.append(baseline)
        work = f"Exact expectation, {game}, {size} {what}"
        yield Comparison(work, middle(ours), "sampling to ±0.1%", middle(theirs), faster=50)
