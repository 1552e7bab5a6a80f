import pytest

from playground.common.moves import parse_moves

PATH = "0; 5,0; 7,2,0"


@pytest.mark.parametrize(
    "content",
    [
        "source,target,weight\n0,1,5\n1,2,2",
        "source,target,weight\n30,20,2\n10.0,20,5\n10,30,9",
        "from;to;distance (km)\nA;B;5\nB;C;2\nB;A;6",
        "u v w\n1 2 5\n2 3 2",
        "node_a,node_b,minutes\nA,B,5\nC,B,2",
        '{"edges": [{"source": "a", "target": "b", "cost": 5},'
        ' {"source": "b", "target": "c", "cost": 2}]}',
    ],
)
@pytest.mark.parametrize("game", ["latency", "medians"])
def test_an_edge_list_is_a_graph_under_shortest_paths(read, game, content):
    imported = read(game, content)
    assert (imported.moves, imported.settings["space"]) == (parse_moves(PATH), "matrix")


def test_edges_without_weights_have_length_1_and_nodes_keep_their_names(read):
    imported = read("latency", "from,to\nOslo,Bern\nBern,Riga")
    assert (imported.moves[2], imported.labels) == ((2, 1, 0), ["Oslo", "Bern", "Riga"])


def test_a_graph_may_have_more_edges_than_the_game_has_moves(read):
    edges = (f"{a},{b},{b - a}" for b in range(70) for a in range(b))
    moves = read("medians", "source,target,weight\n" + "\n".join(edges)).moves
    assert moves[69] == tuple(range(69, -1, -1))


@pytest.mark.parametrize(
    "content",
    [
        "id,parent,length\n0,,\n1,0,6\n2,1,2\n3,0,5",
        "id,parent,length\n1,,0\n2,1.0,6\n3,2.0,2\n4,1.0,5",
        "node,parent,length\n0,0,0\n1,0,6\n2,1,2\n3,0,5",
        "parent,length\n-1,0\n0,6\n1,2\n0,5",
        "name,parent,length\nleaf,bough,2\nbough,trunk,6\ntrunk,,\ntwig,trunk,5",
        "parent,child,distance\nhome,a,6\na,b,2\nhome,c,5",
        "name,parent,length\na,0,6\nb,1,2\nc,0,5",
    ],
)
def test_a_tree_may_have_a_row_for_its_root_and_names_for_its_nodes(read, content):
    imported = read("latency", content)
    assert (imported.moves, imported.settings["space"]) == ([(0, 6), (1, 2), (0, 5)], "tree")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("source,target,weight\na,b,1\nc,d,1", "no path joins nodes 'a' and 'c'"),
        ("source,target,weight\na,b,-1", "line 2, column 3 (weight): an edge's weight cannot"),
        ("name,parent,length\nr,,\na,b,1\nb,a,1", "the parents form a circle"),
        ("name,parent,length\nr,,\na,r,1\nb,q,1", "line 4, column 2 (parent): no other row"),
        ("name,parent,length\nr,,\na,r,1\na,r,2", "line 4, column 1 (name): each vertex needs"),
        ("id,parent,length\n1,,4\n2,1,3", "it is the root, and its length must be 0"),
    ],
)
def test_what_is_no_graph_or_tree_is_refused(refusal, content, cause):
    assert cause in refusal("latency", content)


def test_a_gap_in_a_tree_is_never_skipped_since_it_would_renumber_the_rest(refusal):
    assert "the cell is empty" in refusal("latency", "parent,length\n0,\n0,1\n1,2", skip_gaps=True)
