"""Paths as people type them."""

import os
from pathlib import Path


def in_home(typed: str | os.PathLike[str]) -> Path:
    """With `~` as the home folder. Unlike `Path.expanduser`, it never raises."""
    return Path(os.path.expanduser(typed))  # noqa: PTH111
