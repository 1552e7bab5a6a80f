"""Real workers, signals and clusters. Every process here is started by the test that ends it."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from playground.tournament import workers
from playground.tournament.plan import make_plan
from playground.tournament.spec import Spec

HELD = (
    "--games bidding --strategies doubling,randomized,linear "
    "--adversaries random,mine.py:Waits --workers 2"
)
MIXED = (
    "--games cowpath,minsum,clustering --strategies doubling,randomized "
    "--adversaries random,search --budget 30 --repeats 2"
)

posix = pytest.mark.skipif(os.name != "posix", reason="it sends POSIX signals")


def until(condition):
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.02)
    pytest.fail("it never happened")


def running(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def stored():
    return Path("out/journal.jsonl").read_bytes().splitlines()[1:]


def waiting_worker():
    return int(until(lambda: Path("waiting").exists() and Path("waiting").read_text()))


@pytest.fixture
def start():
    started = []

    def popen(*arguments, **more):
        command = [sys.executable, "-m", *arguments]
        started.append(subprocess.Popen(command, start_new_session=True, text=True, **more))
        return started[-1]

    yield popen
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def held(start):
    """A tournament with five matches stored, and a worker in the middle of the sixth."""
    Path("hold").touch()
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    parent = start("playground", "tournament", *HELD.split(), "--out", "out", "--json", **pipes)
    waiting_worker()
    until(lambda: len(stored()) == 5)
    return parent


@posix
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_a_stopped_run_leaves_nobody_and_resumes(how, held, tournament, played, files):
    family, before = psutil.Process(held.pid).children(recursive=True), stored()
    os.killpg(held.pid, getattr(signal, how))  # as a terminal does, to the whole group
    _, err = held.communicate()
    until(lambda: not any(map(running, family)))
    assert len(family) >= 3
    if how == "SIGINT":
        assert held.returncode == 130
        assert "The same command resumes" in err
    assert "Traceback" not in err
    Path("hold").unlink()
    assert tournament(HELD, "--out", "out").status == 0
    assert (len(played), stored()[:5]) == (1, before)
    tournament(HELD, "--out", "clean")
    assert files("out") == files("clean")


def kill_the_waiting_worker(parent, dead=()):
    def waiting():  # the player of a dead worker may still name whoever adopted it
        pid, children = waiting_worker(), psutil.Process(parent.pid).children()
        return next((child for child in children if child.pid == pid and pid not in dead), None)

    worker = until(waiting)
    orphans = worker.children(recursive=True)
    worker.kill()
    until(lambda: not any(map(running, orphans)))
    return worker.pid


def test_a_dead_worker_is_replaced(held, table):
    kill_the_waiting_worker(held)
    Path("hold").unlink()
    assert held.wait() == 0
    assert [line["status"] for line in table("out")] == ["played"] * 6


def test_a_match_that_keeps_killing_its_worker_fails_and_is_tried_next_time(
    held, tournament, played, table
):
    dead = []
    for _ in range(workers.TRIES):
        dead.append(kill_the_waiting_worker(held, dead))
    assert "The same command tries them again" in held.communicate()[1]
    assert held.returncode == 2
    assert [line["status"] for line in table("out")] == ["played"] * 5 + ["failed"]
    Path("hold").unlink()
    assert tournament(HELD, "--out", "out").status == 0
    assert len(played) == 1


def test_workers_that_cannot_start_end_the_run(monkeypatch):
    monkeypatch.setattr(workers, "_MAIN", "raise SystemExit(3)")
    orders = make_plan(Spec(games=("bidding",))).orders()
    with pytest.raises(workers.WorkersLost, match="status 3 before it could play"):
        list(workers.play_here(orders, lambda: None, 2))


def test_a_cluster_that_does_not_answer_is_told(tournament, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("playground.tournament.cluster.PATIENCE", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        status, _, err = tournament(f"--games bidding --cluster 127.0.0.1:{deaf.getsockname()[1]}")
    assert status == 2
    assert "cannot reach a Dask scheduler" in err


@pytest.fixture
def cluster(start):
    pytest.importorskip("distributed")
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    arguments = (*local, "--port", "0", "--scheduler-file", "scheduler.json")
    scheduler = start("distributed.cli.dask_scheduler", *arguments, **quiet)
    file = Path("scheduler.json")
    address = json.loads(until(lambda: file.exists() and file.read_text()))["address"]
    arguments = (address, *local, "--no-nanny", "--nthreads", "2", "--local-directory", ".")
    Path("elsewhere").mkdir()
    two = [start("distributed.cli.dask_worker", *arguments, cwd="elsewhere", **quiet) for _ in "ab"]
    import distributed

    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=100)
    return address, scheduler, two


def test_the_bytes_are_the_same_on_one_worker_three_or_a_cluster(cluster, start, tournament, files):
    address, scheduler, cluster_workers = cluster
    places = {"one": "--workers 1", "three": "--workers 3", "dask": f"--cluster {address}"}
    for folder, place in places.items():
        assert tournament(f"{MIXED} {place} --out {folder}").status == 0
    assert len(files("one")) == 2 + 12
    assert files("one") == files("three") == files("dask")

    # Own players run there too, a dead worker's match moves on, and a dead scheduler loses nothing.
    Path("hold").touch()
    words = HELD.replace("--workers 2", f"--cluster {address} --out out").split()
    parent = start("playground", "tournament", *words, stderr=subprocess.PIPE)
    first = waiting_worker()
    until(lambda: len(stored()) == 5)
    next(worker for worker in cluster_workers if worker.pid == first).kill()
    until(lambda: waiting_worker() != first)
    scheduler.kill()
    _, err = parent.communicate()
    assert parent.returncode == 2
    assert "lost the cluster" in err
    assert "Traceback" not in err
    Path("hold").unlink()
    assert "Resuming: 5 of 6" in tournament(HELD, "--out", "out").err
