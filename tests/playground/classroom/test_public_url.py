"""`--public-url`: how it is read, and the guards behind it. Requests go straight to the server."""

import aiohttp
import pytest
from yarl import URL

from playground.classroom.public_url import PublicUrl, parse_public_url
from tests.playground.classroom.visits import server, visitor

ORIGIN = "https://example.org:8443"
COOKIE = {"Cookie": f"doubling-visitor={'ab' * 16}"}
FORWARDED = {
    "X-Forwarded-Host": "other.example.org",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Prefix": "/other",
    "Forwarded": "host=other.example.org;proto=https",
}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with server(tmp_path_factory.mktemp("class"), f"--public-url={ORIGIN}/a/b/") as served:
        yield served


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("https://example.org", ("https://example.org", "example.org", "")),
        ("https://example.org/", ("https://example.org", "example.org", "")),
        ("http://Example.org:80/~Me/a.b", ("http://example.org", "example.org", "/~Me/a.b")),
        ("http://example.org:443/a/", ("http://example.org:443", "example.org", "/a")),
        ("https://[0:0::1]:8443", ("https://[::1]:8443", "::1", "")),
    ],
)
def test_it_is_spelled_as_a_browser_spells_it(text, parts):
    assert parse_public_url(text) == PublicUrl(*parts)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "must begin with"),
        ("example.org/class", "must begin with"),
        ("wss://example.org", "must begin with"),
        ("https://", "host name"),
        ("https://[::1", "host name"),
        ("https://0.0.0.0", "host name"),
        ("https://127.1", "host name"),
        ("https://*.example.org", "host name"),
        ("https://example.org:0", "port"),
        ("https://example.org:70000", "port"),
        ("https://example.org:x", "port"),
        ("https://me@example.org", "user name"),
        ("https://example.org/?a", "query"),
        ("https://example.org/#", "fragment"),
        ("https://example.org/a b", "no spaces"),
        ("https://é.example.org/\x1b", "ASCII"),
        *(
            (f"https://example.org/{path}", "path")
            for path in ("a//b", "a/..", "{a}", "a;b", "%41")
        ),
    ],
)
def test_a_bad_one_is_refused_with_its_cause(doubling, text, cause):
    outcome = doubling("serve", "--port=-1", "--public-url", text)
    assert outcome.status == 2
    assert outcome.err.startswith("doubling: --public-url") and cause in outcome.err


async def test_the_link_and_the_cookie_follow_it(served):
    assert str(served.link) == f"{ORIGIN}/a/b/{served.token}/"
    async with visitor() as session:
        cookie = (await session.get(served.direct, headers=FORWARDED)).cookies["doubling-visitor"]
    assert (cookie["path"], cookie["secure"], cookie["httponly"]) == ("/a/b/", True, True)


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/{token}/", {}, 200),
        ("//{token}/static/js/textual.js", {}, 200),
        ("/a/b/{token}?x=1", {"Host": "example.org"}, 200),
        ("/a/b/{token}/page.js", {"Host": "example.org:8443"}, 200),
        ("/a/b/", {}, 403),
        ("/a/b/wrong/static/js/textual.js", {}, 403),
        ("/a/b/wrong/{token}/", {}, 403),
        ("/a/b/?/{token}/", {}, 403),
        ("/other/{token}/", FORWARDED, 403),
        ("/{token}/", {"Host": "other.example.org"}, 403),
        ("/{token}/", {"Host": "other.example.org", "X-Forwarded-Host": "example.org"}, 403),
        ("/a/b/{token}/saves.zip", {}, 403),
    ],
)
async def test_the_gate(served, path, headers, status):
    url = URL(f"{served.direct.origin()}{path.format(token=served.token)}", encoded=True)
    async with visitor() as session:
        assert (await session.get(url, headers=headers)).status == status


@pytest.mark.parametrize("host", ["example.org", "example.org:8443", "127.0.0.1"])
async def test_a_socket_opens_only_from_the_public_origin(served, host):
    url, headers = served.direct / "socket", {"Host": host, **FORWARDED}
    others = ["https://example.org", "http://example.org:8443", "https://other.example.org"]
    async with visitor() as session:
        for origin in (None, "null", f"http://{host}", *others):
            with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
                await session.ws_connect(url, origin=origin, headers=headers | COOKIE)
        with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
            await session.ws_connect(url, origin=ORIGIN, headers=headers)
        async with session.ws_connect(url, origin=ORIGIN, headers=headers | COOKIE) as socket:
            assert await socket.receive_bytes(timeout=60)
