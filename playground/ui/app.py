"""The application: it keeps the user's library, and the stack of screens."""

import os
from collections.abc import Iterable
from typing import Any

from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.events import AppBlur
from textual.screen import Screen

from playground.storage.library import Library
from playground.ui.navigation import screen_for
from playground.ui.routes import Route
from playground.ui.screens.home import HomeScreen
from playground.ui.screens.page import Page


class DoublingApp(App[None]):
    """A `guest` is a visitor through the browser, who may name no file of this machine."""

    TITLE = "doubling"
    BINDINGS = [Binding("ctrl+c", "quit", "quit", show=False)]

    def __init__(self, library: Library, first: Route | None = None, guest: bool = False) -> None:
        super().__init__()
        self.library = library
        self.guest = guest
        self._first = first
        # Terminals that set COLORFGBG end it with their background, where 7 and 15 are light.
        if os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15"):
            self.theme = "textual-light"

    def get_default_screen(self) -> HomeScreen:
        return HomeScreen()

    def on_mount(self) -> None:
        if self._first:
            self.open(self._first)

    def open(self, route: Route, instead: bool = False) -> None:
        (self.switch_screen if instead else self.push_screen)(screen_for(route))

    def on_app_blur(self, event: AppBlur) -> None:
        event.prevent_default()  # a browser starts the app blurred, and the first key would be lost

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if isinstance(screen, Page):
            yield from screen.commands()
        yield SystemCommand("Light or dark", "Switch the colours", self.action_toggle_dark)
        yield SystemCommand("Quit", "Your games are saved already", self.action_quit)
