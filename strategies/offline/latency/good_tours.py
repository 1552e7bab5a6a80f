"""A short k-tour for every k, where there are too many points to find the shortest."""

import numpy as np

from strategies.effort import Effort, report
from strategies.offline.latency.improve import Improver
from strategies.offline.metric import Floats, Indices

ACTIVITY = "finding k-tours"
POLISH_STEPS = 3_000  # for each point of a tour
CANDIDATES = 12


def good_tours(distances: Floats) -> list[Indices]:
    """Grow a tour point by point, try the arcs of the whole tour, then shrink the best again."""
    tours = _grown(distances)
    for k, arc in enumerate(_arcs(distances, tours[-1]), 1):
        tours[k] = min(tours[k], arc, key=lambda tour: _length(distances, tour))
    for k in range(len(tours) - 2, 0, -1):
        report(ACTIVITY, 1 - k / len(tours) / 2)
        path = np.concatenate([[0], tours[k + 1], [0]])
        legs = distances[path[:-1], path[1:]]
        savings = legs[:-1] + legs[1:] - distances[path[:-2], path[2:]]
        shrunk = np.delete(tours[k + 1], savings.argmax())
        tours[k] = min(tours[k], shrunk, key=lambda tour: _length(distances, tour))
        if _is_milestone(k):
            tours[k] = _polished(distances, tours[k])
    return tours


def _grown(distances: Floats) -> list[Indices]:
    """Of the points nearest to the tour, put in the one that lengthens it least."""
    count = len(distances)
    tours = [np.zeros(0, dtype=np.intp)]
    gaps, outside = distances[0].copy(), np.arange(1, count)
    for k in range(1, count):
        report(ACTIVITY, k / count / 2)
        near = outside[gaps[outside].argsort(kind="stable")[:CANDIDATES]]
        path = np.concatenate([[0], tours[-1], [0]])
        to_path = distances[near][:, path]
        detours = to_path[:, :-1] + to_path[:, 1:] - distances[path[:-1], path[1:]]
        which, where = divmod(int(detours.argmin()), k)
        tour = np.insert(tours[-1], where, near[which])
        tours.append(_polished(distances, tour) if _is_milestone(k) or k == count - 1 else tour)
        outside = outside[outside != near[which]]
        np.minimum(gaps, distances[near[which]], out=gaps)
    return tours


def _arcs(distances: Floats, tour: Indices) -> list[Indices]:
    """For each k from 1, the k points in a row of the tour that make the shortest round trip."""
    count, twice = len(tour), np.concatenate([tour, tour])
    along = np.concatenate([[0], distances[twice[:-1], twice[1:]].cumsum()])
    out, home = (distances[0, twice] - along)[:count], distances[0, twice] + along
    starts = [int((out + home[last : last + count]).argmin()) for last in range(count)]
    return [twice[start : start + k] for k, start in enumerate(starts, 1)]


def _is_milestone(k: int) -> bool:
    """4, 6, 8, 12, 16, 24, …: polishing at these costs a few times what the last one does."""
    return k >= 4 and k // (k & -k) in (1, 3)


def _polished(distances: Floats, tour: Indices) -> Indices:
    points = np.concatenate([[0], tour])
    only_the_return = (points == 0).astype(float)
    effort = Effort("shortening a k-tour", POLISH_STEPS * (len(tour) + 30))
    improver = Improver(distances[np.ix_(points, points)], only_the_return, effort)
    return points[improver.descend(range(1, len(points)))]


def _length(distances: Floats, tour: Indices) -> float:
    out_and_home = distances[0, tour[0]] + distances[tour[-1], 0]
    return float(out_and_home + distances[tour[:-1], tour[1:]].sum())
