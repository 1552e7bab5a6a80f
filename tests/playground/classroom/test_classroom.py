"""A real server on loopback, visited by a plain client and by Chromium."""

import asyncio
import io
import json
import re
import shutil
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager

import aiohttp
import pytest
from yarl import URL

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


@contextmanager
def server(folder, *options):
    command = [sys.executable, "-m", "playground", "serve", "--port=0", "--saves", folder, *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            link = URL(process.stdout.readline().strip())
            assert link.host == "127.0.0.1"  # the default, and the only place that these tests go
            yield link
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def link(tmp_path_factory):
    with server(tmp_path_factory.mktemp("class"), "--name", "class.test") as link:
        yield link


def visitor():
    return aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True))


async def sit_down(session, link):
    (await session.get(link)).raise_for_status()
    return await session.ws_connect(link / "socket", origin=str(link.origin()))


async def see(socket, text):
    shown = b""
    async with asyncio.timeout(60):
        while text.encode() not in re.sub(rb"\x1b\[[0-9;]*m", b"", shown):
            shown += await socket.receive_bytes()


async def saved_moves(session, link):
    archive = zipfile.ZipFile(io.BytesIO(await (await session.get(link / "saves.zip")).read()))
    return [
        json.loads(archive.read(name))["moves"] for name in archive.namelist() if "/" not in name
    ]


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/{token}/", {}, 200),
        ("/{token}/", {"Host": "localhost:1234"}, 200),
        ("/{token}/", {"Host": "class.test"}, 200),
        ("/{token}/static/js/textual.js", {}, 200),
        ("/", {}, 403),
        ("/wrong/", {}, 403),
        ("/wrong/static/js/textual.js", {}, 403),
        ("/{token}/", {"Host": "elsewhere.test"}, 403),
        ("/{token}/", {"Origin": "http://elsewhere.test"}, 403),
        ("/{token}/", {"Origin": "null"}, 403),
        ("/{token}/saves.zip", {}, 403),
        ("/{token}/saves.zip", {"Cookie": "doubling-visitor=../.."}, 403),
    ],
)
def test_the_gate(link, path, headers, status):
    async def knock():
        async with visitor() as session:
            url = link.with_path(path.format(token=link.parts[1]))
            return (await session.get(url, headers=headers)).status

    assert asyncio.run(knock()) == status


@pytest.mark.parametrize("origin", [None, "http://elsewhere.test", "http://127.0.0.1:1"])
def test_a_socket_opens_only_from_the_classrooms_own_page(link, origin):
    async def connect():
        async with visitor() as session:
            await session.get(link)
            await session.ws_connect(link / "socket", origin=origin)

    with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
        asyncio.run(connect())


def test_visitors_are_capped_and_keep_their_saves_apart(tmp_path):
    async def lesson(link):
        async with visitor() as first, visitor() as second:
            await second.get(link)
            socket = await sit_down(first, link)
            assert (await second.get(link)).status == 503
            with pytest.raises(aiohttp.WSServerHandshakeError, match="503"):
                await second.ws_connect(link / "socket", origin=str(link.origin()))
            await socket.send_str("not JSON")
            for prompt, keys in (("cowpath", "\r"), ("Threshold", "9\r")):
                await see(socket, prompt)
                await socket.send_json(["stdin", keys])
            await see(socket, "3.444")
            await socket.close()
            async with asyncio.timeout(60):
                while not (await second.get(link)).ok:  # until the first one's app has ended
                    await asyncio.sleep(0.1)
            assert await saved_moves(first, link) == [[[9]]]
            assert await saved_moves(second, link) == []

    with server(tmp_path, "--visitors=1") as link:
        asyncio.run(lesson(link))


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
def test_a_move_in_a_browser_that_loads_nothing_from_elsewhere(link):
    from playwright.sync_api import sync_playwright

    frames, requests = [], []

    def wait_for(text):
        deadline = time.monotonic() + 60
        while not any(text.encode() in frame for frame in frames):
            assert time.monotonic() < deadline, f"{text} never appeared"
            page.wait_for_timeout(50)

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--disable-quic"]
        ).new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("websocket", lambda socket: socket.on("framereceived", lambda f: frames.append(f)))
        page.goto(str(link))
        wait_for("cowpath")
        page.keyboard.press("Enter")
        wait_for("Threshold")
        page.keyboard.type("33\n")
        wait_for("3.848")
        wait_for("A new record")  # the game is on the disk by then
        with page.expect_download() as download:
            page.click("text=Download my saves")
        archive = zipfile.ZipFile(download.value.path())
        assert json.loads(archive.read(archive.namelist()[0]))["moves"] == [[33]]
    assert {URL(url).origin() for url in requests} == {link.origin()}


def test_without_the_extra_it_says_how_to_install_it(doubling, monkeypatch):
    monkeypatch.setattr("playground.common.extras.find_spec", lambda module: None)
    outcome = doubling("serve")
    assert outcome.status == 2
    assert 'pip install ".[web]"' in outcome.err
