"""Who has a place in the classroom. A place runs one app at a time, and outlasts a reload."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from pathlib import Path

from playground.classroom import refusals
from playground.classroom.endings import Ending
from playground.classroom.refusals import Refused
from playground.classroom.seat import Seat

SECONDS_KEPT = 15


@dataclass(eq=False)
class Place:
    owner: Path
    seat: Seat | None = None
    kept_until: float = 0
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)

    @property
    def in_use(self) -> bool:
        return self.seat is not None and not self.seat.left


class Room:
    """A visitor is known by their folder."""

    def __init__(self, size: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._size, self._clock = size, clock
        self._places: list[Place] = []

    def expect(self, visitor: Path | None) -> None:
        """Refuse if there is no place, and keep the visitor's own while their page loads."""
        if place := self._own_place(visitor):
            place.kept_until = self._clock() + SECONDS_KEPT

    @asynccontextmanager
    async def place_for(self, seat: Seat) -> AsyncIterator[None]:
        if not (place := self._own_place(seat.folder)):
            self._places.append(place := Place(seat.folder))
        if place.seat:
            place.seat.dismiss(Ending.REPLACED)
        place.seat = seat
        try:
            async with place.turn:
                yield
        finally:
            if place.seat is seat:
                place.seat = None
                place.kept_until = self._clock() + SECONDS_KEPT

    def dismiss_all(self) -> None:
        for place in self._places:
            if place.seat:
                place.seat.dismiss(Ending.STOPPED)

    def _own_place(self, visitor: Path | None) -> Place | None:
        """The place that this visitor takes again, or None if a new one is free."""
        now = self._clock()
        self._places = [place for place in self._places if place.seat or now < place.kept_until]
        own = [place for place in self._places if place.owner == visitor]
        if vacant := [place for place in own if not place.in_use]:
            return vacant[0]
        if len(self._places) < self._size:
            return None
        if not own:
            raise Refused(refusals.FULL, self._size)
        return own[0]  # a reload asks before its old socket has closed
