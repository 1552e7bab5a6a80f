"""Share jobs among identical machines so that no machine gets more than the room."""

import heapq
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate

from strategies.effort import Effort

Shares = list[list[int]]  # the jobs of each machine


class Room:
    """What one machine can take, and the least load that it has turned down.

    Code that asks only through `fits` decides the same in any room up to that load.
    """

    def __init__(self, size: int) -> None:
        self.size = size
        self.refused: int | None = None

    def fits(self, load: int, machines: int = 1) -> bool:
        """Would the load fit if it were spread evenly over the machines?"""
        each = -(-load // machines)
        if each > self.size and (self.refused is None or each < self.refused):
            self.refused = each
        return each <= self.size


def share_out(
    sizes: Sequence[int], jobs: Sequence[int], machines: int, room: Room, effort: Effort
) -> Shares | None:
    """A sharing that fits, or None if there is none or the effort has run out."""
    jobs = sorted(jobs, key=lambda job: -sizes[job])
    effort.spend(2 * len(jobs))
    totals = [0, *accumulate(sizes[job] for job in jobs)]
    # Of the k·m + 1 longest jobs, some machine gets k + 1.
    crowded = (
        totals[last + 1] - totals[last - k] for k, last in enumerate(range(0, len(jobs), machines))
    )
    if not room.fits(max(-(-totals[-1] // machines), max(crowded, default=0))):
        return None
    shares = spread(sizes, jobs, machines)
    while not room.fits(max(sum(sizes[job] for job in share) for share in shares)):
        if not _even_out(sizes, shares, effort):
            return _try_all(sizes, jobs, machines, room, effort)
    return shares


def spread(
    sizes: Sequence[int], jobs: Sequence[int], machines: int, room: Room | None = None
) -> Shares:
    """Give each job in turn to the machine with the least load, if there is room for it."""
    shares: Shares = [[] for _ in range(machines)]
    loads = [(0, machine) for machine in range(machines)]
    for job in jobs:
        load, machine = loads[0]
        if room is None or room.fits(load + sizes[job]):
            shares[machine].append(job)
            heapq.heapreplace(loads, (load + sizes[job], machine))
    return shares


def _even_out(sizes: Sequence[int], shares: Shares, effort: Effort) -> bool:
    """Relieve the fullest machine by moving one job or swapping two, if that can be done."""
    loads = [sum(sizes[job] for job in share) for share in shares]
    fullest = shares[loads.index(max(loads))]
    for load, other in sorted(zip(loads, shares, strict=True)):
        gap = max(loads) - load
        if not gap or not effort.spend(3 * len(fullest) + len(other)):
            break
        offers = [(0, -1), *sorted((sizes[job], job) for job in other)]
        swaps = []
        for job in fullest:
            place = bisect_left(offers, (sizes[job] - gap // 2, -1))
            for size, back in offers[max(0, place - 1) : place + 1]:
                swaps.append((abs(gap - 2 * (sizes[job] - size)), job, back))
        new_gap, job, back = min(swaps)
        if new_gap < gap:
            fullest.remove(job)
            other.append(job)
            if back >= 0:
                other.remove(back)
                fullest.append(back)
            return True
    return False


def _try_all(
    sizes: Sequence[int], jobs: Sequence[int], machines: int, room: Room, effort: Effort
) -> Shares | None:
    """Backtrack over the jobs, which come longest first."""
    loads = [0] * machines
    total, least = sum(sizes[job] for job in jobs), sizes[jobs[-1]]

    def options(size: int) -> Iterator[int]:
        full = [load for load in loads if not room.fits(load + least)]
        if len(full) == machines or not room.fits(total - sum(full), machines - len(full)):
            return iter(())
        distinct = sorted(set(loads), reverse=True)
        return iter([loads.index(load) for load in distinct if room.fits(load + size)])

    placed: list[int] = []
    untried = [options(sizes[jobs[0]])]
    while untried and effort.spend(2 + machines):
        machine = next(untried[-1], None)
        if machine is None:
            untried.pop()
            if placed:
                machine = placed.pop()
                loads[machine] -= sizes[jobs[len(placed)]]
            continue
        loads[machine] += sizes[jobs[len(placed)]]
        placed.append(machine)
        if len(placed) == len(jobs):
            pairs = list(zip(jobs, placed, strict=True))
            return [[job for job, on in pairs if on == machine] for machine in range(machines)]
        untried.append(options(sizes[jobs[len(placed)]]))
    return None
