"""One line for messages, and the workers whose progress it shows."""

import time
from collections.abc import Callable

from textual.message import Message
from textual.widgets import Static

from playground.common.text import plain
from playground.ui.widgets.picture import styles_beside
from strategies.effort import watching
from strategies.errors import Cancelled, PlaygroundError


class Task:
    """Work in a thread. Once it is cancelled, nothing that it delivers reaches the screen."""

    def __init__(self, status: "Status") -> None:
        self._status = status
        self.cancelled = False
        self.started = time.monotonic()
        self.doing = ("working", 0.0)

    def cancel(self) -> None:
        self.cancelled = True

    def check(self) -> None:
        if self.cancelled:
            raise Cancelled

    def deliver(self, landing: Callable[[], object]) -> None:
        """Have the UI's thread call `landing`."""
        self.check()
        self._status.post_message(Status.Delivery(self, landing))

    def watch(self, doing: str, share: float) -> None:
        self.check()
        self.doing = doing, share


class Status(Static):
    DEFAULT_CSS = styles_beside(__file__)

    class Delivery(Message, bubble=False):
        def __init__(self, task: Task | None, landing: Callable[[], object]) -> None:
            super().__init__()
            self.task, self.landing = task, landing

    def __init__(self) -> None:
        super().__init__(markup=False)
        self.said = ""
        self._tasks: list[Task] = []
        self._showing_progress = False

    @property
    def busy(self) -> bool:
        return any(not task.cancelled for task in self._tasks)

    def say(self, message: str, error: bool = False) -> None:
        self.said = plain(f"✗ {message}" if error else message)
        self.set_class(error, "error")
        self._show(self.said)

    def start(self, work: Callable[[Task], object]) -> Task:
        """Run `work` in a thread. One of the project's errors there is shown on this line."""
        task = Task(self)

        def run() -> None:
            try:
                with watching(task.watch):
                    work(task)
            except Cancelled:
                pass
            except PlaygroundError as error:
                cause = str(error)
                self.post_message(self.Delivery(task, lambda: self.say(cause, error=True)))
            finally:
                self.post_message(self.Delivery(None, lambda: self._tasks.remove(task)))

        self._tasks.append(task)
        self.run_worker(run, thread=True)
        return task

    def cancel_all(self) -> None:
        for task in self._tasks:
            task.cancel()

    def on_mount(self) -> None:
        self.set_interval(0.2, self._show_progress)

    def on_unmount(self) -> None:
        self.cancel_all()

    def on_status_delivery(self, event: Delivery) -> None:
        if not (event.task and event.task.cancelled):
            event.landing()

    def _show_progress(self) -> None:
        slow = [t for t in self._tasks if not t.cancelled and time.monotonic() > t.started + 0.2]
        if slow and not self.has_class("error"):
            doing, share = slow[-1].doing
            bar = "█" * round(share * 10) + "░" * (10 - round(share * 10))
            self._show(f"{bar} {doing}… esc cancels")
        elif self._showing_progress:
            self._show(self.said)
        self._showing_progress = bool(slow)

    def _show(self, text: str) -> None:
        one_line = max(len(text), len(str(self.content))) < self.size.width
        self.update(text, layout=not one_line)
