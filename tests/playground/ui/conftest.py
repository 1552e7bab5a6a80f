import asyncio
from contextlib import asynccontextmanager

import pytest
from textual._xterm_parser import XTermParser

from playground.storage.library import Library
from playground.ui.app import DoublingApp


class Player:
    """Presses real keys, and waits for the work that they start."""

    def __init__(self, pilot):
        self.pilot = pilot

    @property
    def screen(self):
        return self.pilot.app.screen

    @property
    def score(self):
        return self.screen.query_one("GameView").scene.score

    @property
    def moves(self):
        return list(self.screen.query_one("GameView").scene.moves)

    @property
    def text(self):
        return "\n".join(strip.text for strip in self.screen._compositor.render_strips())

    @property
    def busy(self):
        threads = getattr(self.screen, "threads", None)
        return not self.pilot.app.input_queue.empty or (threads and threads.busy)

    async def settle(self):
        await self.pilot.pause()
        while self.pilot.app.is_running and self.busy:
            await self.pilot.pause(0.01)
        await self.pilot.pause(0)
        for _ in range(200):
            if not self.screen._callbacks:  # those that wait for the next frame
                break
            await self.pilot.pause(0.01)

    async def until(self, condition):
        for _ in range(1500):
            if condition():
                return await self.settle()
            await self.pilot.pause(0.02)
        pytest.fail(f"it never happened:\n{self.text}")

    async def press(self, *keys):
        for key in keys:
            await self.pilot.press(key)
            await self.settle()

    def send(self, data):
        """Bytes as from a terminal, all in one read."""
        parser = XTermParser()
        for event in [*parser.feed(data), *parser.feed("")] if data else []:
            self.pilot.app.post_message(event.set_sender(self.pilot.app))

    async def burst(self, data):
        self.send(data)
        await self.settle()

    async def enter(self, text):
        """Type a line; all but its last character in one go, since a key press takes a while."""
        self.screen.query_one("Prompt").fill(
            self.screen.query_one("Prompt").field.value + text[:-1]
        )
        await self.press(text[-1], "enter")


@pytest.fixture
def launch(saves_folder):
    @asynccontextmanager
    async def run(first=None, size=(80, 24), guest=False, animations="none"):
        app = DoublingApp(Library(saves_folder), first, guest)
        app.animation_level = animations
        async with asyncio.timeout(300), app.run_test(size=size) as pilot:
            player = Player(pilot)
            await player.settle()
            yield player

    return run
