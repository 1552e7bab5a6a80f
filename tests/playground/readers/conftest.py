from pathlib import Path

import pytest

from playground.games import find_game
from playground.readers.choices import Choices
from playground.readers.inputs import read_input
from strategies.errors import BadInput


@pytest.fixture
def samples():
    return Path(__file__).parent / "samples"


@pytest.fixture
def read(tmp_path):
    """Read a path, or text or bytes as the content of a file."""

    def call(game, content, columns="", rows="", sheet="", skip_gaps=False, **settings):
        path = content
        if not isinstance(content, Path):
            path = tmp_path / "input"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        choices = Choices.parse(columns, rows, sheet, skip_gaps)
        return read_input(path, find_game(game), settings, choices)

    return call


@pytest.fixture
def refusal(read):
    """The message with which `read` refuses."""

    def call(*arguments, **settings):
        with pytest.raises(BadInput) as caught:
            read(*arguments, **settings)
        return str(caught.value)

    return call
