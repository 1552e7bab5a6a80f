"""What the teacher reads on stderr."""

import socket

import pytest

from playground.classroom.log import LINES_A_MINUTE, Log
from tests.playground.classroom.visits import server

SECRET = "0123456789abcdef" * 2


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with server(tmp_path_factory.mktemp("class")) as served:
        yield served


@pytest.mark.parametrize(
    ("path", "headers", "words"),
    [
        ("/{token}x/", "{host}", "hand out the whole link"),
        ("/class/{token}/", "{host}", "with its path, as --public-url"),
        ("/{token}/", "Host: {token}.example.org", "'***.example.org'. If it is this machine's"),
        (
            "/{token}/",
            "{host}\r\nOrigin: https://{secret}.example.org",
            "'https://***.example.org'",
        ),
        ("/{token}/socket", "{host}\r\nUpgrade: websocket", "no Origin header"),
        ("/{token}/saves.zip", "{host}", "allow cookies"),
        (
            "/{token}/socket",
            "{host}\r\nCookie: doubling-visitor={secret}",
            "Upgrade and Connection",
        ),
        ("/{token}/", "Cookie : doubling-visitor={secret} {token}", "not valid HTTP"),
    ],
)
def test_a_refusal_is_logged_with_its_remedy_and_no_secret(served, path, headers, words):
    earlier = served.log
    request = f"GET {path} HTTP/1.1\r\n{headers}\r\n\r\n"
    with socket.create_connection(("127.0.0.1", served.direct.port), timeout=60) as client:
        values = {"token": served.token, "secret": SECRET, "host": "Host: localhost"}
        client.sendall(request.format(**values).encode())
        assert client.recv(100).split()[1] in (b"400", b"403")
    [line] = served.log.removeprefix(earlier).splitlines()
    assert words in line
    assert served.token.lower() not in line.lower() and SECRET not in line


def test_a_visitors_text_is_harmless_and_short(capsys):
    Log("TOKEN").say("Refused '{}'.", "\x1b[2J\n\x9b\u202e\udc80{0}" + "z" * 9000)
    line = capsys.readouterr().err.removesuffix("\n")
    assert line.isprintable() and line.endswith("z…'.") and len(line) < 300


def test_a_flood_is_cut_short_and_hides_no_other_kind(capsys):
    now = 0
    log = Log("TOKEN", lambda: now)
    for number in range(1000):
        log.say("Host {}", number)
        log.say("Full")
    log.say("Origin")
    lines = capsys.readouterr().err
    assert [lines.count(word) for word in ("Host", "Full", "Origin", "left out")] == [
        LINES_A_MINUTE,
        1,
        1,
        1,
    ]
    now = 60
    log.say("Host {}", 0)
    assert "Host 0" in capsys.readouterr().err
