"""Real files through `--input`, against the optima published for them."""

import numpy as np
import pytest

from playground.games.points import read_metric

POINTS = {
    "csv/iris.csv": (150, "points"),
    "csv/us-cities-top-1k.csv": (1000, "globe"),
    "pmed/pmed6.txt": (200, "matrix"),
    "tsplib/att48.tsp": (48, "matrix"),
    "tsplib/bayg29.tsp": (29, "matrix"),
    "tsplib/bays29.tsp": (29, "matrix"),
    "tsplib/berlin52.tsp": (52, "points"),
    "tsplib/pr1002.tsp": (1002, "points"),
    "tsplib/si175.tsp": (175, "matrix"),
    "tsplib/ulysses16.tsp": (16, "matrix"),
}


@pytest.fixture
def score(doubling, public_data):
    def call(game, name, *settings):
        options = [word for setting in settings for word in ("--set", setting)]
        outcome = doubling("score", game, "--input", public_data / name, "--json", *options)
        assert outcome.status == 0, outcome.err
        return outcome.json

    return call


@pytest.mark.parametrize("game", ["clustering", "hierarchy", "medians", "latency"])
def test_files_of_points_are_read_whole(read, public_data, game):
    for name, (count, space) in POINTS.items():
        imported = read(game, public_data / name)
        assert (len(imported.moves), imported.settings["space"]) == (count, space)
        assert ("k" in imported.settings) == (game == "clustering" and "pmed" in name)


@pytest.mark.parametrize("game", ["nonclairvoyant", "minsum", "machines"])
def test_traces_are_read_but_for_the_jobs_that_never_ran(read, public_data, game):
    traces = sorted((public_data / "swf").iterdir())
    assert [len(read(game, path).moves) for path in traces] == [2000 - 15, 2000 - 14]


@pytest.mark.parametrize(
    ("name", "settings", "radius"),
    [
        ("pmed/pmed1.txt", [], 127),
        ("pmed/pmed2.txt", [], 98),
        ("pmed/pmed5.txt", [], 48),
        ("pmed/pmed6.txt", [], 84),
        ("tsplib/pr226.tsp", ["raw=true", "k=5"], 3721),
        ("tsplib/pr226.tsp", ["raw=true", "k=10"], 2326),
        ("tsplib/pr226.tsp", ["raw=true", "k=20"], 1366),
        ("tsplib/pr226.tsp", ["raw=true", "k=40"], 650),
    ],
)
def test_published_k_centres(score, name, settings, radius):
    result = score("clustering", name, "measure=radius", *settings)
    assert result["optimum"] == {"low": radius, "high": radius}
    assert result["verdict"] == ("unproven" if settings else "holds")


@pytest.mark.parametrize(("name", "k", "cost"), [("pmed1", 5, 5819), ("pmed5", 33, 1355)])
def test_published_k_medians(score, name, k, cost):
    assert score("medians", f"pmed/{name}.txt", f"k={k}")["optimum"] == {"low": cost, "high": cost}


def shortest_tour(distances):
    """Held and Karp's table, filled a size of subset at a time."""
    others = len(distances) - 1
    subsets = np.arange(2**others)
    best = np.full((2**others, others), np.inf)
    best[2 ** np.arange(others), np.arange(others)] = distances[0, 1:]
    for size in range(2, others + 1):
        layer = subsets[np.bitwise_count(subsets) == size]
        for last in range(others):
            ending = layer[layer >> last & 1 == 1]
            best[ending, last] = (best[ending ^ 2**last] + distances[1:, last + 1]).min(axis=1)
    return (best[-1] + distances[1:, 0]).min()


@pytest.mark.parametrize(
    ("name", "length"), [("burma14", 3323), ("ulysses16", 6859), ("gr17", 2085)]
)
def test_raw_distances_give_tsplibs_shortest_tours(read, public_data, name, length):
    imported = read("clustering", public_data / "tsplib" / f"{name}.tsp", raw=True)
    assert shortest_tour(read_metric(imported.moves, imported.settings).matrix) == length
