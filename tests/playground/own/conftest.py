from textwrap import dedent

import pytest

from playground.own.process import close_idle

IMPORTS = """\
import os, sys, time
from dataclasses import dataclass
from adversaries import *
from playground import BadInput
from strategies import *
"""


@pytest.fixture
def own(tmp_path):
    """Write a file with a class called Mine, and return its spec."""

    def write(code, file="mine.py"):
        path = tmp_path / file
        path.parent.mkdir(exist_ok=True)
        path.write_text(IMPORTS + dedent(code))
        return f"{path}:Mine"

    yield write
    close_idle()
