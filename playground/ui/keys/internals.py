"""What the order of keys needs of Textual, and its public API does not offer."""

import codecs
from collections.abc import Iterable
from functools import partial
from typing import Any

from textual._xterm_parser import XTermParser
from textual.app import App
from textual.events import Key
from textual.message_pump import MessagePump
from textual.screen import Screen

ESC = "\x1b"
# After Esc these begin a sequence, or are Alt with a key that moves or deletes by words.
_GOES_WITH_ESC = "[O\x1b\x7fbf\t"
_read_sequence = XTermParser._sequence_to_key_events


def has_mail(pump: MessagePump) -> bool:
    return bool(pump.message_queue_size or pump._pending_message or pump._next_callbacks)


def is_idle(pump: MessagePump) -> bool:
    """Whether it is asleep on an empty queue, and so in no handler."""
    return not pump.message_queue_size and bool(pump._message_queue.ready_event._waiters)


def widgets_are_idle(app: App[Any]) -> bool:
    return all(is_idle(node) for node in app._registry if node._task and not node._task.done())


def awaits_layout(screen: Screen[Any]) -> bool:
    return screen._layout_required


def awaits_frame(screen: Screen[Any]) -> bool:
    """Whether something was put off until the next frame."""
    return bool(screen._callbacks)


def read_any_bytes() -> None:
    """A byte that is not UTF-8, as from a Latin-1 terminal, would crash the Unix driver."""
    from textual.drivers import linux_driver

    vars(linux_driver)["getincrementaldecoder"] = lambda encoding: partial(
        codecs.getincrementaldecoder(encoding), errors="replace"
    )


def read_escape_as_a_key() -> None:
    """Textual takes Esc and a key within 0.1 s for Alt: it drops the Esc, and Esc 5 types ∞."""

    def read(self: XTermParser, sequence: str, alt: bool = False) -> Iterable[Key]:
        if len(sequence) == 2 and sequence[0] == ESC and sequence[1] not in _GOES_WITH_ESC:
            return [Key("escape", ESC), *_read_sequence(self, sequence[1])]
        return _read_sequence(self, sequence, alt)

    XTermParser._sequence_to_key_events = read  # type: ignore[method-assign]
