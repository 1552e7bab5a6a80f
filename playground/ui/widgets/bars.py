"""The rows that frame a screen: its title, and the line to type on."""

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, Static

from playground.common.text import plain
from playground.ui.widgets.picture import styles_beside


class TitleBar(Horizontal):
    DEFAULT_CSS = styles_beside(__file__)

    def __init__(self, left: str = "", right: str = "") -> None:
        super().__init__()
        self._left = Static(plain(left), markup=False, id="left")
        self._right = Static(plain(right), markup=False, id="right")

    def compose(self) -> ComposeResult:
        yield self._left
        yield self._right

    def show(self, left: str, right: str = "") -> None:
        self._left.update(plain(left), layout=False)
        self._right.update(plain(right), layout=max(len(right), 10) != self._right.size.width)


class Entry(Horizontal):
    DEFAULT_CSS = styles_beside(__file__)

    def __init__(self, name: str = "", placeholder: str = "") -> None:
        super().__init__()
        self._name_label = Static(f"{name} ▸", markup=False)
        self.field = Input(placeholder=placeholder, compact=True, select_on_focus=False)
        self.field.cursor_blink = False

    def compose(self) -> ComposeResult:
        yield self._name_label
        yield self.field

    def ask(self, name: str, placeholder: str) -> None:
        if self._name_label.content != f"{name} ▸":
            self._name_label.update(f"{name} ▸")
        self.field.placeholder = placeholder

    def fill(self, text: str) -> None:
        self.field.value = text
        self.field.cursor_position = len(text)
