"""Local search on a route: reverse a stretch, or exchange two stretches that lie side by side.

Positions run from the start, at 0, to an end of its own that lies at the start again. Those who
wait at the end set the price of the return: none do for latency, and only they for a tour's length.
"""

from collections.abc import Sequence
from random import Random

import numpy as np

from strategies.effort import Effort
from strategies.offline.metric import Floats, Indices

NEIGHBOURS = 8
STEPS_A_ROUND = 2_000  # the overhead of a round, beside a step for each change that it prices
LEAST_GAIN = 1e-11  # as a share of the cost: less may be rounding, and could go round in circles


class Improver:
    """`weights[0]` is the weight that waits for the return to the start."""

    def __init__(self, distances: Floats, weights: Floats, effort: Effort) -> None:
        self.distances, self.weights, self.effort = distances, weights, effort
        count = len(distances)
        near = np.argpartition(distances, min(NEIGHBOURS, count - 1), axis=1)[:, : NEIGHBOURS + 1]
        ones, others = np.repeat(np.arange(count), near.shape[1]), near.ravel()
        pairs = np.unique(np.minimum(ones, others) * count + np.maximum(ones, others))
        self._pairs = np.array(np.divmod(pairs[pairs % (count + 1) > 0], count))

    def cost(self, route: Sequence[int]) -> float:
        path = np.array([0, *route, 0])
        return float((self.distances[path[:-1], path[1:]].cumsum() * self.weights[path[1:]]).sum())

    def descend(self, route: Sequence[int]) -> list[int]:
        """Improve the route until no change helps, or the effort runs out."""
        path = np.array([0, *route, 0])
        while len(route) > 1 and not self.effort.exhausted:
            if not (self._round(path, (1,)) or self._round(path, (2, 3, len(route)))):
                break
        improved: list[int] = path[1:-1].tolist()
        return improved

    def search(self, route: Sequence[int], kicks: int) -> list[int]:
        """Descend again and again, each time after shuffling a few stretches."""
        rng = Random(0)
        best = current = self.descend(route)
        least = now = self.cost(best)
        for _ in range(kicks):
            if self.effort.exhausted:
                break
            a, b, c, d = sorted(rng.choices(range(len(best) + 1), k=4))
            middle = current[b:c][:: rng.choice((1, -1))]
            tried = self.descend(current[:a] + current[c:d] + middle + current[a:b] + current[d:])
            # A slightly worse route is let through, as a way out of a deep valley.
            if (cost := self.cost(tried)) < max(now, least * (1 + 1 / len(best))):
                current, now = tried, cost
            if cost < least:
                best, least = tried, cost
        return best

    def _round(self, path: Indices, spans: Sequence[int]) -> bool:
        """Make the best changes that do not touch one another: their gains simply add up."""
        first, middle, last = self._changes(path, spans)
        self.effort.spend(STEPS_A_ROUND + len(first))
        gains, cost = self._gains(path, first, middle, last)
        helpful = np.flatnonzero(gains > LEAST_GAIN * cost)
        touched = bytearray(len(path))
        for change in helpful[np.argsort(-gains[helpful], kind="stable")[: len(path)]]:
            i, m, j = int(first[change]), int(middle[change]), int(last[change]) + 1
            if touched.find(1, i - 1, j + 1) < 0:
                touched[i:j] = b"\1" * (j - i)
                path[i:j] = np.concatenate([path[m:j], path[i:m]]) if m else path[i:j][::-1]
        return len(helpful) > 0

    def _changes(self, path: Indices, spans: Sequence[int]) -> Indices:
        """Changes that bring two near places together, or a place to the end.

        The stretch from `middle` to `last` goes before that from `first` up to `middle`. The
        reversals of `first` to `last` are listed ahead of those, with a middle of 0.
        """
        end = len(path) - 1
        positions = path[:-1].argsort()[self._pairs]
        p = np.concatenate([positions.min(axis=0), np.arange(end)])
        q = np.concatenate([positions.max(axis=0), np.full(end, end)])
        changes = [(p + 1, 0 * p, q), (p, 0 * p, q - 1)] if 1 in spans else []
        for span in spans:
            changes += [
                (p + 1, q, np.minimum(q + span, end) - 1),
                (np.maximum(p - span, 0) + 1, p + 1, q - 1),
            ]
            if span < end - 1:
                changes += [(p, p + span, q), (p, np.maximum(q - span + 1, p), q)]
        table = np.concatenate(changes, axis=1)
        first, middle, last = table
        legal = (first > 0) & (first < last) & (last < end) & (middle != first) & (middle <= last)
        return table.compress(legal, axis=1)

    def _gains(
        self, path: Indices, first: Indices, middle: Indices, last: Indices
    ) -> tuple[Floats, float]:
        """What each change would save, and the cost as it is."""
        flat, rows = self.distances.ravel(), path * len(self.distances)

        def leg(origins: Indices, targets: Indices) -> Floats:
            return flat.take(rows[origins] + path[targets])

        time = np.concatenate([[0], flat[rows[:-1] + path[1:]].cumsum()])
        served, paid = self.weights[path].cumsum(), (self.weights[path] * time).cumsum()
        reversals = len(middle) - np.count_nonzero(middle)

        i, j = first[:reversals], last[:reversals]
        turned = time[i - 1] + leg(i - 1, j) + time[j]  # less a place's old time, its new time
        delay = turned - time[i] + leg(i, j + 1) - time[j + 1]
        inside = (served[j] - served[i - 1]) * turned - 2 * (paid[j] - paid[i - 1])
        by_reversing = inside + delay * (served[-1] - served[j])

        i, m, j = first[reversals:], middle[reversals:], last[reversals:]
        ahead = time[i - 1] + leg(i - 1, m) - time[m]
        behind = time[j] + ahead + leg(j, i) - time[i]
        delay = time[m - 1] + behind + leg(m - 1, j + 1) - time[j + 1]
        inside = ahead * (served[j] - served[m - 1]) + behind * (served[m - 1] - served[i - 1])
        by_exchanging = inside + delay * (served[-1] - served[j])
        return -np.concatenate([by_reversing, by_exchanging]), float(paid[-1])


def nearest_first(distances: Floats, weights: Floats) -> list[int]:
    """Always on to the unvisited place of least distance per weight, the earlier on a tie."""
    barred, route = np.zeros(len(distances)), [0]
    for _ in range(1, len(distances)):
        barred[route[-1]] = np.inf
        route.append(int((distances[route[-1]] / weights + barred).argmin()))
    return route[1:]
