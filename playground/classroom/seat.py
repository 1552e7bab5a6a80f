"""One visitor's copy of the app: a process of its own behind a WebSocket."""

import asyncio
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from aiohttp import WSMsgType, web
from textual_serve.app_service import AppService
from textual_serve.download_manager import DownloadManager

# All else in the teacher's environment is none of a visitor's business.
INHERITED = ("PATH", "PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH", "SYSTEMROOT", "LANG", "TZ")
MOST_COLUMNS, MOST_ROWS = 400, 150
SECONDS_TO_QUIT = 5


class Seat(AppService):
    def __init__(self, socket: web.WebSocketResponse, folder: Path) -> None:
        async def close() -> None:
            await socket.close()

        super().__init__(
            "",
            write_bytes=socket.send_bytes,
            write_str=socket.send_str,
            close=close,
            download_manager=DownloadManager(),
        )
        self._socket, self._folder = socket, folder

    async def attend(self, width: object, height: object) -> None:
        """Run the app until the visitor leaves."""
        await self.start(*_size(width, height))
        try:
            async for message in self._socket:
                if message.type is WSMsgType.TEXT:
                    with suppress(ValueError, RecursionError):
                        await self._relay(message.json())
        finally:
            with suppress(TimeoutError, ConnectionError):
                await asyncio.wait_for(self.stop(), SECONDS_TO_QUIT)
            if self._process:
                # A frame for the closed socket ends `stop` early, while the app has yet to save.
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._process.wait(), SECONDS_TO_QUIT)
                with suppress(ProcessLookupError):
                    self._process.kill()
                await self._process.wait()

    async def run(self) -> None:
        await super().run()
        await self._socket.close()  # an app that crashed has not said goodbye

    async def _relay(self, message: Any) -> None:
        match message:
            case ["stdin", str(keys)]:
                await self.send_bytes(keys.encode())
            case ["resize", {"width": width, "height": height}]:
                await self.set_terminal_size(*_size(width, height))

    async def _open_app_process(
        self, width: int = 80, height: int = 24
    ) -> asyncio.subprocess.Process:
        """As in the base class, but with no shell and a bare environment."""
        environment = {name: os.environ[name] for name in INHERITED if name in os.environ} | {
            "TEXTUAL_DRIVER": "textual.drivers.web_driver:WebDriver",
            "TEXTUAL_COLOR_SYSTEM": "truecolor",
            "COLUMNS": str(width),
            "ROWS": str(height),
        }
        pipe = asyncio.subprocess.PIPE
        self._process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", "playground.ui.guest", str(self._folder)),
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            env=environment,
        )
        self._stdin = self._process.stdin
        return self._process


def _size(width: object, height: object) -> tuple[int, int]:
    try:
        return max(1, min(int(str(width)), MOST_COLUMNS)), max(1, min(int(str(height)), MOST_ROWS))
    except ValueError:
        return 80, 24
