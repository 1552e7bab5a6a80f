from dataclasses import replace
from random import Random

import pytest

from playground.boards import new_board
from playground.boards.board import Scene
from playground.boards.canvas import Canvas
from playground.common.moves import parse_moves, to_move
from playground.scoring.contest import Contest

CROWD = parse_moves("0,3; 0,5; 6 x 2,0")


def scene_of(moves, strategy="doubling", **settings):
    contest = Contest.of("latency", strategy, settings)
    score = contest.score(moves)
    return Scene(contest, tuple(moves), score.focus.run, score)


def drawn(scene, size=(48, 16)):
    board, canvas = new_board("latency"), Canvas(*size)
    board.draw(canvas, scene)
    return board, str(canvas).splitlines()


def find(lines, text):
    return next((line.index(text), y) for y, line in enumerate(lines) if text in line)


def test_a_row_has_its_tours_and_both_waits():
    _, lines = drawn(scene_of(CROWD))
    assert lines[find(lines, "2×7")[1]].split()[-4:] == ["·", "●", "17", "5"]
    assert lines[find(lines, "━1")[1]].split()[-4:] == ["●", "○", "3", "13"]


def test_the_areas_of_the_chart_are_in_the_ratio():
    chart = "".join(drawn(scene_of(CROWD), (146, 52))[1][37:])
    both = sum(chart.count(block) * eighths / 8 for eighths, block in enumerate("▁▂▃▄▅▆▇█", 1))
    mine, ideal = both + chart.count("░"), both + chart.count("╱")
    assert mine / ideal == pytest.approx(122 / 48, rel=0.05)


def test_the_walker_sets_out_before_the_crowd_is_reached():
    _, lines = drawn(replace(scene_of(CROWD), progress=0.9))
    assert find(lines, "@")[1] == find(lines, "2×7")[1]
    assert "17" not in lines[find(lines, "2×7")[1]]


def test_clicks_join_a_crowd_and_aim_just_past_a_rung():
    board, lines = drawn(scene := scene_of(CROWD))
    x, y = find(lines, "2×7")
    assert board.move_at(x, y, scene) == (2, 0)
    assert board.move_at(lines[y].rindex("┊"), y, scene) == (2, 3.0001)
    board, lines = drawn(scene := scene_of([(0, 0), (5, 1)], space="points"))
    assert board.move_at(*find(lines, "●"), scene) == (5, 1)


@pytest.mark.parametrize("space", ["tree", "points"])
def test_many_points_draw_at_any_zoom_and_an_estimate_is_not_called_the_optimum(space):
    rng = Random(0)
    moves = [(rng.randint(0, i), rng.randint(1, 40)) for i in range(45)]
    scene = scene_of(moves, "two-way", space=space)
    picture = "\n".join(drawn(scene)[1])
    assert "best found" in picture and "optimum" not in picture
    for zoom in (2**-20, 0.5, 3, 2**40):
        board, _ = drawn(zoomed := replace(scene, zoom=zoom, progress=0.5))
        clicks = filter(None, (board.move_at(x, 4, zoomed) for x in range(0, 48, 5)))
        assert all(scene.contest.positions([*moves, to_move(move)]) for move in clicks)
