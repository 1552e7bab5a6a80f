import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import floyd_warshall

from playground.readers.matrix import shortest_paths

TRIANGLE = [(0,), (3, 0), (4, 5, 0)]
BROKEN = "0,3,9\n3,0,5\n9,5,0"


@pytest.mark.parametrize(
    "content",
    [
        "0\n3,0\n4,5,0",
        "0,,\n3,0,\n4,5,0",
        "0,3,4\n,0,5\n,,0",
        "0 3 4\n3 0 5\n4 5 0",
        "a;b;c\n0,0;3,0;4,0\n3,0;0,0;5,0\n4,0;5,0;0,0",
        ",a,b,c\na,0,3,4\nb,3,0,5\nc,4,5,0",
        ",c,a,b\na,4,0,3\nb,5,3,0\nc,0,4,5",
        ",0,1,2\n0,0,3,4\n1,3,0,5\n2,4,5,0",
        "0; 3,0; 4,5,0",
        "[[0], [3, 0], [4, 5, 0]]",
        "[[0, 3, 4], [3, 0, 5], [4, 5, 0]]",
    ],
)
def test_a_matrix_is_known_by_its_shape(read, content):
    imported = read("clustering", content)
    assert (imported.moves, imported.settings) == (TRIANGLE, {"space": "matrix"})


def test_the_user_can_say_that_a_square_is_points(read):
    assert read("clustering", BROKEN, space="points").moves == [(0, 3, 9), (3, 0, 5), (9, 5, 0)]


def test_a_broken_triangle_is_closed_and_named(read):
    imported = read("clustering", BROKEN)
    assert imported.moves == [(0,), (3, 0), (8, 5, 0)]
    assert "points 1 and 3 are 9 apart, but only 8 by point 2" in imported.notes[-1]


def test_raw_distances_are_played_and_prove_nothing(doubling, tmp_path):
    (path := tmp_path / "broken.csv").write_text(BROKEN)
    score = doubling("score", "clustering", "--input", path, "--set", "raw=true", "--json").json
    assert (score["moves"][2], score["bound"], score["verdict"]) == ([9, 5, 0], None, "unproven")


@pytest.mark.parametrize(
    ("content", "settings", "cause"),
    [
        ("0,3,4\n2,0,5\n4,5,0", {}, "row 1, column 2 has 3 and row 2, column 1 has 2"),
        ("0,3,4\n3,0,\n4,5,0", {}, "line 2, column 3: the cell is empty"),
        ("0\n-3,0\n4,5,0", {}, "line 2: a distance cannot be negative"),
        ("1,2\n3,4\n5,6", {"space": "matrix"}, "this has 3 rows and 2 columns"),
        (",a,b,c\na,0,3,4\nb,3,0,5", {}, "this has 2 rows and 3 columns"),
        ("0,3,4\n3,9,5\n4,5,0", {}, "line 2, column 2: a matrix has 0 on its diagonal"),
    ],
)
def test_what_is_no_matrix_is_refused(refusal, content, settings, cause):
    assert cause in refusal("clustering", content, **settings)


@pytest.mark.parametrize("count", [1, 5, 32, 33, 100])
@pytest.mark.parametrize("longest", [127, 128, 40_000, 2**40, 0.75])
def test_shortest_paths_agree_with_scipy(count, longest):
    half = np.triu(np.random.default_rng(count).random((count, count)) ** 3 * longest, 1)
    half = np.ceil(half) if longest > 1 else half
    square = half + half.T
    expected = floyd_warshall(csr_array(square))  # given a dense one, it drops tiny edges
    assert np.allclose(shortest_paths(square), expected, rtol=1e-13, atol=0)


def test_shortest_paths_follow_a_long_shuffled_chain():
    order = np.random.default_rng(0).permutation(150)
    steps = np.abs(order[:, None] - order).astype(float)
    assert (shortest_paths(np.where(steps <= 1, steps, np.inf)) == steps).all()
