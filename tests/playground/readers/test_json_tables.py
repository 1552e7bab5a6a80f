import json

import pytest

RECORDS = [{"x": 2.5, "y": 1}, {"x": 6, "y": 8}]


def feature(*coordinates, kind="Point"):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": {"name": "Quay", "berths": 4}, "geometry": geometry}


@pytest.mark.parametrize(
    "data",
    [
        [{"id": 1, "pos": [2.5, 1], "size": 9}, {"id": 2, "pos": [6, 8], "size": 4}],
        [{"id": n, "at": record} for n, record in enumerate(RECORDS)],
        {"x": [2.5, 6], "y": [1, 8]},
        {"name": {"0": "a", "1": "b"}, "x": {"0": 2.5, "1": 6}, "y": {"0": 1, "1": 8}},
        {"a": RECORDS[0], "b": RECORDS[1]},
        {"columns": [0, 1], "index": [0, 1], "data": [[2.5, 1], [6, 8]]},
        {"schema": {"fields": [{"name": "x"}]}, "data": RECORDS},
        {"count": 2, "result": {"items": RECORDS}},
        {"k": 2, "points": [[2.5, 1], [6, 8]]},
    ],
)
def test_every_shape_of_json_is_the_same_table(read, data):
    assert read("clustering", json.dumps(data, indent=1)).moves == [(2.5, 1), (6, 8)]


@pytest.mark.parametrize("items", [RECORDS, [[2.5, 1], [6, 8]]])
def test_json_lines(read, refusal, items):
    text = "\n\n".join(map(json.dumps, items)) + "\n"
    assert read("clustering", text).moves == [(2.5, 1), (6, 8)]
    assert read("clustering", text, rows="2").moves == [(6, 8)]
    assert "on line 4" in refusal("clustering", text + "{oops}")


def test_geojson_has_its_longitude_first(read, refusal):
    places = {"type": "FeatureCollection", "features": [feature(10.5, 53), feature(-3, 40, 650)]}
    imported = read("clustering", json.dumps(places))
    assert (imported.moves, imported.settings) == ([(53, 10.5), (40, -3)], {"space": "globe"})
    assert imported.labels == ["Quay", "Quay"]
    projected = read("clustering", json.dumps(places | {"crs": {"name": "EPSG:3857"}}))
    assert (projected.moves[0], projected.settings) == ((10.5, 53), {"space": "points"})
    places["features"].append(feature([0, 0], [1, 1], kind="LineString"))
    assert "item 3 is a GeoJSON LineString" in refusal("clustering", json.dumps(places))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"x": [1, 2], "y": [3]}', "x has 2, y has 1"),
        ('[{"id": 1}, {"id": 2}]', "identifier, count, code or class is no coordinate"),
        ('{"name": "r", "children": [{"length": 1}]}', "a nested tree"),
    ],
)
def test_json_that_is_no_table_of_points_is_refused(refusal, content, cause):
    assert cause in refusal("clustering", content)
