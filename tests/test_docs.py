"""The manual's commands, examples and links."""

import re
from pathlib import Path

import pytest

from playground.games import GAME_NAMES

ROOT = Path(__file__).parents[1]
PAGES = pytest.mark.parametrize(
    "page", sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]), ids=lambda page: page.stem
)


@PAGES
def test_commands_and_examples_run(page, run_examples):
    run_examples(page.read_text(encoding="utf-8"))


@PAGES
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@PAGES
def test_examples_import_only_the_public_api(page):
    text = page.read_text(encoding="utf-8")
    imported = re.findall(r"from ((?:playground|adversaries|strategies)\.\S+) import", text)
    assert set(imported) <= {f"strategies.{game}" for game in GAME_NAMES}


@pytest.mark.parametrize("game", GAME_NAMES)
def test_a_games_page_has_the_usual_sections(game):
    text = (ROOT / f"docs/games/{game}.md").read_text(encoding="utf-8")
    assert re.findall(r"^## (.*)", text, re.MULTILINE) == [
        "Moves and settings",
        "Strategies",
        "Why the bounds hold",
        "Adversaries",
        "The board",
        "Writing a strategy",
        "What is exact",
    ]
