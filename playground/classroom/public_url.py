"""The address at which a proxy shows the classroom."""

import ipaddress
import re
from dataclasses import dataclass
from urllib.parse import urlsplit

from playground.common.text import plain
from strategies.errors import BadInput

USUAL_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True)
class PublicUrl:
    """`origin` is spelled as a browser sends it. `prefix` is empty, or like `/a/b`."""

    origin: str
    name: str
    prefix: str

    @property
    def secure(self) -> bool:
        return self.origin.startswith("https:")


def parse_public_url(text: str) -> PublicUrl:
    """
    >>> parse_public_url("HTTPS://Example.org:443/class/")
    PublicUrl(origin='https://example.org', name='example.org', prefix='/class')
    """
    try:
        return _parse(text)
    except BadInput as error:
        raise BadInput(
            f"--public-url '{plain(text, 80)}' {error}. An example: https://example.org/class"
        ) from None


def _parse(text: str) -> PublicUrl:
    if not re.fullmatch("[!-~]*", text):
        raise BadInput("must be ASCII, with no spaces (a host name may be in its xn-- form)")
    if not re.match("https?://", text, re.IGNORECASE):
        raise BadInput("must begin with https:// or http://")
    if re.search("[@?#]", text):
        raise BadInput("must have no user name, query or fragment")
    try:
        url = urlsplit(text)
        name = _host_name(url.hostname or "")
    except ValueError:
        raise BadInput("has no valid host name") from None
    try:
        port = url.port
    except ValueError:
        port = 0
    if port == 0:
        raise BadInput("needs a port from 1 to 65535")
    # Browsers and proxies rewrite other paths, each in its own way.
    prefix = url.path.rstrip("/")
    if not re.fullmatch(r"(/(?!\.\.?(/|$))[\w.~-]+)*", prefix):
        raise BadInput("needs a path of letters, digits and - _ . ~ with no empty, . or .. part")
    host = f"[{name}]" if ":" in name else name
    suffix = "" if port in (None, USUAL_PORTS[url.scheme]) else f":{port}"
    return PublicUrl(f"{url.scheme}://{host}{suffix}", name, prefix)


def _host_name(name: str) -> str:
    # To a browser, a name that ends in a number is an address.
    if ":" in name or re.search(r"(^|\.)\d+\.?$", name):
        address = ipaddress.ip_address(name)
        if not address.is_unspecified and "%" not in name:
            return address.compressed
    elif re.fullmatch(r"[\w-]+(\.[\w-]+)*\.?", name):
        return name
    raise ValueError(name)
