import math

import numpy as np
import pytest

from tests.oracles.points import distances

SQUARE = np.array([[0, 11, 12, 13], [11, 0, 14, 15], [12, 14, 0, 16], [13, 15, 16, 0]])
LAYOUTS = {
    "FULL_MATRIX": "0 11 12 13 11 0 14 15 12 14 0 16 13 15 16 0",
    "UPPER_ROW": "11 12 13 14 15 16",
    "LOWER_ROW": "11 12 14 13 15 16",
    "UPPER_DIAG_ROW": "0 11 12 13 0 14 15 0 16 0",
    "LOWER_DIAG_ROW": "0 11 0 12 14 0 13 15 16 0",
    "UPPER_COL": "11 12 14 13 15 16",
    "LOWER_COL": "11 12 13 14 15 16",
    "UPPER_DIAG_COL": "0 11 0 12 14 0 13 15 16 0",
    "LOWER_DIAG_COL": "0 11 12 13 0 14 15 0 16 0",
}


def explicit(layout, weights, count=4):
    return (
        f"TYPE: TSP (words)\nDIMENSION : {count}\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
        f"EDGE_WEIGHT_FORMAT: {layout} \nEDGE_WEIGHT_SECTION\n{weights}\n"
    )


def nodes(kind, *lines, count=None):
    head = f"DIMENSION: {count or len(lines)}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION"
    return "\n".join([head, *lines, " EOF"])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_matrix(read, layout):
    content = explicit(layout, LAYOUTS[layout].replace(" 14", "\n14"))
    imported = read("clustering", content + "DISPLAY_DATA_SECTION\n1 5 5\nEOF")
    assert imported.moves == [tuple(row[: index + 1]) for index, row in enumerate(SQUARE)]
    assert "Left out: DISPLAY_DATA_SECTION." in imported.notes


def test_euclidean_points_are_not_rounded_unless_asked(read, samples):
    path = samples / "five.tsp"
    assert read("clustering", path).moves == [(0, 0), (1, 1), (2, 2), (-3.5, 4), (12, 0)]
    assert read("clustering", path, raw="true").moves[:3] == [(0,), (1, 0), (3, 1, 0)]
    assert read("clustering", path, space="matrix").moves[:3] == [(0,), (1, 0), (2, 1, 0)]


@pytest.mark.parametrize(
    ("kind", "there", "distance"),
    [
        ("EUC_2D", "0 2.5", 3),
        ("CEIL_2D", "1 1", 2),
        ("CEIL_2D", "3 4", 5),
        ("ATT", "10 0", 4),
        ("ATT", "30 10", 10),
        ("GEO", "-0.30 0", 56),  # half a degree, and not 0.3 of one
        ("GEO", "0 10.59", 1223),  # degrees are cut, and not rounded to 11
    ],
)
def test_each_kind_has_its_own_distance(read, kind, there, distance):
    content = nodes(kind, "1 0 0", f"2 {there}")
    assert read("clustering", content, raw=True).moves == [(0,), (distance, 0)]
    assert kind == "EUC_2D" or read("clustering", content).moves == [(0,), (distance, 0)]


def test_geo_is_the_great_circle_on_tsplibs_globe_rounded_up(read):
    content = nodes("GEO", "1 48.51 2.21", "2 -33.54 151.12", "3 40.42 -74.00", "4 -22.54 -43.12")
    places = [(48.85, 2.35), (-33.9, 151.2), (40.7, -74), (-22.9, -43.2)]
    wanted = np.ceil(np.array(distances(places, {"space": "globe"})) * 6378.388 / 6371.0088)
    assert read("clustering", content).moves == [tuple(wanted[i, : i + 1]) for i in range(4)]


def test_too_many_nodes_for_a_matrix_stay_points(read, refusal):
    content = nodes("ATT", *(f"{n} {n} 0" for n in range(1, 3001)))
    imported = read("clustering", content)
    assert imported.moves[9] == pytest.approx((math.sqrt(10), 0))
    assert "not rounded" in imported.notes[-1]
    assert "at most 2,500 points" in refusal("clustering", content, raw=True)


def test_nodes_arrive_in_the_order_of_their_numbers(read):
    assert read("clustering", nodes("EUC_2D", "2 5 5", "1 7 7")).moves == [(7, 7), (5, 5)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (nodes("EUC_2D", "1 0 0", count=2), "needs 6 numbers, but it has 3"),
        (nodes("EUC_2D", "1 0 0", "2 1 1", count=1), "but it has more"),
        (nodes("EUC_2D", "1 0 0", "2 1 x"), "line 5, column 3: 'x' is not a number"),
        (nodes("EUC_2D", "1 0 0", "1 1 1"), "line 5, column 1: the nodes must be numbered"),
        (nodes("XRAY1", "1 0 0"), "unknown EDGE_WEIGHT_TYPE 'XRAY1'"),
        (nodes("EUC_2D", "1 0 0", count="many"), "DIMENSION must be a whole number"),
        (explicit("FULL_MATRIX", "0 1 2 0", count=2), "the same both ways"),
        (explicit("UPPER_ROWS", "1", count=2), "unknown EDGE_WEIGHT_FORMAT 'UPPER_ROWS'"),
        ("TYPE: TOUR\nDIMENSION: 2\nTOUR_SECTION\n1\n2", "needs a line `EDGE_WEIGHT_TYPE"),
    ],
)
def test_a_damaged_file_is_refused(refusal, content, cause):
    assert cause in refusal("clustering", content)


def test_the_wrong_game_or_space_is_refused(refusal, samples):
    assert "a move in bidding is threshold" in refusal("bidding", samples / "five.tsp")
    assert "space=points or matrix" in refusal("clustering", samples / "five.tsp", space="globe")
    matrix = explicit("UPPER_ROW", "1", count=2)
    assert "not space=points" in refusal("clustering", matrix, space="points")


@pytest.mark.parametrize(
    ("kind", "there", "distance", "rounded"),
    [
        ("MAN_2D", "-3 4.5", 7.5, 8),
        ("MAX_2D", "-3 4.25", 4.25, 4),
        ("MAN_3D", "1 2 -4", 7, 7),
        ("MAX_3D", "1 2 -4", 4, 4),
    ],
)
def test_manhattan_and_maximum_distances(read, kind, there, distance, rounded):
    content = nodes(kind, "1" + " 0" * len(there.split()), f"2 {there}")
    assert read("clustering", content).moves == [(0,), (distance, 0)]
    assert read("clustering", content, raw=True).moves == [(0,), (rounded, 0)]
