import pytest

JOBS = [(0, 1250.5, 2), (30, 4, 1.5), (1200, 12000, 10)]
CLEAN = "release,length,weight\n0,1250.5,2\n30,4,1.5\n1200,12000,10\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
BODY = CLEAN.partition("\n")[2]

AS_SAVED = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "code page": f"Aufträge für März\n{GERMAN}".replace("12000", "12\u00a0000").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "decimal commas": GERMAN,
    "declared separator": f"sep=;\n{GERMAN}",
    "spaces": CLEAN.replace(",", "   "),
    "spaces and decimal commas": GERMAN.replace(";", " "),
    "padded": CLEAN.replace(",", " , "),
    "quotes": '"release","length","weight"\n"0","1250.5" ,"2"\n30,4,1.5\n1200,12000,10',
    "thousands": CLEAN.replace("1250.5", '"1,250.5"').replace("12000", '"12,000"'),
    "thousands points": GERMAN.replace("1250", "1.250").replace("1200;12000", "1.200;12.000"),
    "thousands spaces": GERMAN.replace("1250", "1 250").replace("12000", "12\u202f000"),
    "thousands apostrophes": CLEAN.replace("12000", "12'000"),
    "exponents": CLEAN.replace("12000", "1.2E+04").replace("1.5", "15e−1"),
    "empty rows": CLEAN.replace("\n", "\n\n,,\n  \n"),
    "empty columns": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "comments": f'# a "trial\n// of 3, 4\n{CLEAN}# 1,2,3\n',
    "title": f"Jobs of week 7,,\nExported:,2024\n\n{CLEAN}",
    "title alone": f"My jobs\n{BODY}",
    "no header": BODY,
    "no header, numbered": "1,0,1250.5,2\n2,30,4,1.5\n3,1200,12000,10",
    "commented header": "# weight length release\n2 1250.5 0\n1.5 4 30\n10 12000 1200",
    "other order": "WEIGHT, Release Time ,Length (s)\n2,0,1250.5\n1.5,30,4\n10,1200,12000",
    "synonyms": f"arrival,processing_time,priority\n{BODY}",
    "aligned": "release time  run time  weight\n" + BODY.replace(",", "    "),
    "units": f"release,length,weight\n(s),(s),-\n{BODY}",
    "frame": ",r,p,w\n0,0,1250.5,2\n1,30,4,1.5\n2,1200,12000,10",
    "row names": '"r" "p" "w"\n"1" 0 1250.5 2\n"2" 30 4 1.5\n"3" 1200 12000 10',
    "total": "job,r,p,w\na,0,1250.5,2\nb,30,4,1.5\nc,1200,12000,10\nTotal,,13254.5,",
    "markdown": "|r|p|w|\n|---|---|---|\n|0|1250.5|2|\n|30|4|1.5|\n|1200|12000|10|",
}


@pytest.mark.parametrize("content", AS_SAVED.values(), ids=AS_SAVED)
def test_a_table_as_people_save_it_reads_like_a_clean_one(read, content):
    assert read("minsum", content).moves == JOBS


@pytest.mark.parametrize(
    ("game", "content", "moves"),
    [
        ("cowpath", "−9\n+17\n", [(-9,), (17,)]),
        ("bidding", "Thresholds\n1e15\n3.0", [(10**15,), (3,)]),
        ("nonclairvoyant", "Dauer\n1,5\n2,25", [(1.5,), (2.25,)]),
        ("nonclairvoyant", "1,5\n2\n", [(1.5,), (2,)]),
        ("nonclairvoyant", "length\n1 234\n950", [(1234,), (950,)]),
        ("nonclairvoyant", "1,234\n1,234,567", [(1234,), (1234567,)]),
        ("nonclairvoyant", "1,234\n1,5\n7", [(1.234,), (1.5,), (7,)]),
        ("nonclairvoyant", "1.234\n7", [(1.234,), (7,)]),
        ("nonclairvoyant", "Job 1,5\nJob 2,6", [(5,), (6,)]),
        ("nonclairvoyant", "id,whatever\n1,5\n2,7", [(5,), (7,)]),
        ("nonclairvoyant", "size,length\n1,5", [(5,)]),
        ("nonclairvoyant", CLEAN, [(1250.5,), (4,), (12000,)]),
        ("minsum", "5\n7", [(0, 5, 1), (0, 7, 1)]),
        ("minsum", "weight,length\n2,5", [(0, 5, 2)]),
        ("clustering", "0,0\n1,0\n2,0", [(0, 0), (1, 0), (2, 0)]),
        ("clustering", "y,mass,x\n1,9,2", [(2, 1)]),
        ("clustering", "ID,a,b\n1.0,5,6\n2.0,7,8", [(5, 6), (7, 8)]),
        ("clustering", "a,b,class\n5,6,0\n7,8,1", [(5, 6), (7, 8)]),
        ("clustering", "name,2019,2020\na,1,2\nb,3,4", [(1, 2), (3, 4)]),
        ("clustering", "0,0,0\n1,0,0\n5,1,0", [(0, 0, 0), (1, 0, 0), (5, 1, 0)]),
    ],
)
def test_columns_are_found(read, game, content, moves):
    assert read(game, content).moves == moves


@pytest.mark.parametrize(
    ("game", "content", "cause"),
    [
        ("nonclairvoyant", "length\n7\n1,234", "line 3, column 1 (length): '1,234' is ambiguous"),
        ("nonclairvoyant", "a\t1,234\nb\t7", "line 1, column 2: '1,234' is ambiguous"),
        ("nonclairvoyant", "length\n1.200\n950", "line 2, column 1 (length): '1.200' is ambig"),
        ("clustering", "x;y\n1.234;2\n3;4", "line 2, column 1 (x): '1.234' is ambiguous"),
        ("nonclairvoyant", "length\n1.5\n2,5", "line 3, column 1 (length): '2,5' does not fit"),
        ("nonclairvoyant", "1,5\n2,7\n3,4", "line 1 has 2 columns of numbers and no header"),
        ("nonclairvoyant", "name,length\na,1,5", "line 2, column 3: this row has 3 cells"),
        ("nonclairvoyant", "n,length\na,3\n\nb,", "line 4, column 2 (length): the cell is empty"),
        ("nonclairvoyant", 'length\n3\n""\n4', "line 3, column 1 (length): the cell is empty"),
        ("nonclairvoyant", "length\nfive\n3", "line 2, column 1 (length): 'five' is not a number"),
        ("nonclairvoyant", "length\n1\n#N/A\n3", "line 3, column 1 (length): '#N/A'"),
        ("nonclairvoyant", "3x\n4\n5", "line 1, column 1: '3x' is not a number"),
        ("nonclairvoyant", "NaN\n4\n5", "line 1, column 1: 'NaN' is not a number"),
        ("nonclairvoyant", "4\n1_0", "line 2, column 1: '1_0' is not a number"),
        ("nonclairvoyant", "4\n1e200", "line 2, column 1: 1e+200 is out of range"),
        ("nonclairvoyant", "# note\n4\n0", "line 3: a length is at least 1, not 0"),
        ("nonclairvoyant", "duration,runtime\n1,2", "1 (duration) and 2 (runtime) could each"),
        ("nonclairvoyant", "weight\n3", "no column is called length"),
        ("nonclairvoyant", "length\n", "no rows of numbers"),
        ("nonclairvoyant", "sort,3\nsum,4", "line 2: is 'sum' a move?"),
        ("bidding", "3\n2.5", "line 2: a threshold is a whole number"),
        ("bidding", "1000000000000001", "at most 10^15"),
        ("minsum", "1,5\n2,7", "2 columns of numbers and no header"),
        ("minsum", "5,5,5,5\n2,7,1,1", "4 columns of numbers and no header"),
        ("minsum", "release,length,wieght\n0,5,2", "is column 3 (wieght) the weight?"),
        ("minsum", "length,weight\n5,2\n6,", "line 3, column 2 (weight): the cell is empty"),
        ("clustering", "a,b\n1,2\n,5", "line 3, column 1 (a): the cell is empty"),
        ("clustering", "a,b\n1,2\n3,oops\n4,5", "line 3, column 2 (b): 'oops'"),
        ("clustering", "a,b\n1,3 km\n2,4 km", "line 2, column 2 (b): '3 km'"),
        ("clustering", "a,NA,NA\nb,3,4\nc,5,6", "line 1, column 2: 'NA'"),
        ("clustering", "name,x,y,mass\na,1,2,3\n4,5,6", "line 3, column 4: this row has 3 cells"),
        ("clustering", "1 5 6\n2 7 8\n3 1 1", "--columns 2,3 or 1,2,3"),
        ("clustering", 'x,y\n"a,1\n2,3', "line 2: a quote is not closed"),
        ("clustering", "lat,size\n1,2", "a latitude column but no longitude"),
        ("clustering", "lat,lon\n1,2\n100,2", "line 3: a latitude is within"),
    ],
)
def test_doubt_is_refused_with_its_place(refusal, game, content, cause):
    assert cause in refusal(game, content)


@pytest.mark.parametrize(
    ("content", "value"), [('name,length\na,"1,234"', 1234), ("name;length\na;1,234", 1.234)]
)
def test_the_separator_settles_a_doubtful_comma_aloud(read, content, value):
    imported = read("nonclairvoyant", content)
    assert imported.moves == [(value,)]
    assert f"At line 2, column 2 (length), 1,234 is read as {value}." in imported.notes


@pytest.mark.parametrize(
    ("game", "content", "columns", "move"),
    [
        ("clustering", "1,2,3", "1,3", (1, 3)),
        ("clustering", "a,B b,c\n4,5,6", "c,b_b", (6, 5)),
        ("clustering", "name,3,1\nq,5,6", "1,3", (6, 5)),
        ("clustering", "lon,lat\n5,6", "lon,lat", (6, 5)),
        ("minsum", "a,b,c\n4,5,6", "c,a,b", (6, 4, 5)),
        ("minsum", "length,release,weight\n4,5,6", "length,release,weight", (5, 4, 6)),
        ("minsum", "4,5,6", "2", (0, 5, 1)),
        ("minsum", "4,5,6", "length=3,weight=1", (0, 6, 4)),
        ("nonclairvoyant", "length,weight\n4,5", "weight", (5,)),
    ],
)
def test_columns_can_be_chosen(read, game, content, columns, move):
    assert read(game, content, columns).moves == [move]


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ("alfa", "Did you mean 'alpha'?"),
        ("4", "numbered from 1 to 3"),
        ("1,2", "say which is which"),
        ("1,1,2", "twice"),
        ("lenght=1", "Did you mean 'length'?"),
    ],
)
def test_a_wrong_choice_of_columns_is_explained(refusal, columns, cause):
    assert cause in refusal("minsum", "alpha,beta,gamma\n4,5,6", columns)


def test_places_are_on_the_globe_and_other_numbers_are_left_out(read, samples):
    imported = read("clustering", samples / "places.csv")
    assert imported.moves[0] == (54.25, -3.5)
    assert imported.settings == {"space": "globe"}
    assert imported.labels[2] == "Café Row"
    assert "Left out: visitors." in imported.notes
    assert read("clustering", samples / "places.csv", space="points").settings["space"] == "points"


def test_labels_stay_text_on_one_line(read):
    imported = read("nonclairvoyant", 'name,team,length\n"[bold\x1b[31m\n=A1",../x,3')
    assert imported.labels == ["[bold\ufffd[31m =A1, ../x"]


@pytest.mark.parametrize(
    ("label", "code_page"),
    [("Zürich", "cp1252"), ("Łódź", "cp1250"), ("Москва Казань", "cp1251"), ("さいたま", "cp932")],
)
def test_labels_in_a_code_page_are_read_and_called_a_guess(read, label, code_page):
    imported = read("nonclairvoyant", f"name,length\n{label},3\n".encode(code_page))
    assert imported.labels == [label]
    assert code_page in imported.notes[-1]


@pytest.mark.parametrize(
    ("content", "settings", "space", "moves"),
    [
        ("0,2\n1,3", {}, "tree", [(0, 2), (1, 3)]),
        ("[[0, 2], [1, 3]]", {}, "tree", [(0, 2), (1, 3)]),
        ("vertex,distance,parent\n1,2,0\n2,3,1", {}, "tree", [(0, 2), (1, 3)]),
        ("x,y\n0,2\n1,3", {}, "points", [(0, 2), (1, 3)]),
        ("length,width\n5,2\n1,3", {}, "points", [(5, 2), (1, 3)]),
        ("0,2\n1,3", {"space": "points"}, "points", [(0, 2), (1, 3)]),
        ("7.5,2\n1,3", {}, "points", [(7.5, 2), (1, 3)]),
        ("0\n3,0", {}, "matrix", [(0,), (3, 0)]),
    ],
)
def test_latency_takes_a_tree_or_points(read, content, settings, space, moves):
    imported = read("latency", content, **settings)
    assert (imported.settings["space"], imported.moves) == (space, moves)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0,2\n7,3\n1,1", "if these are points, add --set space=points"),
        ("id,parent,length\n7,0,5\n8,1,3", "line 3, column 2 (parent): no other row is the"),
        ("parnet,length\n0,2\n1,3", "is column 1 (parnet) the parent?"),
    ],
)
def test_a_slip_does_not_turn_a_tree_into_points(refusal, content, cause):
    assert cause in refusal("latency", content)
