"""Clocks, cold caches and fresh processes."""

import gc
import math
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import lru_cache
from multiprocessing import get_context
from pathlib import Path
from random import Random

from tests.bench.lines import Figure

ROOT = Path(__file__).parents[2]
DOUBLING = (sys.executable, "-m", "playground")
PACKAGES = ("strategies", "adversaries", "playground")

_Memo = type(lru_cache(print))


class Unavailable(Exception):
    """A row cannot be measured here."""


def agree(ours, theirs, what):
    if not math.isclose(ours, theirs, rel_tol=1e-6, abs_tol=1e-6):
        raise AssertionError(f"{what}: we say {ours}, and the baseline {theirs}")


def forget():
    """Empty every cache of ours. Whatever else is remembered hangs from a cached position."""
    for thing in gc.get_objects():
        if type(thing) is _Memo and thing.__module__.startswith(PACKAGES):
            thing.cache_clear()
    gc.collect()


def timed(work, *arguments):
    """The time that it takes, and its result."""
    start = time.perf_counter()
    result = work(*arguments)
    return Figure(time.perf_counter() - start), result


def in_new_process(work, *arguments):
    """The result, and the peak resident memory of a whole process that does nothing else."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_with_peak, work, *arguments).result()


def environment(saves):
    """For a command, which finds its bytecode cached as it would once installed."""
    kept = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return kept | {"DOUBLING_SAVES": str(saves)}


def run_command(command, saves):
    """The time of a whole process, and what it prints."""
    options = {"cwd": ROOT, "env": environment(saves), "capture_output": True, "text": True}
    seconds, process = timed(lambda: subprocess.run(command, **options))
    if process.returncode:
        raise AssertionError(f"{' '.join(command)} failed: {process.stderr}")
    return seconds, process.stdout


def random_points(count, seed):
    rng = Random(seed)
    return tuple((rng.uniform(0, 1000), rng.uniform(0, 1000)) for _ in range(count))


def random_moves(contest, count, rng):
    """As the game's `random` adversary draws them."""
    moves = []
    for _ in range(count):
        moves.append(contest.game.inputs.draw(rng, moves, contest.settings))
    return tuple(moves)


def _with_peak(work, *arguments):
    result = work(*arguments)
    # On Linux, getrusage would count the parent's peak too.
    if (status := Path("/proc/self/status")).exists():
        peak = 1024 * int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1])
    elif sys.platform == "darwin":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    else:
        raise Unavailable("peak memory is read only on Linux and macOS")
    return result, Figure(peak, unit="B")
