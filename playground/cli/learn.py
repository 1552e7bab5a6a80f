"""`doubling learn`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from playground.cli.options import Json, Saves
from playground.cli.output import note, print_json, print_table
from playground.cli.terminal import open_app
from playground.common.paths import in_home
from playground.common.text import counted, unknown
from playground.lessons.lesson import Lesson, course, read_lesson
from playground.lessons.progress import (
    add_progress,
    progress_path,
    read_progress,
    show_stars,
    stars_in,
)
from playground.storage.library import Library
from playground.ui.routes import Course


def command(
    lesson: Annotated[str | None, Parameter(help="A lesson's number or name, or a file.")] = None,
    /,
    *,
    listing: Annotated[
        bool, Parameter(name="--list", help="Print the lessons and your stars.", show_default=False)
    ] = False,
    export: Annotated[Path | None, Parameter(help="Write your progress to this file.")] = None,
    source: Annotated[
        Path | None, Parameter(name="--import", help="Add the progress in this file to yours.")
    ] = None,
    json: Json = False,
    saves: Saves = None,
) -> None:
    mine, lessons = progress_path(Library(saves)), course()
    if source:
        add_progress(mine, added := read_progress(source))
        note(f"Added the progress in {counted(len(added), 'lesson')}.")
    if export:
        add_progress(export, stars_in(mine))
        note(f"Elsewhere, run: doubling learn --import {export.name}")
    if json or listing:
        _print_course([_find(lesson, lessons)] if lesson else lessons, stars_in(mine), json)
    elif not (source or export):
        from playground.defence_boards import new_defence

        first = _find(lesson, lessons) if lesson else None
        if first and first.task.kind == "defend":  # a fault is told before the screen opens
            new_defence(first.task.contest(), first.task.adversary)
        open_app(saves, Course(first))


def _find(name: str, lessons: list[Lesson]) -> Lesson:
    for number, lesson in enumerate(lessons, 1):
        if name in (str(number), lesson.id):
            return lesson
    if Path(name).suffix or Path(name).name != name or Path(name).is_file():
        return read_lesson(in_home(name))
    raise unknown("lesson", name, [lesson.id for lesson in lessons])


def _print_course(lessons: list[Lesson], stars: dict[str, int], as_json: bool) -> None:
    if as_json:
        rows = [
            {"id": x.id, "title": x.title, "game": x.task.game, "stars": stars.get(x.id)}
            for x in lessons
        ]
        print_json({"lessons": rows})
        return
    cells = [(str(n), x.id, x.title, show_stars(stars.get(x.id))) for n, x in enumerate(lessons, 1)]
    print_table("The course", ("", "name", "lesson", "stars"), cells)
