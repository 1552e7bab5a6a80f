from functools import cache
from itertools import permutations, product

SETTINGS = [{}, {}, {"unit": 0.1}, {"machines": 2}, {"machines": 3, "unit": 2.5}]


def optima(moves, settings):
    """Every way to share the jobs among the machines, and every order on each."""

    @cache
    def alone(jobs):
        return min(map(cost, permutations(jobs)))

    machines = range(settings["machines"])
    return [
        min(
            sum(
                alone(tuple(job for job, on in zip(moves, sharing, strict=True) if on == machine))
                for machine in machines
            )
            for sharing in product(machines, repeat=len(moves))
        )
    ]


def cost(order):
    now = total = 0
    for release, length, weight in order:
        now = max(now, release) + length
        total += weight * now
    return total
