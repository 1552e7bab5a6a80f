"""Every error that the project raises on purpose. The message is written for the user."""


class PlaygroundError(Exception):
    """The base of the others."""


class BadInput(PlaygroundError, ValueError):
    """A move, setting, name or file that cannot be used."""


class Forfeit(PlaygroundError):
    """A player raised, hung or broke the rules."""


class Cancelled(PlaygroundError):
    """Whoever was waiting for this work no longer wants it."""
