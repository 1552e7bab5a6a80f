"""A lesson is a TOML file. It is data alone, so it can name built-in players only."""

import re
from pathlib import Path
from random import Random
from typing import Annotated, Any, Literal

import msgspec

from playground.common.disk import read_text
from playground.common.moves import parse_moves
from playground.common.schema import check_version, convert, parse_toml
from playground.common.text import plain, unknown
from playground.games import find_game
from playground.lessons.facts import Facts, check_names, facts_of
from playground.rules.moves import Moves
from playground.scoring.contest import Contest
from playground.scoring.players import adversaries_of, find_adversary, parameters_of
from strategies.errors import BadInput
from strategies.numerics import ROUNDING

VERSION = 1
COURSE = Path(__file__).with_name("course")

Count = Annotated[int, msgspec.Meta(ge=1)]
Lines = Annotated[list[str], msgspec.Meta(min_length=1)]


class Prediction(msgspec.Struct, forbid_unknown_fields=True):
    question: str
    options: Annotated[list[str], msgspec.Meta(min_length=2, max_length=9)]
    answer: Count
    because: str


class Task(msgspec.Struct, forbid_unknown_fields=True, kw_only=True):
    """The student makes moves (attack), picks bases (tune), or is the strategy (defend)."""

    kind: Literal["attack", "tune", "defend"] = "attack"
    game: str
    strategy: str = "doubling"
    adversary: str = ""
    settings: dict[str, Any] = {}
    seed: int = 0
    start: str = ""
    goal: str
    at_least: dict[str, float] = {}
    at_most: dict[str, float] = {}
    so_far: str = ""  # shown after each try that falls short
    par: Count
    hints: Lines
    solution: Lines

    def contest(self) -> Contest:
        return Contest.of(self.game, self.strategy, self.settings, self.seed)

    @property
    def first_moves(self) -> Moves:
        return tuple(parse_moves(self.start))

    def is_met(self, facts: Facts) -> bool:
        limits = [(1, name, least) for name, least in self.at_least.items()]
        limits += [(-1, name, most) for name, most in self.at_most.items()]
        return all(
            (fact := facts.get(name)) is not None
            and sign * (fact - limit) >= -ROUNDING * abs(limit)
            for sign, name, limit in limits
        )


class Lesson(msgspec.Struct, forbid_unknown_fields=True, kw_only=True):
    version: Count = VERSION
    id: str = ""
    title: str
    setup: str
    idea: str
    prediction: Prediction
    task: Task


def read_lesson(path: Path) -> Lesson:
    text = read_text(path)
    try:
        lesson = _decode(text, f"file:{path.stem}")
        _check(lesson)
    except BadInput as error:
        raise BadInput(f"cannot open {plain(path)}: {error}") from None
    return lesson


def course() -> list[Lesson]:
    """The built-in lessons. A file's number is its place; the rest of its name is its id."""
    paths = sorted(COURSE.glob("*.toml"))
    return [_decode(read_text(path), path.stem.partition("-")[2]) for path in paths]


def flowed(text: str) -> str:
    """Lines joined into paragraphs. An indented line stays a line of its own."""
    return re.sub(r"(?m)^(\S.*)\n(?=\S)", r"\1 ", text.strip("\n"))


def _decode(text: str, name: str) -> Lesson:
    check_version(data := parse_toml(text), VERSION)
    lesson = convert(data, Lesson)
    lesson.id = lesson.id or name
    return lesson


def _check(lesson: Lesson) -> None:
    task, game = lesson.task, find_game(lesson.task.game)
    if lesson.prediction.answer > len(lesson.prediction.options):
        raise BadInput(f"the answer is a number from 1 to {len(lesson.prediction.options)}")
    if not (task.at_least or task.at_most):
        raise BadInput("the task needs at_least or at_most, to tell when its goal is met")
    if (name := task.strategy.partition(":")[0]) not in game.strategies:
        raise unknown("built-in strategy", name, game.strategies)
    contest = task.contest()
    if task.adversary:
        if (name := task.adversary.partition(":")[0]) not in adversaries_of(game):
            raise unknown("built-in adversary", name, adversaries_of(game))
        find_adversary(game, task.adversary)
    if task.kind == "tune" and "base" not in parameters_of(type(contest.strategy)):
        raise BadInput(f"{task.strategy} has no base to tune")
    if task.kind == "tune" and not (task.adversary or task.start):
        raise BadInput("a task of tuning needs an adversary, or moves to start from")
    contest.positions(task.first_moves)
    moves = (game.inputs.draw(Random(0), (), contest.settings),)
    facts = facts_of(contest, moves, contest.score(moves))
    check_names(
        lesson.idea + task.so_far + "".join(f"{{{name}}}" for name in task.at_least | task.at_most),
        facts,
    )
