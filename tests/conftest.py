import doctest
import gc
import json
import re
import shlex
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from playground.cli import run

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()  # or every full collection walks all the tests, which slows the UI's by half


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture(autouse=True)
def saves_folder(tmp_path, monkeypatch):
    folder = tmp_path / "saves"
    monkeypatch.setenv("DOUBLING_SAVES", str(folder))
    return folder


@pytest.fixture
def doubling(capsys):
    """Run the command in this process."""

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return call


@pytest.fixture
def run_examples(doubling, tmp_path, monkeypatch):
    """Write the files that a page of the manual shows, and run its commands and its Python."""

    def run_page(text):
        def blocks(language):
            return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)

        monkeypatch.chdir(tmp_path)
        for block in blocks("(?:python|toml)"):
            if name := re.match(r"# (\S+\.\w+)\n", block):
                Path(name[1]).write_text(block, encoding="utf-8")
        for line in re.findall(r"^\$ (.*)", "".join(blocks("console")), re.MULTILINE):
            program, *arguments = shlex.split(line)
            status, _, err = doubling(*arguments)
            # A command that opens a screen has checked its arguments before it asks for one.
            assert (program, status) == ("doubling", 0) or "needs a terminal" in err, line
        examples = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon")), {}, "", "", 0)
        assert doctest.DocTestRunner().run(examples).failed == 0

    return run_page


@pytest.fixture
def public_data():
    folder = Path(__file__).parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public data files are not redistributed, and ../shared/data is absent")
    return folder
