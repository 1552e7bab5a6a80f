"""The teacher's log on stderr. Anyone who can reach the port can cause a line in it."""

import logging
import re
import sys
import time
from collections.abc import Callable
from contextlib import suppress

from aiohttp.http import HttpProcessingError

from playground.common.text import plain

LINES_A_MINUTE = 5  # of each kind, so that one kind cannot hide another
LONGEST_DETAIL = 200


class Log:
    def __init__(self, token: str, clock: Callable[[], float] = time.monotonic) -> None:
        self._secrets = re.compile(f"{re.escape(token)}|[0-9a-f]{{32,}}", re.IGNORECASE)
        self._clock = clock
        self._recent: dict[str, dict[str, float]] = {}

    def say(self, template: str, *details: object) -> None:
        """The template is ours, and the details may be a visitor's."""
        shown = (plain(self._secrets.sub("***", str(each)), LONGEST_DETAIL) for each in details)
        line, now = template.format(*shown), self._clock()
        earlier = self._recent.get(template, {})
        recent = self._recent[template] = {old: at for old, at in earlier.items() if now - at < 60}
        if line in recent or len(recent) >= LINES_A_MINUTE:
            return
        recent[line] = now
        if len(recent) == LINES_A_MINUTE:
            line += " (More of this kind are left out for up to a minute.)"
        with suppress(OSError):  # the class goes on without its log
            print(time.strftime("%H:%M:%S"), line, file=sys.stderr, flush=True)

    def take_over_aiohttp(self) -> None:
        """Its own log has a traceback for each bad request, which quotes the token and cookie."""
        logger = logging.getLogger("aiohttp")
        logger.handlers, logger.propagate = [_Faults(self)], False
        logger.setLevel(logging.DEBUG)  # the level of TLS sent to a plain port


class _Faults(logging.Handler):
    def __init__(self, log: Log) -> None:
        super().__init__()
        self._log = log

    def emit(self, record: logging.LogRecord) -> None:
        error = record.exc_info[1] if record.exc_info else None
        if isinstance(error, HttpProcessingError):
            self._log.say(
                "Refused a request that is not valid HTTP, or is too long. "
                "This port takes http://, and TLS is a proxy's job."
            )
        elif error and record.levelno >= logging.ERROR and not isinstance(error, ConnectionError):
            self._log.say("A request failed: {}: {}", type(error).__name__, error)
