"""A guess needs evidence, and a refusal names an option that works."""

import re

import pytest

from playground.common.moves import parse_moves

SACCT = """JobID|JobName|AllocCPUS|Elapsed|State
81|grid|4|00:20:00|COMPLETED
81.batch|batch|4|00:20:00|COMPLETED
81.0|step|4|00:19:00|COMPLETED
85_1|fit|8|2-01:00:05|FAILED
"""
CHORES = "job,length\nPeel,2\nBoil,9\nMash,4\n"
FLOWERS = "2.5,1.5,0\n3.5,8.5,1\n6.5,4.5,1\n1.5,0.5,0"


@pytest.mark.parametrize(
    ("game", "content", "moves"),
    [
        ("nonclairvoyant", SACCT, "1200; 176405"),
        ("nonclairvoyant", "PID,TIME\n71,00:00:05\n730,00:01:05", "5; 65"),
        ("nonclairvoyant", "job\n3\n4", "3; 4"),
        ("clustering", "stop_id,stop_code,stop_lon,stop_lat,kind\n1,801,9.5,47.5,0", "47.5,9.5"),
        ("clustering", "GEOID,ALAND,INTPTLAT,INTPTLONG\n1,222,40.5,-74", "40.5,-74"),
        ("clustering", "zip,a,b,n_rooms,type\n10001,1,2,3,4", "1,2"),
        ("clustering", "f1,f2,target\n" + FLOWERS, "2.5,1.5; 3.5,8.5; 6.5,4.5; 1.5,0.5"),
        ("clustering", "name,x (km),y (m)\na,1.5,2", "1500,2"),
        ("clustering", "name,x,y\nHub,1,1\n#7 Shop,2,6\nInn,8,3", "1,1; 2,6; 8,3"),
        ("clustering", "colour,x,y\n#ff0000,2,6\n#00ff00,8,3", "2,6; 8,3"),
        ("clustering", "name,x,y\nHub,1,1\n# Shop,2,6\nInn,8,3", "1,1; 8,3"),
        ("clustering", "x,y\n1,1\n#2,6\n8,3", "1,1; 8,3"),
        ("clustering", "1.5\t2\n3\t\t4\n5\t6", "1.5,2; 3,4; 5,6"),
        ("clustering", "3\nx y\n1 2\n4 9\n7 3", "1,2; 4,9; 7,3"),
        ("clustering", "3\nA 0 3 4\nB 3 0 5\nC 4 5 0", "0; 3,0; 4,5,0"),
        ("minsum", "2\n1 6 2\n4 3 1", "1,6,2; 4,3,1"),
        ("machines", "3 2\n5\n7\n9", "5; 7; 9"),
        ("nonclairvoyant", CHORES + ",15", "2; 9; 4"),
        ("nonclairvoyant", CHORES + ",15\n,5", "2; 9; 4"),
        ("nonclairvoyant", CHORES + "Summe,15", "2; 9; 4"),
        ("nonclairvoyant", CHORES + "Subtotal,15\nEat,6\nSubtotal,6\nTotal,21", "2; 9; 4; 6"),
        ("nonclairvoyant", CHORES + "Eat,15", "2; 9; 4; 15"),
        ("nonclairvoyant", CHORES + ",7", "2; 9; 4; 7"),
        ("nonclairvoyant", "name;length\nA;1\u00a0234,5".encode("cp850"), "1234.5"),
        ("nonclairvoyant", "name;length\nA;1 234,5\nB;2 000,5", "1234.5; 2000.5"),
    ],
)
def test_with_evidence_the_right_rows_and_columns_are_read(read, game, content, moves):
    assert read(game, content).moves == parse_moves(moves)


@pytest.mark.parametrize(
    ("game", "moves"),
    [
        *[("machines", m) for m in ("1;2;3", "1;1;2", "1;2;3;6", "3;5;7;9", "1;1;2;4;8;16")],
        ("machines", "4;4;4;12"),
        ("clustering", "0,1; 3,4; 5,9"),
        ("clustering", "0; 1.5; 2.5"),
        ("clustering", "2,2; 1,1; 3,3"),
        ("latency", "0,1; 0,0.5; 1,2.5"),
    ],
)
def test_a_plain_list_is_no_sum_count_or_header(read, game, moves):
    assert read(game, moves.replace(";", "\n")).moves == parse_moves(moves)


def offered(message):
    """Each option in a refusal, as keywords for `read`."""
    found = re.findall(r"--(columns|rows|sheet) (\S*[^\s,;])(?: or (?!points)(\S+))?", message)
    options = [{name: value} for name, *values in found for value in values if value]
    return options + [{"skip_gaps": True}] * ("--skip-gaps" in message)


@pytest.mark.parametrize(
    ("game", "content", "readings"),
    [
        ("clustering", "0,1\n2.5,3.0\n6.0,1.5", ["2.5,3; 6,1.5", "0,1; 2.5,3; 6,1.5"]),
        ("clustering", "3 2\n1 8\n5 9\n7 4", ["1,8; 5,9; 7,4", "3,2; 1,8; 5,9; 7,4"]),
        ("machines", "3\n1.5\n2.5\n8.5", ["1.5; 2.5; 8.5", "3; 1.5; 2.5; 8.5"]),
        ("machines", "size\n2\n9\n4\n15", ["2; 9; 4", "2; 9; 4; 15"]),
        ("machines", "sort,3\nsum,4", ["3", "3; 4"]),
        ("machines", "a,3\n#b,4\nc,5", ["3; 4; 5", "3; 5"]),
        ("machines", "9101,a\n9102,b\n9103,c", ["9101; 9102; 9103"]),
        ("machines", "task,took\na,1:30", ["5400"]),
        ("machines", "task,size\na,3\nb,\nc,n/a\nd,5", ["3; 5"]),
        ("machines", "task,size\na,00:00:00\nb,00:00:09", ["9"]),
        ("machines", "[3, null, 5]", ["3; 5"]),
        ("clustering", "x,y\n1,2\n3\n4,5", ["1,2; 4,5"]),
        ("clustering", "id,zip\n1,501\n2,733", ["1,501; 2,733"]),
        ("clustering", "from_lat,from_lon,to_lat,to_lon\n1,2,3,4", ["1,2"]),
        (
            "clustering",
            "a,b,c\n" + FLOWERS,
            ["2.5,1.5; 3.5,8.5; 6.5,4.5; 1.5,0.5", FLOWERS],
        ),
        ("clustering", "1 2 4\n3 2 3\n1 3 9", ["0; 4,0; 7,3,0", "1,2,4; 3,2,3; 1,3,9"]),
        ("clustering", '[{"v": [1, 2], "size": 3}]', ["1,2"]),
        ("clustering", '{"a": [1, 2], "b": [4, 5]}', ["1,4; 2,5", "1,2; 4,5"]),
        ("clustering", '{"old": [[1, 2]], "new": [[4, 5]]}', ["1,2"]),
        ("latency", "node,parent,weight\n0,-1,0\n1,0,4", ["0,4"]),
        ("minsum", "arrival,length\n08:00,30\n08:15,45", ["0,30,1; 900,45,1"]),
        (
            "minsum",
            "start,end\n3/1/2024 8:00,3/1/2024 8:30\n4/1/2024 8:00,4/1/2024 9:00",
            ["0,1800,1; 86400,3600,1"],
        ),
    ],
)
def test_a_doubt_is_refused_and_each_option_offered_settles_it(
    read, refusal, game, content, readings
):
    options = offered(refusal(game, content))
    assert [read(game, content, **one).moves for one in options] == list(map(parse_moves, readings))


@pytest.mark.parametrize(
    "name", ["JobID", "job_id", "ticket", "ExitCode", "NCPUS", "num_tasks", "class", "Order #"]
)
def test_an_identifier_count_code_or_class_is_a_length_only_when_chosen(read, refusal, name):
    content = f"{name},note\n7,a\n12,b"
    assert "no column is called length" in refusal("nonclairvoyant", content)
    assert read("nonclairvoyant", content, name).moves == [(7,), (12,)]


@pytest.mark.parametrize(
    "content",
    ["name;length\nA;€4,5", "A;€4,5\nB;€1,25", "name\tlength\nA\t$4,5", "name length\nA $4,5"],
)
def test_a_currency_does_not_move_the_separator_into_the_number(refusal, content):
    assert re.search("column 2.*: '.4,5' is not a number", refusal("nonclairvoyant", content))


@pytest.mark.parametrize(
    ("game", "content", "note"),
    [
        ("clustering", FLOWERS, "last column of numbers looks like a class"),
        ("clustering", "0,1\n3,4\n5,9", "Line 1 may number the columns"),
        ("clustering", "11,1.5,2.5\n17,3.5,4.5\n33,7.5,1.5", "looks like an identifier"),
        ("nonclairvoyant", CHORES + ",15", "the total on line 5"),
        ("nonclairvoyant", CHORES + "Eat,15", "is the sum of the others; --rows 2-4"),
        ("nonclairvoyant", SACCT, "2 steps of jobs"),
    ],
)
def test_what_was_weighed_is_said(read, game, content, note):
    assert note in " ".join(read(game, content).notes)


def test_gaps_are_counted_and_only_in_the_columns_used(doubling, tmp_path):
    path = tmp_path / "birds.csv"
    path.write_text("kind,a,b,note\nauk,1,2,\nauk,,,\nowl,NA,4,x\nowl,5,6,y")
    assert "2 rows with a gap, of 4" in doubling("score", "clustering", "--input", path).err
    done = doubling("score", "clustering", "--input", path, "--skip-gaps", "--json")
    assert done.json["moves"] == [[1, 2], [5, 6]]
    assert "Left out: 2 rows with a gap." in done.err


def test_rows_cut_a_long_file_and_keep_its_header(doubling, read, refusal, tmp_path):
    text = "weight,length\n" + "".join(f"2,{n}\n" for n in range(1, 6000))
    assert "--rows 1-5000" in refusal("minsum", text)
    assert len(read("minsum", text, rows="1-5000").moves) == 4999
    (path := tmp_path / "long.csv").write_text(text)
    done = doubling("score", "minsum", "--input", path, "--rows", "101-102,900", "--json")
    assert done.json["moves"] == [[0, 100, 2], [0, 101, 2], [0, 899, 2]]


@pytest.mark.parametrize("below", ["", "Total,9"])
def test_a_header_and_a_total_do_not_count_towards_the_limit(read, refusal, below):
    assert len(read("minsum", "job,length\n" + "a,2\n" * 5000 + below).moves) == 5000
    assert "at most 5,000" in refusal("minsum", "job,length\n" + "a,2\n" * 5001 + below)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"rows": "5-2"}, "--rows takes lines from 1"),
        ({"rows": "0"}, "--rows takes lines from 1"),
        ({"rows": "90-"}, "among those of --rows"),
        ({"sheet": "1"}, "but this has none"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(refusal, options, cause):
    assert cause in refusal("nonclairvoyant", CHORES, **options)


@pytest.mark.parametrize("name", ["Room", "employee", "Items", "timestamp"])
def test_a_column_with_nothing_for_it_and_something_against_is_no_length(read, refusal, name):
    content = f"Task,{name}\na,101\nb,204\nc,310\n"
    assert "--columns length=" in refusal("nonclairvoyant", content)
    assert read("nonclairvoyant", content, name).moves == [(101,), (204,), (310,)]


@pytest.mark.parametrize("name", ["Dauer", "took (s)", "cpu_time", "minutes"])
def test_a_name_that_speaks_of_an_amount_is_evidence(read, name):
    assert read("nonclairvoyant", f"Task,{name}\na,101\nb,204\n").moves == [(101,), (204,)]


def test_a_clock_does_not_tell_how_the_lengths_beside_it_are_written(read, refusal):
    content = "submitted,duration\n2025-03-04 09:00,2:30\n2025-03-04 09:01,0:45"
    assert "release=submitted,length=duration:h (or :min)" in refusal("minsum", content)
    (option,) = offered(" ".join(read("minsum", content, "length=duration:min").notes))
    assert read("minsum", content, **option).moves == [(0, 150, 1), (60, 45, 1)]
