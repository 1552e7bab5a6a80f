"""What the views of the latency board share: both routes, and the moment being shown."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from playground.boards.board import Scene
from playground.common.text import brief
from playground.games.latency import LatencyReferee, walked
from strategies.numerics import exceeds
from strategies.offline.latency.places import Places
from strategies.offline.optimum import Optimum


@dataclass(frozen=True)
class Journey:
    mine: LatencyReferee
    ideal: LatencyReferee | None
    optimum: Optimum | None
    places: Places
    end: float  # when the last point is reached, on either route
    now: float
    finished: bool

    @classmethod
    def of(cls, scene: Scene) -> "Journey | None":
        if scene.run is None:
            return None
        mine, optimum = scene.run.referee.narrow(LatencyReferee), scene.optimum
        places, ideal = _survey(mine, optimum.solution if optimum else None)
        end = max(float(referee.arrivals.max()) for referee in (mine, ideal or mine))
        return cls(mine, ideal, optimum, places, end, end * scene.progress, scene.progress == 1)

    @property
    def best(self) -> str:
        """What to call the other route: an estimate is not the optimum."""
        return "found" if self.optimum and not self.optimum.exact else "best"

    def trip_now(self) -> int:
        """The index of the trip under way, or of the last one."""
        trips = self.mine.trips
        return next((i for i, t in enumerate(trips) if t.times[-1] >= self.now), len(trips) - 1)

    def leg_now(self) -> tuple[int, int, float] | None:
        """The points that the walker is between, and how far it is from the first."""
        if self.finished or not self.mine.trips:
            return None
        path, times = self.mine.trips[self.trip_now()]
        leg = min(int(np.searchsorted(times, self.now, side="right")), len(path) - 1) - 1
        return int(path[leg]), int(path[leg + 1]), float(min(self.now, times[-1]) - times[leg])

    def crowd(self, place: int) -> int:
        """How many wait at a place. The start itself is nobody."""
        return len(self.places.members[place]) - (place == 0)

    def loss(self, place: int) -> float:
        """The waiting at a place that the best route would save."""
        points = self.places.members[place]
        saved = self.mine.arrivals[points] - (self.ideal.arrivals[points] if self.ideal else 0)
        return float(saved.sum())

    def wait(self, referee: LatencyReferee, place: int) -> str:
        """The wait at a place, once it is over. A crowd may be visited in parts."""
        waits = referee.arrivals[self.places.members[place]]
        if waits.max() > self.now:
            return ""
        return ("≤" if exceeds(waits.max(), waits.min()) else "") + brief(waits.max())


@lru_cache(maxsize=2)
def _survey(
    mine: LatencyReferee, route: tuple[int, ...] | None
) -> tuple[Places, LatencyReferee | None]:
    """Once for all the frames of an animation."""
    return Places(mine.network.distances), None if route is None else walked(mine.network, route)
