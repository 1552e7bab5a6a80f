"""The classroom's routes. All of them lie under the token: /TOKEN/…"""

import asyncio
import html
import io
import secrets
import socket
import zipfile
from importlib.resources import files
from pathlib import Path
from string import Template

from aiohttp import web
from aiohttp.typedefs import Handler

from playground.classroom.gate import COOKIE, Gate
from playground.classroom.seat import Seat
from playground.common.text import plain
from strategies.errors import BadInput

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        "frame-ancestors 'none'"
    ),
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}
A_YEAR = 365 * 24 * 3600


class Classroom:
    def __init__(self, gate: Gate, most_visitors: int) -> None:
        self.gate = gate
        self.most_visitors = most_visitors
        self.sockets: set[web.WebSocketResponse] = set()

    def application(self) -> web.Application:
        @web.middleware
        async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
            self.gate.check(request)
            return await handler(request)

        root = f"/{self.gate.token}"
        application = web.Application(middlewares=[guard])
        application.add_routes(
            [
                web.get(root, self._page),
                web.get(f"{root}/", self._page),
                web.get(f"{root}/page.js", self._script),
                web.get(f"{root}/socket", self._socket),
                web.get(f"{root}/saves.zip", self._saves),
                web.static(f"{root}/static", str(files("textual_serve") / "static")),
            ]
        )
        application.on_shutdown.append(self._dismiss)
        return application

    async def _page(self, request: web.Request) -> web.Response:
        self._check_room()
        page = Template(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
        text = page.substitute(root=html.escape(f"/{self.gate.token}"))
        response = web.Response(text=text, content_type="text/html", headers=HEADERS)
        secret = self.gate.visitor(request) or secrets.token_hex(16)
        response.set_cookie(COOKIE, secret, max_age=A_YEAR, httponly=True, samesite="Lax")
        return response

    async def _script(self, _: web.Request) -> web.FileResponse:
        return web.FileResponse(Path(__file__).with_name("page.js"))

    async def _socket(self, request: web.Request) -> web.WebSocketResponse:
        folder = self.gate.folder_of(request)
        self._check_room()
        self.sockets.add(socket := web.WebSocketResponse(heartbeat=15, max_msg_size=1 << 16))
        try:
            await socket.prepare(request)
            await Seat(socket, folder).attend(
                request.query.get("width"), request.query.get("height")
            )
        finally:
            self.sockets.discard(socket)
        return socket

    async def _saves(self, request: web.Request) -> web.Response:
        archive = await asyncio.to_thread(_zipped, self.gate.folder_of(request))
        headers = {
            "Content-Disposition": "attachment; filename=saves.zip",
            "Cache-Control": "no-store",
        }
        return web.Response(body=archive, content_type="application/zip", headers=headers)

    async def _dismiss(self, _: web.Application) -> None:
        await asyncio.gather(*(socket.close() for socket in self.sockets.copy()))

    def _check_room(self) -> None:
        if len(self.sockets) >= self.most_visitors:
            raise web.HTTPServiceUnavailable(text="The classroom is full. Try again in a moment.")


def serve(host: str, port: int, most_visitors: int, folder: Path, names: list[str]) -> None:
    """Print the link, and serve until interrupted."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except (OSError, OverflowError, UnicodeError) as error:
        raise BadInput(f"cannot listen on {plain(host)} port {port}: {error}") from None
    address, port = listener.getsockname()[:2]
    everywhere = address in ("0.0.0.0", "::")
    names = (
        [*names, socket.gethostname(), "localhost"] if everywhere else [host, *names, "localhost"]
    )
    loopback_only = address == "::1" or address.startswith("127.")
    gate = Gate(folder.absolute(), frozenset(name.lower() for name in names), loopback_only)
    name = f"[{names[0]}]" if ":" in names[0] else names[0]
    print(f"http://{plain(name)}:{port}/{gate.token}/", flush=True)
    application = Classroom(gate, most_visitors).application()
    web.run_app(application, sock=listener, print=None, access_log=None)


def _zipped(folder: Path) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(folder.rglob("*.json")):
            archive.write(path, path.relative_to(folder))
    return buffer.getvalue()
