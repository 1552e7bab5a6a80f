"""The rows that frame a screen: its title, and the line to type on."""

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, Static

from playground.common.text import plain
from playground.rules.settings import write_setting
from playground.scoring.contest import Contest
from playground.ui.widgets.picture import styles_beside


class TitleBar(Horizontal):
    DEFAULT_CSS = styles_beside(__file__)

    def __init__(self) -> None:
        super().__init__()
        self._left = Static(markup=False, id="left")
        self._right = Static(markup=False, id="right")

    def compose(self) -> ComposeResult:
        yield self._left
        yield self._right

    def show(self, left: str, right: str = "") -> None:
        self._left.update(plain(left), layout=False)
        self._right.update(plain(right), layout=max(len(right), 10) != self._right.size.width)


class Prompt(Horizontal):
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


def headline(contest: Contest, adversary: str) -> str:
    base = getattr(contest.strategy, "base", None)
    shows_base = isinstance(base, int | float) and "base=" not in contest.strategy_name
    strategy = contest.strategy_name + (f" (base {base:.4g})" if shows_base else "")
    settings = [
        f"{setting.name}={write_setting(value)}"
        for setting in contest.game.settings
        if (value := contest.settings[setting.name]) != setting.default or setting.always_shown
    ]
    return f"{' '.join([contest.game.title, *settings])} · {adversary} against {strategy}"
