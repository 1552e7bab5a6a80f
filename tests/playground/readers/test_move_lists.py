import pytest

from playground.session.match import Match


@pytest.mark.parametrize(
    ("game", "content", "moves"),
    [
        ("cowpath", "[-9, 4.0]", [(-9,), (4,)]),
        ("cowpath", '{"moves": [[-9]]}', [(-9,)]),
        ("clustering", "[[1, 5, 5], [2, 6, 6], [3, 0, 0]]", [(1, 5, 5), (2, 6, 6), (3, 0, 0)]),
        ("clustering", '[["a", 1, 2.5], ["b", 3, 4]]', [(1, 2.5), (3, 4)]),
        ("minsum", '[{"weight": 2, "length": 1.234}]', [(0, 1.234, 2)]),
        ("minsum", '[["length", "release"], [2, 3]]', [(3, 2, 1)]),
        ("cowpath", "[holes]\n-9", [(-9,)]),
        ("cowpath", "-9; 4; 5\n", [(-9,), (4,), (5,)]),
        ("nonclairvoyant", "2 x 1.01\n3", [(1.01,), (1.01,), (3,)]),
        ("minsum", "0,5,1; 3,2,4\n1,1,1", [(0, 5, 1), (3, 2, 4), (1, 1, 1)]),
        ("minsum", "0;5,5;1", [(0, 5.5, 1)]),
        ("clustering", "0,0; 9,0", [(0, 0), (9, 0)]),
        ("clustering", "1,5;2,5\n3,5;4,5", [(1.5, 2.5), (3.5, 4.5)]),
    ],
)
def test_lists_of_moves(read, game, content, moves):
    assert read(game, content).moves == moves


@pytest.mark.parametrize(
    ("game", "content", "cause"),
    [
        ("cowpath", "[]", "no moves"),
        ("cowpath", "[1, null]", "item 2: null is not a number"),
        ("cowpath", "[1, true]", "item 2: 'True' is not a number"),
        ("cowpath", "[1, [2, 3]]", "move 2: a move is 1 number"),
        ("cowpath", "[1,\nNaN]", "on line 2"),
        ("cowpath", '{"movs": [1]}', "Did you mean 'moves'?"),
        ("minsum", '[{"length": 2, "w": 1}, {"length": 2}]', "item 2, column 2 (w): the cell is"),
        ("clustering", "0,0; 9,0\n1,1; 2,2", "'0,0' may be one number or a move of two"),
    ],
)
def test_bad_lists_are_refused(refusal, game, content, cause):
    assert cause in refusal(game, content)


def saved(folder, game, moves, labels=(), **settings):
    match = Match(game, settings=settings)
    match.play(moves)
    match.save(folder / "save.json", labels=labels)
    return folder / "save.json"


def test_a_save_gives_its_moves_labels_and_settings_and_the_users_win(read, tmp_path):
    path = saved(tmp_path, "clustering", "10,20; 30,40", ["a", "b"], k=1, space="globe")
    imported = read("clustering", path, measure="radius")
    assert (imported.moves, imported.labels) == ([(10, 20), (30, 40)], ["a", "b"])
    assert imported.settings == {"k": 1, "measure": "radius", "space": "globe", "raw": False}


def test_a_save_of_another_game_is_read_by_field(read, refusal, tmp_path):
    path = saved(tmp_path, "minsum", "3,0.5,1; 0,7,2", unit=0.25, machines=2)
    imported = read("nonclairvoyant", path)
    assert (imported.moves, imported.settings) == ([(0.5,), (7,)], {"unit": 0.25})
    assert "a game of minsum" in refusal("clustering", path)


def test_what_json_printed_can_be_read_back(doubling, read):
    printed = doubling("score", "clustering", "--moves", "1; 5; 6", "--set", "k=2", "--json").out
    imported = read("clustering", printed)
    assert (imported.moves, imported.settings["k"]) == ([(1,), (5,), (6,)], 2)


def test_a_bad_setting_in_a_file_is_refused_only_where_it_is_used(read, refusal):
    content = '{"game": "minsum", "moves": [[0, 2, 1]], "settings": {"machines": 0}}'
    assert "setting machines" in refusal("minsum", content)
    assert read("minsum", content, machines=1).moves == [(0, 2, 1)]
    assert read("nonclairvoyant", content).moves == [(2,)]
