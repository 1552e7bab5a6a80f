"""JSON of every tabular shape as a grid: records, columns, rows under a key, and GeoJSON."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from playground.common.text import plain, quoted, unknown
from playground.readers.grid import Grid
from playground.readers.names import (
    END,
    LATITUDE,
    LONGITUDE,
    SOURCE,
    START,
    is_code,
    is_count,
    is_known,
    key,
    means,
)
from playground.readers.reading import Wanted, check_cells, check_width, listed
from playground.readers.rows import Row, may_be_edges
from strategies.errors import BadInput

_PAIRS = {"latlon": "lat lon", "latlng": "lat lon", "lonlat": "lon lat", "lnglat": "lon lat"}


def items_of(data: dict[str, Any], wanted: Wanted, notes: list[str]) -> list[Any]:
    """The list of records or rows that an object holds."""
    if choice := wanted.choices.sheet:
        tables = dict(_tables(data))
        if choice not in tables:
            raise unknown("key", choice, [plain(name, 40) for name in tables][:30])
        return tables[choice]
    if data.get("type") == "FeatureCollection" and isinstance(data.get("features"), list):
        return _features(data)
    if "geometry" in data or {"type", "coordinates"} <= data.keys():
        return _features({"features": [data if "geometry" in data else {"geometry": data}]})
    if isinstance(data.get("columns"), list) and _is_table(data.get("data")):  # pandas' "split"
        return _from_split(list(map(str, data["columns"])), data["data"])
    if _is_table(data.get("children")):
        raise BadInput("this is a nested tree; convert it to rows with name, parent and length")
    if tables := dict(_tables(data)):
        depth = min(name.count(".") for name in tables)
        names = [name for name in tables if name.count(".") == depth]
        if len(names) > 1:
            option = f"--sheet {plain(names[0], 40)}"
            raise BadInput(f"it has the lists {listed(names)}; choose one, as with {option}")
        _note_keys([name for name in data if name != names[0].split(".")[0]], notes)
        return tables[names[0]]
    lines = {name: value for name, value in data.items() if isinstance(value, list | dict)}
    if not lines:
        is_record = any(_is_name(name) or is_count(name) or is_code(name) for name in data)
        return [data] if is_record else [{"name": name, "value": data[name]} for name in data]
    _note_keys([name for name in data if name not in lines], notes)
    (name, only), *others = lines.items()
    if not others and isinstance(only, dict) and not _is_name(name):
        return items_of(only, wanted, notes)
    return _from_columns(lines, wanted) if _are_columns(lines, wanted) else _from_rows(lines)


def grid_of_records(records: Sequence[dict[str, Any]], wanted: Wanted) -> Grid:
    numbered = chosen(records, wanted)
    wanted.check_rows(len(numbered) - wanted.spare_rows, may_be_edges(list(records[0]), wanted))
    names: dict[str, None] = {}
    flat = []
    for number, record in numbered:
        flat.append((number, cells := dict(_flatten(_with_place(record, number)))))
        if not cells.keys() <= names.keys():
            names |= dict.fromkeys(cells)
            check_width(len(names))
            check_cells(len(names) * len(numbered))
    # A null in place of a list is a gap in that list's columns, and no column of its own.
    stems = {name.rpartition(".")[0] for name in names}
    header = [name for name in names if name not in stems or not name]
    return grid_of(header, [(n, [cells.get(name) for name in header]) for n, cells in flat])


def grid_of(names: Sequence[str], rows: Sequence[tuple[int, Sequence[Any]]]) -> Grid:
    texts = [Row(n, ["" if cell is None else str(cell).strip() for cell in row]) for n, row in rows]
    return Grid(names, texts, ",", row_word="item")


def chosen(items: Sequence[Any], wanted: Wanted, first: int = 1) -> list[tuple[int, Any]]:
    numbered = list(enumerate(items, first))
    if not wanted.choices.rows:
        return numbered
    if not (taken := [pair for pair in numbered if wanted.choices.takes(pair[0])]):
        raise BadInput(f"--rows chooses none of its {len(numbered):,} items")
    return taken


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], list | dict)


def _tables(data: dict[str, Any], path: str = "") -> Iterator[tuple[str, list[Any]]]:
    for name, value in data.items():
        if _is_table(value):
            yield path + name, value
        elif isinstance(value, dict):
            yield from _tables(value, f"{path}{name}.")


def _note_keys(names: Sequence[str], notes: list[str]) -> None:
    if names:
        notes.append(f"Keys not read: {listed(names)}.")


def _is_name(name: str) -> bool:
    return is_known(name) or means(name, START, END, SOURCE)


def _are_columns(lines: Mapping[str, Any], wanted: Wanted) -> bool:
    """Is each key a column, or a row? The side that has the names of columns tells."""
    first = next(iter(lines.values()))
    outer, inner = list(lines)[:100], list(first)[:100] if isinstance(first, dict) else []
    said = {choice.split("=")[-1].split(":")[0] for choice in wanted.columns}
    if said:
        return said <= lines.keys() and not said <= set(inner)
    across, down = (sum(map(_is_name, names)) / max(1, len(names)) for names in (outer, inner))
    if len(lines) == 1 or (across > down and (across >= 0.5 or len(first) > len(lines))):
        return True
    if down or all(map(str.isdecimal, outer)) != (bool(inner) and all(map(str.isdecimal, inner))):
        return not down and not outer[0].isdecimal()
    if not inner and min(len(lines), len(first)) < 4 <= max(len(lines), len(first)):
        return len(first) > len(lines)  # the long side is the rows
    columns = plain(",".join(outer), 60)
    rows = plain(",".join(inner or map(str, range(1, min(len(first), 30) + 1))), 60)
    raise BadInput(
        f"the key {quoted(outer[0])} may be a column or a row; "
        f"choose with --columns {columns} or {rows}"
    )


def _from_columns(lines: Mapping[str, Any], wanted: Wanted) -> list[dict[str, Any]]:
    longest = max(map(len, lines.values()))
    check_cells(longest * len(lines))
    if not wanted.choices.rows:
        wanted.check_rows(longest - wanted.spare_rows, may_be_edges(list(lines), wanted))
    if len({len(column) for column in lines.values() if isinstance(column, list)}) > 1:
        sizes = [f"{name} has {len(column):,}" for name, column in lines.items()]
        raise BadInput(f"its lists differ in length: {listed(sizes)}")
    records: dict[str, dict[str, Any]] = {}
    for name, column in lines.items():
        for row, value in column.items() if isinstance(column, dict) else enumerate(column):
            records.setdefault(str(row), {})[name] = value
    return list(records.values())


def _from_split(names: Sequence[str], rows: Sequence[Any]) -> list[dict[str, Any]]:
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or not len(row) == len(names) == len(set(names)):
            raise BadInput(f"item {number} needs one value for each name under `columns`")
    return [dict(zip(names, row, strict=True)) for row in rows]


def _from_rows(lines: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The key comes last, so that `--columns 1,2` still means a row's first two values."""
    return [
        (row if isinstance(row, dict) else {str(n): cell for n, cell in enumerate(row, 1)})
        | {"label" if "name" in row else "name": name}
        for name, row in lines.items()
    ]


def _flatten(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            if isinstance(inner, dict | list) and not _is_table(inner):
                yield from _flatten(inner, f"{path}{name}.")
            else:
                yield path + name, inner
    elif len(value) == 2 and key(path) in _PAIRS:
        yield from zip(_PAIRS[key(path)].split(), value, strict=True)
    else:
        yield from _flatten({str(n): inner for n, inner in enumerate(value, 1)}, path)


def _features(collection: dict[str, Any]) -> list[Any]:
    """GeoJSON is in degrees, unless it names a projection as its first edition could."""
    system = str(collection.get("crs") or "CRS84")
    projected = not any(name in system for name in ("CRS84", "4326", "4269", "4258"))
    features = []
    for feature in collection["features"]:
        shape = feature.get("geometry") if isinstance(feature, dict) else None
        if not isinstance(shape, dict):
            features.append(feature)
            continue
        many = shape.get("type") == "MultiPoint" and isinstance(shape.get("coordinates"), list)
        points = (
            [{"type": "Point", "coordinates": at} for at in shape["coordinates"]] if many else []
        )
        features += [
            {**feature, "geometry": {**one, "projected": projected}} for one in points or [shape]
        ]
    return features


def _with_place(record: dict[str, Any], number: int) -> dict[str, Any]:
    """A GeoJSON feature as a plain record. Its longitude comes first."""
    shape = record.get("geometry")
    if record.get("type") != "Feature" and not (isinstance(shape, dict) and "type" in shape):
        return record
    shape = shape if isinstance(shape, dict) else {"type": "Point"}
    if shape.get("type") != "Point":
        raise BadInput(
            f"item {number} is a GeoJSON {plain(shape.get('type'), 40)}, and only points are read; "
            "convert it to points, or choose others with --rows"
        )
    at, given = shape.get("coordinates"), record.get("properties", record)
    kept = {
        name: value
        for name, value in (given.items() if isinstance(given, dict) else ())
        if name != "geometry" and not means(name, LATITUDE, LONGITUDE)
    }
    axes = ("x", "y") if shape.get("projected") else ("lon", "lat")
    return kept | dict(zip(axes, at if isinstance(at, list) else (), strict=False))
