"""Incremental clustering against the same algorithm as a plain loop over the points."""

import math
from itertools import combinations

from playground.rules.dialogue import Dialogue
from playground.scoring.contest import Contest
from strategies import Coins
from tests.bench.lines import Comparison, Figure, middle
from tests.bench.measure import forget, random_points, timed

SEEDS = range(7)
POINTS, K = 100_000, 10


def plain_loop(points):
    """The members of each cluster, by its centre. It does not measure them."""
    clusters, rung = {}, 0

    def nearest(point, centres):
        best, least = None, math.inf
        for centre in centres:
            if (gap := math.dist(point, points[centre])) < least:
                best, least = centre, gap
        return best, least

    for index, point in enumerate(points):
        centre, gap = nearest(point, clusters)
        if gap <= rung:
            clusters[centre].append(index)
            continue
        clusters[index] = [index]
        if len(clusters) > K:
            closest = min(math.dist(points[a], points[b]) for a, b in combinations(clusters, 2))
            rung, kept = 2 ** math.ceil(math.log2(closest)), []
            for centre in clusters:
                if nearest(points[centre], kept)[1] > rung:
                    kept.append(centre)
            for centre in [centre for centre in clusters if centre not in kept]:
                clusters[nearest(points[centre], kept)[0]] += clusters.pop(centre)
    return clusters


def dialogue(contest, position):
    """`Contest.run` up to where the plain loop stops: each point's centre, and no diameters."""
    talk = Dialogue(contest.game, contest.settings, position.moves, position.instance)
    actions, reply = contest.strategy.play(talk.referee.given(), Coins()), None
    while not talk.done:
        reply = talk.step(actions.send(reply))
    return talk.referee.owners()


def measure():
    contest, rows = Contest.of("clustering", settings={"k": K}), []
    for seed in SEEDS:
        points = random_points(POINTS, seed)
        forget()
        checking, (position,) = timed(contest.positions, points)
        playing, owners = timed(dialogue, contest, position)
        running, _ = timed(contest.run, position)
        baseline, clusters = timed(plain_loop, points)
        if any((owners[members] != centre).any() for centre, members in clusters.items()):
            raise AssertionError(f"the clusters differ, seed {seed}")
        rows.append((playing, running, Figure(checking.value + running.value), baseline))
    playing, running, whole, theirs = map(middle, zip(*rows, strict=True))
    work, rival = f"Incremental clustering of {POINTS:,} points, k={K}", "a plain Python loop"
    yield Comparison(work, playing, rival, theirs, faster=10)
    yield Comparison("… with the clusters' exact diameters", running, rival, theirs)
    yield Comparison("… and with checking the input too", whole, rival, theirs)
