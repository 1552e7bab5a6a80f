"""Matches in processes on this machine.

Not `multiprocessing`: its pools break for good when a worker dies, outlive a parent that is
killed, and cannot be started from inside the UI.
"""

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO

from playground.own.wire import Message, receive, send
from playground.tournament.playing import play
from playground.tournament.rows import Order, Outcome
from strategies.errors import PlaygroundError

MOST_WORKERS = 256
MOST_BY_DEFAULT = 8
TRIES = 3
TICK = 0.1

_MAIN = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_HELLO = b"doubling worker\n"
_LIBRARIES = ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "VECLIB_MAXIMUM")


class WorkersLost(PlaygroundError):
    """Nobody is left to play the matches. What was finished is kept."""


def usual_workers() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(MOST_BY_DEFAULT, len(affinity(0)) if affinity else os.cpu_count() or 1)


def play_here(
    orders: Iterable[Order], tick: Callable[[], None], count: int, quiet: bool = False
) -> Generator[Outcome, None, None]:
    """Outcomes as they come. Closing the generator ends the workers, and `tick` may raise."""
    waiting = iter(orders)
    news: SimpleQueue[tuple[_Worker, Outcome | None]] = SimpleQueue()
    workers: list[_Worker] = []

    def hire(order: Order, tries: int = 1) -> None:
        workers.append(_Worker(news, quiet))
        workers[-1].give(order, tries)

    try:
        for _, order in zip(range(count), waiting, strict=False):
            hire(order)
        while workers:
            tick()
            try:
                worker, outcome = news.get(timeout=TICK)
            except Empty:
                continue
            if worker not in workers:
                continue
            if outcome and (following := next(waiting, None)):
                worker.give(following)
            else:
                ending = worker.close()
                workers.remove(worker)
                if not outcome and worker.tries < TRIES:
                    hire(worker.order, worker.tries + 1)
                elif not worker.started:
                    raise WorkersLost(f"a worker {ending} before it could play, {TRIES} times")
                elif not outcome:
                    outcome = worker.order.ended("failed", f"its worker {ending}, {TRIES} times")
                    if following := next(waiting, None):
                        hire(following)
            if outcome:
                yield outcome
    finally:
        for worker in workers:
            worker.close()


class _Worker:
    """Our end of one process. It posts each outcome, and None once it has died."""

    def __init__(self, news: "SimpleQueue[tuple[_Worker, Outcome | None]]", quiet: bool) -> None:
        self.started = False
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-c", _MAIN, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL if quiet else None,
                env=os.environ | {f"{library}_THREADS": "1" for library in _LIBRARIES},
                # Away from the terminal's Ctrl-C, on POSIX and on Windows: it is ours to handle.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise WorkersLost(f"cannot start a worker: {error.strerror}") from None
        threading.Thread(target=self._listen, args=(news,), daemon=True).start()

    def give(self, order: Order, tries: int = 1) -> None:
        self.order, self.tries = order, tries
        assert self._process.stdin
        with suppress(OSError):  # if it has died, the listener says so
            send(self._process.stdin, ("play", order))

    def close(self) -> str:
        """End it, and say how it ended."""
        assert self._process.stdin
        self._process.kill()
        status = self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()
        return f"was ended by signal {-status}" if status < 0 else f"exited with status {status}"

    def _listen(self, news: "SimpleQueue[tuple[_Worker, Outcome | None]]") -> None:
        assert self._process.stdout
        try:
            with self._process.stdout as pipe, suppress(EOFError, OSError):
                while pipe.readline() not in (_HELLO, b""):
                    pass  # something printed while Python was starting
                self.started = bool(receive(pipe))
                while True:
                    news.put((self, receive(pipe)[1]))
        finally:
            news.put((self, None))


def serve() -> None:
    """A worker's whole life."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1):  # a solver that prints must not write among the outcomes
        os.dup2(nowhere, stream)
    orders: SimpleQueue[Message] = SimpleQueue()
    threading.Thread(target=_take_orders, args=(incoming, orders), daemon=True).start()
    try:
        outgoing.write(b"\n" + _HELLO)
        send(outgoing, ("started",))
        while True:
            send(outgoing, ("outcome", play(orders.get()[1])))
    finally:
        os._exit(1)


def _take_orders(pipe: IO[bytes], orders: "SimpleQueue[Message]") -> None:
    """The pipe closes however the parent dies, and then the worker goes too, even in mid-match."""
    try:
        while True:
            orders.put(receive(pipe))
    finally:
        os._exit(1)
