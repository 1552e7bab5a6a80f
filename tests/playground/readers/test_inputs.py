import io
import random
import tracemalloc
from functools import partial

import pytest

from playground.common.disk import read_text
from playground.common.moves import parse_moves
from playground.common.schema import parse_toml
from playground.games import GAME_NAMES, find_game
from playground.scoring.contest import Contest
from strategies.errors import BadInput

SLIPS = [
    *',;\t \n"#-.x0[]{}:=\x00\x1b²٣\u00a0',
    *["", "1,234", "1e999", "nan", "-1", "9" * 5000, "\r\n", "EOF", "null", "lat", "3 x ", "\n\n"],
]
OPTIONS = [
    *[("", {})] * 6,
    *[(columns, {}) for columns in ("1", "2,3", "length=2", "lat,lon", "²", "=")],
    *[("", {"space": space}) for space in ("points", "matrix", "globe")],
    ("", {"raw": True}),
]


@pytest.mark.parametrize("game", GAME_NAMES)
def test_every_game_reads_its_example_from_a_file(read, game):
    rules = find_game(game)
    form = rules.move_form(rules.read_settings({}))
    moves = parse_moves(form.example)
    header = form.name if form.fields else "x,y"
    rows = [",".join(map(str, move)) for move in moves]
    assert read(game, "\n".join([header, *rows])).moves == moves
    assert read(game, form.example).moves == moves


def spoil(text, chance):
    for _ in range(chance.randint(0, 3)):
        at = chance.randint(0, len(text))
        cut = chance.choice([0, 0, 1, 1, 3, 20, len(text)])
        text = text[:at] + chance.choice(SLIPS) + text[at + cut :]
    data = text.encode(chance.choice(["utf-8"] * 5 + ["utf-16", "cp1252"]), errors="replace")
    return data[:-1] if chance.random() < 0.1 else data


@pytest.mark.parametrize("game", GAME_NAMES)
def test_a_spoilt_file_gives_legal_moves_or_bad_input(read, samples, game):
    chance, outcomes = random.Random(game), set()
    texts = [path.read_text("utf-8") for path in sorted(samples.iterdir())]
    texts += [(samples.parents[2] / "released/91ecbef/saves/coins.json").read_text("utf-8")]
    texts += [
        "JobID|Submit|Elapsed\n1|2024-03-01T08:00:00|00:30:00\n1.0|2024-03-01T09:00:00|1-02:00:00",
        "job,start,end\na,1/3/24 8:00,13/3/24 9:00\n#2,1/3/24 8:00,2/3/24\nTotal,,",
        "source,target,weight\na,b,1\nb,c,2",
        "name,parent,length\nr,,\na,r,2\nb,a,1",
        '{"x": {"0": 1, "1": 2}, "y": {"0": 3, "1": null}, "length": {"0": 1, "1": 2}}',
        '{"pos": [1, 2], "size": 3}\n{"pos": [3, 4], "size": 5}',
    ]
    texts += ["0; 3,0; 9,5,0", "2 x 3; 4", '[{"x": 1, "y": 2, "length": 3}]', "0,2\n1,3\n", "3\n4"]
    has_points = any(setting.name == "space" for setting in find_game(game).settings)
    for text in texts * 15:
        columns, settings = chance.choice(OPTIONS)
        try:
            imported = read(game, spoil(text, chance), columns, **(settings if has_points else {}))
        except BadInput:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert Contest.of(game, settings=imported.settings).positions(imported.moves)
            assert len(imported.labels) <= len(imported.moves)
            assert "\x1b" not in "".join([*imported.labels, *imported.notes])
    assert outcomes == {"read", "refused"}


def test_short_lengths_set_the_unit_and_costs_keep_theirs(doubling, read, refusal, tmp_path):
    (path := tmp_path / "short.txt").write_text("2\n0.25\n")
    outcome = doubling("score", "nonclairvoyant", "--input", path, "--json")
    assert outcome.json["settings"] == {"unit": 0.25}
    assert outcome.json["optimum"] == {"low": 2.5, "high": 2.5}
    assert "0.25, is the unit" in outcome.err
    assert read("minsum", path).settings == {"unit": 0.25}
    assert "line 2: a length is at least 1" in refusal("nonclairvoyant", path, unit=1)


def test_standard_input_and_a_strategys_parameter(doubling, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("hole\r\n−28".encode("utf-16"))))
    outcome = doubling("score", "cowpath", "--input", "-", "--set", "base=3", "--json")
    assert (outcome.json["moves"], outcome.json["bound"]) == ([[-28]], 10)
    assert outcome.err.startswith("Read 1 move from standard input")


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"PK\x03\x04\x14\x00", "workbook"), (bytes(range(256)), "not a text"), (b"", "no rows")],
)
def test_what_is_no_input_is_called_so(refusal, content, cause):
    assert cause in refusal("bidding", content)


TSPLIB = "DIMENSION: {}\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n1 0 0"
JOB = "1 0 0 5" + " -1" * 14 + "\n"
PAST_A_LIMIT = {
    "rows": ("bidding", "7\n", 10_001, "at most 10,000 moves"),
    "lines": ("bidding", "\n", 2_000_000, "more lines than the limit"),
    "long line": ("clustering", "1,", 1_000_000, "line 1 is longer than"),
    "cells": ("clustering", "1," * 3999 + "1\n", 2000, "more values than the limit"),
    "columns": ("clustering", "[[" + "7," * 100_000 + "7]]", 1, "more values than the limit"),
    "typed": ("bidding", "7;", 1_000_000, "at most 10,000 moves"),
    "repeated": ("bidding", "99999 x 7", 1, "at most 10,000 moves"),
    "json": ("bidding", "[" + "7," * 100_000 + "7]", 1, "at most 10,000 moves"),
    "nesting": ("bidding", "[", 1_000_000, "nested more than 32"),
    "nested objects": ("bidding", '{"a":', 100_000, "nested more than 32"),
    "trace": ("minsum", JOB, 5001, "at most 5,000 moves"),
    "graph": ("clustering", "1000000000 1 5\n1 2 3", 1, "not 1,000,000,000"),
    "nodes": ("clustering", TSPLIB.format(10**9, "EUC_2D"), 1, "at most 200,000 moves"),
    "matrix": ("clustering", TSPLIB.format(10**5, "EXPLICIT"), 1, "at most 2,500 points"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_past_a_limit_comes_a_refusal_before_any_great_use_of_memory(refusal, case):
    game, piece, copies, cause = PAST_A_LIMIT[case]
    refuse = partial(refusal, game, (piece * copies).encode())
    tracemalloc.start()
    try:
        assert cause in refuse()
        assert tracemalloc.get_traced_memory()[1] < 150e6
    finally:
        tracemalloc.stop()


def test_a_huge_file_is_refused_unread(refusal, tmp_path):
    with (path := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(10**8 + 1)
    assert "larger than the limit of 100 MB" in refusal("bidding", path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_toml_is_read_as_windows_saves_it(tmp_path, encoding):
    (path := tmp_path / "spec.toml").write_bytes('a = "é"\r\nb = 2\r\n'.encode(encoding))
    assert parse_toml(read_text(path)) == {"a": "é", "b": 2}


@pytest.mark.parametrize("text", ["a." * 100_000 + "b = 1", "a = " + "[" * 10_000], ids=len)
def test_deep_toml_is_refused(text):
    with pytest.raises(BadInput, match="nested more than"):
        parse_toml(text)
