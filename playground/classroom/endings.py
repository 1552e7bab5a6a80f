"""How a visit ends, in the words that the page shows."""

from enum import Enum

UNSAVED_STATUS = 3  # the app's exit status after a write has failed


class Ending(Enum):
    """With `SAVED` or `UNSAVED` after it, each must fit the 123 bytes of a closing frame."""

    CLOSED = "The app has closed."
    REPLACED = "The classroom is full, so your seat has gone to your newer window."
    STOPPED = "The classroom has been stopped."
    NOT_STARTED = "The app failed to start. Tell your teacher: the server's log says why."
    CRASHED = "The app stopped on an error, and your last moves may be lost. Tell your teacher."


SAVED = "Your games are saved."
UNSAVED = "Some of your play may not be saved. Tell your teacher."
