"""The manual's commands, examples and links."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))], ids=lambda page: page.stem
)


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


@PAGES
def test_commands_and_examples_run(page, doubling, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    for block in blocks(text, "(?:python|toml)"):
        if name := re.match(r"# (\S+\.\w+)\n", block):
            Path(name[1]).write_text(block, encoding="utf-8")
    for line in re.findall(r"^\$ (.*)", "".join(blocks(text, "console")), re.MULTILINE):
        program, *arguments = shlex.split(line)
        outcome = doubling(*arguments)
        # A command that opens a screen has checked all its arguments by the time it asks for one.
        assert (program, outcome.status) == ("doubling", 0) or "needs a terminal" in outcome.err, (
            line
        )
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(text, "pycon")), {}, page.stem, "", 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0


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
