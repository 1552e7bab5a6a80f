"""An app in a pseudo-terminal of 80 by 24: keys go in, and the clock stops at what comes out."""

import os
import re
import select
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.bench.lines import Figure
from tests.bench.measure import ROOT, Unavailable, environment

PATIENCE = 60
ENTER, UNDO, CLEAR = "\r", "\x1a", "\x0c"

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def bare_app(name):
    return sys.executable, str(ROOT / "tests" / "bench" / "apps" / f"{name}.py")


class Terminal:
    def __init__(self, descriptor, started, process, saves):
        self._descriptor, self._since, self._written = descriptor, started, b""
        self.process, self.saves = process, Path(saves)

    @property
    def written(self):
        """Since the last key."""
        return self._written.decode(errors="replace")

    @property
    def echoes(self):
        import termios

        return bool(termios.tcgetattr(self._descriptor)[3] & termios.ECHO)

    def press(self, keys):
        self._since, self._written = time.perf_counter(), b""
        data = keys.encode(errors="surrogateescape")
        while data:
            data = data[os.write(self._descriptor, data) :]

    def paste(self, text):
        self.press(f"\x1b[200~{text}\x1b[201~")

    def until(self, *patterns):
        """The time from the last key, or the launch, until all of these have been written."""
        while True:
            seconds = time.perf_counter() - self._since
            text = _COLOUR.sub("", self.written)
            if all(re.search(pattern, text) for pattern in patterns):
                return Figure(seconds)
            if seconds > PATIENCE or not self._read(PATIENCE):
                raise AssertionError(f"the app never showed {patterns}, but {text[-3000:]!r}")

    def settle(self, quiet=0.05):
        """Wait until nothing has been written for so many seconds."""
        while self._read(quiet):
            pass

    def finish(self):
        """Read on until the app has ended, and give its exit status."""
        deadline = time.monotonic() + PATIENCE
        while self.process.poll() is None:
            self._read(0.02)
            assert time.monotonic() < deadline, f"the app never ended: {self.written[-3000:]!r}"
        self.settle(0)
        return self.process.returncode

    def hang_up(self):
        """Close our end, as a lost connection does."""
        with open(os.devnull) as nothing:  # noqa: PTH123
            os.dup2(nothing.fileno(), self._descriptor)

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
def launched(*command, **variables):
    if not hasattr(os, "openpty"):
        raise Unavailable("this system has no pseudo-terminals")
    import termios

    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    looks = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "COLUMNS": "80", "LINES": "24"}
    with TemporaryDirectory() as saves:
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
        started = time.perf_counter()
        env = environment(saves) | looks | variables
        process = subprocess.Popen(command, cwd=ROOT, env=env, **streams)
        os.close(theirs)
        try:
            yield Terminal(ours, started, process, saves)
        finally:
            process.kill()
            process.wait()
            os.close(ours)
