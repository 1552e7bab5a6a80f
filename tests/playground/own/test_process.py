"""A player that hangs is stopped, and no process outlives us."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from playground import BadInput, Forfeit, Match, run_attack
from strategies.effort import watching
from strategies.errors import Cancelled

ON_LINUX = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


def hanging(how):
    """It bids 10, and goes wrong only if that is not enough."""
    return f"""
        class Mine(Strategy):
            def play(self, given, coins):
                yield 10
                {how}
    """


def cost(match, move):
    match.rewrite([(move,)])
    return match.score().cost


def running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize("how", ["while True: print('.')", "time.sleep(999)", "sum(range(10**15))"])
def test_a_hang_forfeits_and_the_next_match_goes_on(own, monkeypatch, how):
    monkeypatch.setenv("DOUBLING_PATIENCE", "0.5")
    match = Match("bidding", own(hanging(how)))
    with pytest.raises(Forfeit, match=r"the strategy hung: no answer in 0\.5 s"):
        cost(match, 11)
    monkeypatch.delenv("DOUBLING_PATIENCE")
    assert cost(match, 9) == 10


def test_a_hang_at_import_forfeits(own, monkeypatch):
    monkeypatch.setenv("DOUBLING_PATIENCE", "0.2")
    with pytest.raises(Forfeit, match="the adversary hung"):
        run_attack("bidding", adversary=own("time.sleep(999)"))


@pytest.mark.parametrize("patience", ["0", "nan", "soon"])
def test_patience_must_be_a_time(own, monkeypatch, patience):
    monkeypatch.setenv("DOUBLING_PATIENCE", patience)
    with pytest.raises(BadInput, match="DOUBLING_PATIENCE must be"):
        Match("bidding", own(hanging("pass")))


def test_a_cancel_lands_while_we_wait(own):
    match = Match("bidding", own(hanging("time.sleep(999)")))

    def cancel(task, share):
        if task == "waiting for the strategy":
            raise Cancelled

    with watching(cancel), pytest.raises(Cancelled):
        cost(match, 11)
    assert cost(match, 9) == 10


@ON_LINUX
@pytest.mark.parametrize("blow", ["SIGKILL", "SIGINT"])
def test_nothing_outlives_the_command(own, tmp_path, blow):
    noted = tmp_path / "helper"
    spec = own(f"""
        import pathlib, subprocess
        class Mine(Strategy):
            def play(self, given, coins):
                helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(99)"])
                pathlib.Path({str(noted)!r}).write_text(str(helper.pid))
                yield sum(range(10**15))
    """)
    command = [sys.executable, "-m", "playground", "score", "bidding", "--strategy", spec]
    with subprocess.Popen(
        [*command, "--moves=3"],
        cwd=Path(__file__).parents[3],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as parent:
        eventually(lambda: noted.exists() and noted.read_text())
        children = [
            int(stat.parent.name)
            for stat in Path("/proc").glob("[0-9]*/stat")
            if parent_of(stat) == parent.pid
        ]
        os.kill(parent.pid, getattr(signal, blow))
        assert b"Traceback" not in parent.stderr.read()
    assert len(children) == 2  # the host and its guard
    eventually(lambda: not any(map(running, [*children, int(noted.read_text())])))


def parent_of(stat):
    try:
        return int(stat.read_text().rpartition(") ")[2].split()[1])
    except (OSError, IndexError):
        return None
