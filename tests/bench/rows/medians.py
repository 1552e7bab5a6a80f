"""Exact medians for every k against one program for each k (ReVelle and Swain)."""

from playground.games import find_game
from playground.readers.inputs import read_input
from playground.scoring.contest import Contest
from tests.bench.lines import Comparison, Figure, middle
from tests.bench.measure import ROOT, Unavailable
from tests.bench.milp import Program, check, our_optima

FOLDER = ROOT.parent / "shared" / "data" / "pmed"
CAP = 60  # seconds for all k together


def k_median(distances, k):
    """The variable `site` opens it, and (point, site) serves the point from there."""
    program, points = Program(), range(len(distances))
    program.require(dict.fromkeys(points, 1), k, k)
    for point in points:
        program.require({(point, site): 1 for site in points}, 1, 1)
        for site in points:
            program.costs[point, site] = distances[point][site]
            program.continuous.add((point, site))
            program.require({(point, site): 1, site: -1}, most=0)
    return program


def measure():
    if not (path := next(FOLDER.glob("pmed1.*"), None)):
        raise Unavailable(f"OR-Library's pmed1.txt is not in {FOLDER}")
    imported = read_input(path, find_game("medians"), {})
    contest = Contest.of("medians", settings={**imported.settings, "k": None})
    _, values = our_optima(contest, imported.moves)  # imports are not timed
    ours = middle([our_optima(contest, imported.moves)[0] for _ in range(3)])
    distances = contest.positions(imported.moves)[0].instance.metric.matrix.tolist()
    theirs = Figure(0)
    for k, value in enumerate(values, 1):
        seconds, low, high = k_median(distances, k).solve(max(0.01, CAP - theirs.value))
        check(value, low, high, f"pmed1, k={k}")
        theirs = Figure(theirs.value + seconds.value, seconds.at_least)
        if theirs.at_least:
            break
    yield Comparison("Exact medians for every k on pmed1", ours, "a MILP for each k", theirs, 5)
