"""Who may come in, and whose saves are whose."""

import hashlib
import hmac
import ipaddress
import re
import secrets
from dataclasses import dataclass, field
from pathlib import Path

from aiohttp import web

COOKIE = "doubling-visitor"


@dataclass(frozen=True)
class Gate:
    """`names` are the host names that this server answers to, beside its addresses."""

    folder: Path
    names: frozenset[str]
    loopback_only: bool
    token: str = field(default_factory=lambda: secrets.token_urlsafe(16))

    def check(self, request: web.Request) -> None:
        host = request.headers.get("Host", "").lower()
        if not self._answers_to(host):
            raise web.HTTPForbidden(text="This server does not answer to that host name.")
        # A browser names the page that a socket is opened from; other requests may leave it out.
        origin = request.headers.get("Origin")
        from_here = origin is not None and origin.lower() in (f"http://{host}", f"https://{host}")
        if not from_here and (origin is not None or "Upgrade" in request.headers):
            raise web.HTTPForbidden(text="Requests from other sites are refused.")
        offered = request.raw_path.removeprefix("/").partition("/")[0]
        if not hmac.compare_digest(offered.encode(errors="replace"), self.token.encode()):
            raise web.HTTPForbidden(text="Open the whole link that your teacher gave you.")

    def visitor(self, request: web.Request) -> str | None:
        """The secret in this browser's cookie, which outlives the token."""
        secret = request.cookies.get(COOKIE, "")
        return secret if re.fullmatch("[0-9a-f]{32}", secret) else None

    def folder_of(self, request: web.Request) -> Path:
        if (secret := self.visitor(request)) is None:
            raise web.HTTPForbidden(text="Open the link first, with cookies allowed.")
        return self.folder / hashlib.sha256(secret.encode()).hexdigest()[:20]

    def _answers_to(self, host: str) -> bool:
        """Another site can point its own name at this machine, but cannot pose as an address."""
        name = re.sub(r":\d+$", "", host).strip("[]")
        try:
            return ipaddress.ip_address(name).is_loopback or not self.loopback_only
        except ValueError:
            return name in self.names
