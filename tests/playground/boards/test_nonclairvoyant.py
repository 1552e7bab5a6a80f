import pytest

from playground.boards import new_board
from playground.boards.board import Scene
from playground.boards.canvas import Canvas
from playground.common.moves import parse_moves
from playground.scoring.contest import Contest


def drawn(moves, strategy="doubling", **view):
    contest, moves = Contest.of("nonclairvoyant", strategy), tuple(parse_moves(moves))
    score, board = contest.score(moves), new_board("nonclairvoyant")
    scene = Scene(contest, moves, score.focus.run, score, **view)
    board.draw(canvas := Canvas(48, 16), scene)
    return str(canvas).splitlines(), {board.move_at(x, 15, scene) for x in range(48)}


def test_the_ends_add_up_to_the_cost_and_to_the_optimum():
    rows, _ = drawn("5; 1; 8; 3")
    assert [row.split()[-1] for row in rows[:6]] == ["ends", "13", "2", "17", "12", "Σ44"]
    assert [row.split()[-1] for row in rows[7:12]] == ["1", "4", "9", "17", "Σ31"]
    assert "to 4" in rows[0]


def test_no_column_shows_two_jobs_running_and_slivers_stay_thin():
    rows, _ = drawn("2; 2; 5 x 1.01")
    assert max(column.count("█") for column in zip(*rows[1:8], strict=False)) == 1
    assert all("▏" in row for row in rows[3:8])


def test_the_animation_starts_before_anything_has_run():
    rows, _ = drawn("2; 2; 5 x 1.01", progress=0.05)
    assert ["█" in row for row in rows[1:8]] == [True] + [False] * 6


def test_a_click_lands_on_a_rung_or_just_past_it():
    assert {(1,), (1.001,), (8,), (8.008,)} < drawn("3")[1]


@pytest.mark.parametrize("zoom", [2**-20, 1, 2**40])
def test_a_trillion_slices_and_many_jobs_are_summed_up(zoom):
    rows, _ = drawn("1e12; 2000 x 3; 1e12", "round-robin", zoom=zoom)
    assert rows[11].startswith("10 of")
    assert "▒" in rows[1] or zoom != 1
