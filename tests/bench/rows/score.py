"""A whole `doubling score` process against one that only imports numpy."""

import re
import sys
from random import Random
from tempfile import TemporaryDirectory

from tests.bench.lines import Comparison, middle
from tests.bench.measure import DOUBLING, run_command

RUNS = 15


def measure():
    ours, theirs = [], []
    with TemporaryDirectory() as saves:
        for seed in range(1 + RUNS):
            threshold = Random(seed).randint(1, 500)
            command = [*DOUBLING, "score", "bidding", "--moves", str(threshold)]
            seconds, printed = run_command(command, saves)
            paid = 2 ** ((threshold - 1).bit_length() + 1) - 1
            if not re.search(rf"\b{paid:,}\b", printed):
                raise AssertionError(f"the bids up to {threshold} add up to {paid}:\n{printed}")
            ours.append(seconds)
            theirs.append(run_command([sys.executable, "-c", "import numpy"], saves)[0])
    # The first run wrote the bytecode.
    ours, theirs = middle(ours[1:]), middle(theirs[1:])
    yield Comparison("`doubling score bidding`", ours, "`import numpy`", theirs, within=1.5)
