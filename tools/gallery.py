"""`make gallery`: the annotated games in saves/, from gallery.toml."""

import tomllib
from pathlib import Path
from typing import Any

from playground.common.moves import parse_moves
from playground.lessons.facts import facts_of, fill_in
from playground.rules.moves import Moves
from playground.scoring.contest import Contest
from playground.storage.library import GALLERY
from playground.storage.recording import make_save
from playground.storage.saves import Save, write_save


def annotated(story: dict[str, Any]) -> Save:
    contest = Contest.of(story["game"], story.get("strategy", "doubling"), story.get("settings"))
    moves: Moves = ()
    notes = {}
    for text, note in story["steps"]:
        moves += tuple(parse_moves(text))
        notes[str(len(moves))] = fill_in(note, facts_of(contest, moves, contest.score(moves)))
    save = make_save(contest, moves, "the gallery")
    save.title, save.notes = story["title"], notes
    return save


def stories() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


if __name__ == "__main__":
    for name, story in stories().items():
        write_save(GALLERY / f"{name}.json", annotated(story))
