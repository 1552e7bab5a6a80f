"""Running the app so that a signal ends it as ^q does: games saved, and the terminal restored."""

import asyncio
import io
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playground.ui.app import DoublingApp
from playground.ui.keys.internals import read_any_bytes


class _Hangable(io.FileIO):
    """A failed write would end Textual's writer, and the app would wait for it for ever."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError:
            return len(data)


def run_in_terminal(app: DoublingApp) -> None:
    if sys.platform == "win32":
        app.run()
        return

    async def run() -> None:
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
            if signal.getsignal(number) != signal.SIG_IGN:
                asyncio.get_running_loop().add_signal_handler(number, app.leave, 128 + number)
        await app.run_async()

    read_any_bytes()
    with _surviving_a_hangup():
        asyncio.run(run())


@contextmanager
def _surviving_a_hangup() -> Iterator[None]:
    """Textual draws on `sys.__stderr__`."""
    real = sys.__stderr__
    assert real is not None
    raw = _Hangable(real.fileno(), "w", closefd=False)
    with io.TextIOWrapper(io.BufferedWriter(raw), real.encoding, real.errors) as screen:
        sys.__stderr__ = screen  # type: ignore[misc]
        try:
            yield
        finally:
            sys.__stderr__ = real  # type: ignore[misc]
