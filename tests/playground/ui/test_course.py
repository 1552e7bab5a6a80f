import json
import re

import pytest

from playground.games import GAME_NAMES
from playground.lessons.lesson import COURSE, course, read_lesson
from playground.lessons.progress import progress_path, stars_in
from playground.storage.library import Library
from playground.ui.dialogs.lesson import Idea
from playground.ui.routes import Course, Learn

LESSONS = course()


def stars():
    return stars_in(progress_path(Library()))


async def submit(player, lines):
    for line in lines:
        player.screen.panel.prompt.fill(line)
        await player.screen.panel.prompt.field.action_submit()
        await player.settle()


def test_the_course_covers_every_game_and_passes_a_teachers_checks():
    assert len(LESSONS) >= 16
    assert {lesson.task.game for lesson in LESSONS} == set(GAME_NAMES)
    assert len({read_lesson(path).title for path in COURSE.iterdir()}) == len(LESSONS)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.id)
async def test_it_starts_unsolved_and_its_solution_and_last_hint_meet_par(launch, lesson):
    hinted = re.findall("`(.*?)`", lesson.task.hints[-1])
    for lines in dict.fromkeys([tuple(lesson.task.solution), tuple(hinted)]):
        async with launch(Learn(lesson, 1, list)) as player:
            assert "your prediction" in player.text
            assert lesson.prediction.options[-1] in player.text
            await player.press("escape")
            assert not player.screen.is_solved()
            await submit(player, lines)
            assert player.screen.stars == 3
            await player.press("enter")
            assert isinstance(player.screen, Idea)
            assert not re.search(r"[{}?≈]", player.screen.text)


async def test_a_first_lesson_from_the_home_screen_to_the_next(launch):
    async with launch() as player:
        await player.press("l", "enter", "down", "enter")
        assert "Right" in player.text
        await player.press("enter")
        await player.enter("17")
        assert player.screen.stars is None
        await player.enter("257")
        await player.press("f2")
        assert "Hints: 3 of 3" in player.text
        await player.press("escape", "enter")
        assert "2 × 512 − 1 = 1,023 < 4 × 256 < 4 × 257" in player.text
        await player.press("enter")
        await player.until(lambda: "Why two?" in player.text)
        await player.press("escape", "f4")
        await player.until(lambda: "Nobody beats 4" in player.text)
    assert stars() == {"just-past": 2}
    async with launch(Course()) as player:
        assert "★★☆" in player.text
        assert player.screen.table.cursor_row == 1


@pytest.mark.parametrize(
    ("keys", "earned"),
    [(["f2", "escape"] * 3, 2), (["f3", "down", "enter", "escape"], 0), (["f3", "enter"], 3)],
)
async def test_the_last_hint_costs_a_star_and_the_solution_all(launch, keys, earned):
    async with launch(Course(LESSONS[0])) as player:
        await player.press("escape", *keys)
        await player.enter("129")
    assert stars() == {"just-past": earned}


@pytest.fixture
def own_lesson(tmp_path):
    def write(old="", new="", encoding="utf-8"):
        text = (COURSE / "01-just-past.toml").read_text(encoding="utf-8").replace(old, new)
        (path := tmp_path / "mine.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
        return path

    return write


async def test_a_teachers_lesson_runs_and_its_text_stays_text(launch, own_lesson):
    lesson = read_lesson(own_lesson("Just past the rung", "[/x] [bold", "utf-16"))
    async with launch(Course(lesson)) as player:
        assert "[/x] [bold" in player.text
        await player.press("escape")
        await player.enter("65")
    assert stars() == {"file:mine": 3}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("hints =", "hnts =", "Did you mean 'hints'"),
        ("{below}", "{blow}", "Did you mean 'below'"),
        ("{ ratio =", "{ rato =", "Did you mean 'ratio'"),
        ("answer = 2", "answer = 4", "from 1 to 3"),
        ("par = 1", "par = 1\nstrategy = 'mine.py:Mine'", "built-in strategy"),
        ("par = 1", "par = 1\nstart = '0'", "at least 1"),
        ("title =", "version = 2\ntitle =", "newer"),
        ("[task]", "[task", "not valid TOML"),
    ],
)
def test_a_faulty_lesson_is_explained(doubling, own_lesson, old, new, cause):
    outcome = doubling("learn", own_lesson(old, new))
    assert outcome.status == 2
    assert cause in outcome.err


def test_progress_travels_and_the_better_result_wins(doubling, tmp_path):
    def machine(name, **earned):
        path = progress_path(Library(tmp_path / name))
        path.parent.mkdir(parents=True)
        data = {"format": "doubling-playground progress", "version": 1, "stars": earned}
        path.write_text(json.dumps(data))
        return "--saves", tmp_path / name

    home, school = machine("home", cow=3, yao=1), machine("school", cow=1, coins=0)
    doubling("learn", "--export", tmp_path / "mine.json", *home)
    doubling("learn", "--import", tmp_path / "mine.json", *school)
    listed = doubling("learn", "--json", *school).json["lessons"]
    earned = {lesson["id"]: lesson["stars"] for lesson in listed if lesson["stars"] is not None}
    assert earned == {"cow": 3, "coins": 0, "yao": 1}


async def test_damaged_progress_is_reported_and_not_written_over(launch):
    path = progress_path(Library())
    path.parent.mkdir(parents=True)
    path.write_text("{")
    async with launch(Course(LESSONS[0])) as player:
        await player.press("escape")
        await player.enter("65")
        assert "not recorded" in player.text
    assert path.read_text() == "{"


async def test_starting_again_keeps_the_lessons_own_moves(launch):
    (lesson,) = (lesson for lesson in LESSONS if lesson.id == "clusters")
    async with launch(Course(lesson)) as player:
        await player.press("escape")
        await player.enter("99,99")
        await player.press("ctrl+l")
        await player.enter("13,8")
        assert player.screen.stars == 3
