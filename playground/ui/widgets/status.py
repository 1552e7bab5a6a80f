"""One line for messages, and for the progress of slow work."""

from textual.widgets import Static

from playground.common.text import plain
from playground.ui.widgets.picture import styles_beside


class Status(Static):
    DEFAULT_CSS = styles_beside(__file__)

    def __init__(self) -> None:
        super().__init__(markup=False)
        self.said = ""
        self._showing_progress = False

    @property
    def shows_error(self) -> bool:
        return self.has_class("error")

    def say(self, message: str, error: bool = False) -> None:
        self.said = plain(f"✗ {message}" if error else message)
        self.set_class(error, "error")
        self._show(self.said)

    def remark(self, message: str) -> None:
        """Say it, unless something is said already."""
        if not self.said:
            self.say(message)

    def show_progress(self, progress: tuple[str, float] | None) -> None:
        if progress and not self.shows_error:
            activity, tenths = progress[0], round(progress[1] * 10)
            self._show(f"{'█' * tenths}{'░' * (10 - tenths)} {activity}… esc cancels")
        elif self._showing_progress:
            self._show(self.said)
        self._showing_progress = bool(progress)

    def _show(self, text: str) -> None:
        one_line = max(len(text), len(str(self.content))) < self.size.width
        self.update(text, layout=not one_line)
