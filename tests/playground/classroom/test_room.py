"""Places in the room, on a clock that the test moves."""

from pathlib import Path

import pytest

from playground.classroom.refusals import Refused
from playground.classroom.room import SECONDS_KEPT, Room
from playground.classroom.seat import Seat

ADA, BOB = Path("ada"), Path("bob")


def seat(visitor):
    return Seat(None, visitor, None)


async def test_a_place_is_kept_through_a_reload_and_then_given_up():
    now = 0
    room = Room(1, lambda: now)
    async with room.place_for(seat(ADA)):
        now = 1000
        room.expect(ADA)
    for _ in range(2):
        now += SECONDS_KEPT - 1
        for stranger in (BOB, None):
            with pytest.raises(Refused, match="full"):
                room.expect(stranger)
        room.expect(ADA)
    now += SECONDS_KEPT
    async with room.place_for(seat(BOB)):
        with pytest.raises(Refused, match="full"):
            room.expect(ADA)


async def test_a_place_is_kept_when_the_socket_closes_before_the_page_is_asked_for():
    room = Room(1, lambda: 0)
    async with room.place_for(seat(ADA)):
        pass
    with pytest.raises(Refused, match="full"):
        room.expect(BOB)


async def test_reloading_one_of_two_windows_leaves_the_other_alone():
    room, dismissed = Room(2, lambda: 0), []
    other = seat(ADA)
    other.dismiss = dismissed.append
    async with room.place_for(other):
        async with room.place_for(seat(ADA)):
            pass
        async with room.place_for(seat(ADA)):
            assert dismissed == []
