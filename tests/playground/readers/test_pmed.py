import pytest


def test_distances_are_shortest_paths_and_a_repeat_takes_its_last_cost(read, samples):
    imported = read("clustering", samples / "graph.txt")
    assert imported.moves == [(0,), (5, 0), (9, 4, 0), (10, 5, 1, 0)]
    assert imported.settings == {"space": "matrix", "k": 2}


@pytest.mark.parametrize(
    ("game", "optimum"), [("clustering", 5), ("hierarchy", 5), ("medians", 5), ("latency", 24)]
)
def test_every_game_of_points_reads_a_graph_and_only_clustering_takes_its_k(
    read, doubling, samples, game, optimum
):
    assert ("k" in read(game, samples / "graph.txt").settings) == (game == "clustering")
    chosen = ["--set", "k=2"] * (game in ("hierarchy", "medians"))
    score = doubling("score", game, "--input", samples / "graph.txt", "--json", *chosen).json
    assert (score["optimum"], score["verdict"]) == ({"low": optimum, "high": optimum}, "holds")


def test_the_users_k_wins(read, samples):
    assert read("clustering", samples / "graph.txt", k="3").settings["k"] == "3"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("3 3 1\n1 2 4\n2 3 5", "promises 3 edges, but 2 follow"),
        ("3 2 1\n1 2 4\n2 9 5", "line 3: an edge is two nodes from 1 to 3"),
        ("3 2 1\n1 2 4\n2 3 -5", "line 3: an edge is"),
        ("3 2 1\n1 2 4\n2 3 x", "line 3, column 3: 'x' is not a number"),
        ("4 2 1\n1 2 4\n3 4 5", "no path joins nodes 1 and 3"),
    ],
)
def test_a_damaged_graph_is_not_taken_for_points(refusal, content, cause):
    assert cause in refusal("clustering", content)


def test_three_columns_of_whole_numbers_can_still_be_a_table(read, refusal, samples):
    assert read("minsum", "2 3 1\n1 2 1").moves == [(2, 3, 1), (1, 2, 1)]
    assert "--columns 1,2,3" in refusal("minsum", samples / "graph.txt")
    assert read("minsum", samples / "graph.txt", "1,2,3").moves[0] == (4, 5, 2)
