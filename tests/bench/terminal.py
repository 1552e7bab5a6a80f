"""An app in a pseudo-terminal of 80 by 24: keys go in, and the clock stops at what comes out."""

import os
import re
import select
import subprocess
import sys
import time
from contextlib import contextmanager
from tempfile import TemporaryDirectory

from tests.bench.lines import Figure
from tests.bench.measure import ROOT, Unavailable, environment

PATIENCE = 60
ENTER, UNDO, CLEAR = "\r", "\x1a", "\x0c"

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def bare_app(name):
    return sys.executable, str(ROOT / "tests" / "bench" / "apps" / f"{name}.py")


class Terminal:
    def __init__(self, descriptor, started):
        self._descriptor, self._since, self._written = descriptor, started, b""

    def press(self, keys):
        self._since, self._written = time.perf_counter(), b""
        data = keys.encode()
        while data:
            data = data[os.write(self._descriptor, data) :]

    def paste(self, text):
        self.press(f"\x1b[200~{text}\x1b[201~")

    def until(self, *patterns):
        """The time from the last key, or the launch, until all of these have been written."""
        while True:
            seconds = time.perf_counter() - self._since
            text = _COLOUR.sub("", self._written.decode(errors="replace"))
            if all(re.search(pattern, text) for pattern in patterns):
                return Figure(seconds)
            if seconds > PATIENCE or not self._read(PATIENCE):
                raise AssertionError(f"the app never showed {patterns}, but {text[-3000:]!r}")

    def settle(self, quiet=0.05):
        """Wait until nothing has been written for so many seconds."""
        while self._read(quiet):
            pass

    def _read(self, timeout):
        if not select.select([self._descriptor], [], [], timeout)[0]:
            return False
        try:
            chunk = os.read(self._descriptor, 1 << 16)
        except OSError:  # the app has ended
            return False
        self._written += chunk
        return bool(chunk)


@contextmanager
def launched(*command):
    if not hasattr(os, "openpty"):
        raise Unavailable("this system has no pseudo-terminals")
    import termios

    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    looks = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "COLUMNS": "80", "LINES": "24"}
    with TemporaryDirectory() as saves:
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
        started = time.perf_counter()
        process = subprocess.Popen(command, cwd=ROOT, env=environment(saves) | looks, **streams)
        os.close(theirs)
        try:
            yield Terminal(ours, started)
        finally:
            process.kill()
            process.wait()
            os.close(ours)
