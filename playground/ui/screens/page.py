"""What every full screen has: help and a palette made from its keys, and a way back."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar, cast

from textual.app import SystemCommand
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import Footer

from playground.storage.library import Library
from playground.ui.screens.dialogs import Notice
from playground.ui.widgets.status import Status

if TYPE_CHECKING:
    from playground.ui.app import DoublingApp

Result = TypeVar("Result")


class Page(Screen[Result]):
    """A binding's tooltip is its line in help and in the command palette."""

    DEFAULT_CSS = (
        "Page Footer { padding-left: 1; } Page Footer.-compact FooterKey { margin-right: 2; }"
    )
    BINDINGS = [
        Binding("f1", "help", "help", tooltip="Show help"),
        Binding("escape", "back", "back", tooltip="Cancel what is being worked out, or go back"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self.status = Status()

    @property
    def library(self) -> Library:
        return cast("DoublingApp", self.app).library

    @property
    def guest(self) -> bool:
        return cast("DoublingApp", self.app).guest

    def footer(self) -> Footer:
        return Footer(compact=True, show_command_palette=False)

    def help_text(self) -> str:
        return ""

    def commands(self) -> Iterator[SystemCommand]:
        for key, binding in self._described_keys():
            yield SystemCommand(binding.tooltip, key, partial(self.run_action, binding.action))

    def action_help(self) -> None:
        keys = [f"{key:>9}  {binding.tooltip}" for key, binding in self._described_keys()]
        keys += [f"{'^p':>9}  Search all commands; light or dark", f"{'^q':>9}  Quit"]
        self.app.push_screen(Notice("Help", "\n".join([self.help_text(), "", *keys]).lstrip("\n")))

    def action_back(self) -> None:
        if self.status.busy:
            self.status.cancel_all()
            self.cancelled()
        else:
            self.dismiss()

    def cancelled(self) -> None:
        self.status.say("Cancelled. Esc again goes back.")

    def open(self, page: "Page[Any]") -> None:
        self.app.push_screen(page)

    def _described_keys(self) -> Iterator[tuple[str, Binding]]:
        for kind in type(self).__mro__:
            for binding in vars(kind).get("BINDINGS", ()) if issubclass(kind, Page) else ():
                if binding.tooltip and self.check_action(binding.action.partition("(")[0], ()):
                    first = binding.with_key(binding.key.split(",")[0], binding.key_display)
                    yield self.app.get_key_display(first), binding
