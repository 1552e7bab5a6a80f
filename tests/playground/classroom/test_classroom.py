"""A real server on loopback, visited by a plain client."""

import asyncio
import hashlib
import json
import os
import signal
import sys
import sysconfig
from pathlib import Path

import aiohttp
import psutil
import pytest

from playground.classroom.endings import SAVED, UNSAVED, Ending
from playground.classroom.process import AppProcess
from tests.playground.classroom.visits import (
    last_words,
    play_nine,
    saved_moves,
    see,
    server,
    sit_down,
    visitor,
    with_apps_that_run,
)

QUIT = ["stdin", "\x11"]


@pytest.fixture(scope="module")
def link(tmp_path_factory):
    with server(tmp_path_factory.mktemp("class"), "--name", "class.test") as served:
        yield served.link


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


async def test_visitors_are_capped_and_keep_their_saves_apart(tmp_path):
    with server(tmp_path, "--visitors=1") as served:
        link = served.link
        async with visitor() as first, visitor() as second:
            await second.get(link)
            socket = await sit_down(first, link)
            assert (await second.get(link)).status == 503
            with pytest.raises(aiohttp.WSServerHandshakeError, match="503"):
                await second.ws_connect(link / "socket", origin=str(link.origin()))
            assert "raise --visitors" in served.log
            await socket.send_str("not JSON")
            await play_nine(socket)
            await socket.close()
            async with asyncio.timeout(60):
                while not (await second.get(link)).ok:  # until the first one's seat is given up
                    await asyncio.sleep(0.1)
            assert await saved_moves(first, link) == [[[9]]]
            assert await saved_moves(second, link) == []


async def test_a_reload_in_a_full_room_keeps_its_seat_and_runs_one_app(tmp_path):
    with server(tmp_path, "--visitors=1") as served:
        async with visitor() as session:
            old = await sit_down(session, served.link)
            await play_nine(old)
            [old_app] = served.apps
            new = await sit_down(session, served.link)
            assert not old_app.is_running()
            assert await last_words(old) == f"{Ending.REPLACED.value} {SAVED}"
            await see(new, "cowpath")
            assert len(served.apps) == 1


async def test_a_cookie_opens_the_folder_that_it_always_has(tmp_path):
    secret = "0123456789abcdef" * 2
    folder = tmp_path / "classroom" / hashlib.sha256(secret.encode()).hexdigest()[:20]
    folder.mkdir(parents=True)
    (folder / "old.json").write_text('{"moves": [[7]]}')
    # The second is that of another classroom, at a shorter path of the same host.
    cookies = f'odd={{"a b}}; doubling-visitor={secret}; doubling-visitor={"f" * 32}'
    with server(tmp_path, "--public-url=https://example.org/class") as served:
        async with aiohttp.ClientSession(headers={"Cookie": cookies}) as session:
            assert (await session.get(served.direct)).cookies["doubling-visitor"].value == secret
            assert await saved_moves(session, served.direct) == [[[7]]]


async def test_a_stopped_server_has_the_apps_save_and_says_so(tmp_path):
    with server(tmp_path) as served:
        async with visitor() as session:
            socket = await sit_down(session, served.link)
            await play_nine(socket)
            os.killpg(served.process.pid, signal.SIGINT)
            assert await last_words(socket) == f"{Ending.STOPPED.value} {SAVED}"
        assert served.process.wait(60) == 0
        assert len(list(tmp_path.glob("classroom/*/bidding-*.json"))) == 1


async def test_a_failed_save_is_not_called_saved_even_if_the_disk_recovers(tmp_path):
    (tmp_path / "classroom").touch()
    with server(tmp_path) as served:
        async with visitor() as session:
            socket = await sit_down(session, served.link)
            await play_nine(socket, until="Not saved")
            (tmp_path / "classroom").unlink()
            await socket.send_json(QUIT)
            assert await last_words(socket) == f"{Ending.CLOSED.value} {UNSAVED}"
        assert "was not saved: cannot write" in served.log


async def test_an_app_that_dies_is_not_called_saved(tmp_path):
    with server(tmp_path) as served:
        async with visitor() as session:
            socket = await sit_down(session, served.link)
            await see(socket, "cowpath")
            served.apps[0].kill()
            assert await last_words(socket) == Ending.CRASHED.value
        assert "stopped on an error: exit status -9" in served.log


def test_every_ending_fits_a_closing_frame():
    orderly = (Ending.CLOSED, Ending.REPLACED, Ending.STOPPED)
    texts = [f"{ending.value} {saves}" for ending in orderly for saves in (SAVED, UNSAVED)]
    assert max(len(text.encode()) for text in texts + [each.value for each in Ending]) <= 123


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


SAVING_ONLY_AT_EXIT = """
from playground.ui.screens.play import PlayScreen
PlayScreen._save_soon = lambda screen: setattr(screen, "_unsaved", True)
"""
A_THREAD_THAT_GOES_ON = "import threading; threading.Timer(600, print).start()"


@pytest.mark.parametrize(
    ("kill", "how", "habit"),
    [
        (os.kill, "SIGKILL", ""),
        (os.kill, "SIGKILL", A_THREAD_THAT_GOES_ON),
        (os.killpg, "SIGKILL", ""),
        (os.killpg, "SIGHUP", ""),
    ],
)
async def test_apps_save_and_end_when_the_server_is_killed(tmp_path, kill, how, habit):
    with server(tmp_path, env=with_apps_that_run(SAVING_ONLY_AT_EXIT + habit, tmp_path)) as served:
        async with visitor() as session:
            await play_nine(await sit_down(session, served.link))
            assert await saved_moves(session, served.link) == []
            [app] = served.apps
            kill(served.process.pid, signal.Signals[how])
            try:
                async with asyncio.timeout(60):
                    while not is_gone(app):
                        await asyncio.sleep(0.1)
            finally:
                if not is_gone(app):
                    app.kill()
    [save] = tmp_path.glob("classroom/*/*.json")
    assert json.loads(save.read_text(encoding="utf-8"))["moves"] == [[9]]


async def test_an_app_whose_server_is_gone_before_its_first_frame_exits_cleanly(tmp_path):
    unread, output = os.pipe()
    os.close(unread)
    command = [sys.executable, "-m", "playground.ui.guest", tmp_path]
    pipe = asyncio.subprocess.PIPE
    process = await asyncio.create_subprocess_exec(*command, stdin=pipe, stdout=output)
    os.close(output)
    process.stdin.close()
    try:
        assert await asyncio.wait_for(process.wait(), 60) == 0
    finally:
        if process.returncode is None:
            process.kill()


async def test_an_app_sees_none_of_the_teachers_environment(tmp_path, monkeypatch):
    monkeypatch.setenv("TEACHERS_OWN", "1")
    earlier = set(psutil.Process().children())
    app = await AppProcess.start(tmp_path, 80, 24)
    await anext(app.frames())
    [process] = set(psutil.Process().children()) - earlier
    assert not {"TEACHERS_OWN", "HOME"} & set(process.environ())
    assert await app.stop() == (0, "")


async def test_an_install_in_the_users_own_site_starts_visitors(tmp_path):
    scheme = sysconfig.get_preferred_scheme("user")
    site = Path(sysconfig.get_path("purelib", scheme, {"userbase": str(tmp_path / "user")}))
    site.mkdir(parents=True)
    (site / "all.pth").write_text("\n".join([str(Path(__file__).parents[3]), *sys.path]))
    env = {"PYTHONUSERBASE": str(tmp_path / "user")}
    env |= {name: os.environ[name] for name in ["LD_LIBRARY_PATH"] if name in os.environ}
    with server(tmp_path, python=sys._base_executable, env=env) as served:
        async with visitor() as session:
            socket = await sit_down(session, served.link)
            await play_nine(socket)
            await socket.send_json(QUIT)
            assert await last_words(socket) == f"{Ending.CLOSED.value} {SAVED}"


def test_without_the_extra_it_says_how_to_install_it(doubling, monkeypatch):
    monkeypatch.setattr("playground.common.extras.find_spec", lambda module: None)
    outcome = doubling("serve")
    assert outcome.status == 2
    assert 'pip install ".[web]"' in outcome.err
