import re

import pytest

from playground.boards import new_board
from playground.boards.board import Scene
from playground.boards.canvas import Canvas
from playground.common.moves import parse_moves
from playground.scoring.contest import Contest


def test_the_board_shows_pieces_phases_and_optimum_and_aims_clicks():
    contest, moves = Contest.of("machines"), tuple(parse_moves("2; 3; 4; 9"))
    result, board = contest.score(moves), new_board("machines")
    scene = Scene(contest, moves, result.focus.run, result)
    board.draw(canvas := Canvas(48, 16), scene)
    rows = str(canvas).splitlines()
    assert rows[0] == "strategy ends at 15"
    assert rows[1].replace("─", "").split() == ["phases", "├1├2├4├8"]
    assert sum("4█" in row for row in rows[2:6]) == 2
    assert "optimum 6, which fits 2.5 times" in rows
    assert {(16,), (16.016,)} < {board.move_at(x, 14, scene) for x in range(48)}


@pytest.mark.parametrize("moves", ["1e-100; 1e100", "1e100; 1e-100", "1e100", "1e-100"])
def test_the_board_takes_the_extremes(moves):
    contest, moves = Contest.of("machines"), tuple(parse_moves(moves))
    result, board = contest.score(moves), new_board("machines")
    for zoom in (2**-20, 1, 2**40):
        board.draw(
            Canvas(48, 16), scene := Scene(contest, moves, result.focus.run, result, zoom=zoom)
        )
        for x in range(7, 48):
            assert contest.positions([*moves, board.move_at(x, 15, scene)])


def test_the_numbers_of_two_short_pieces_never_touch():
    contest = Contest.of("machines", settings={"speeds": "3,2,1"})
    moves = tuple(parse_moves("3; 3; 10; 1; 7; 5; 4; 25"))
    result = contest.score(moves)
    canvas = Canvas(48, 16)
    new_board("machines").draw(canvas, Scene(contest, moves, result.focus.run, result))
    rows = [row for row in str(canvas).splitlines() if "×" in row]
    assert len(rows) == 6
    assert not re.search(r"\d\d", "\n".join(rows))
