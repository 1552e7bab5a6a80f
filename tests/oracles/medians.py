from itertools import combinations

from tests.oracles.points import distances

SETTINGS = [{}, {}, {"k": 1}, {"k": 2}, {"space": "matrix"}, {"k": 3, "space": "globe"}]


def cost(table, facilities):
    return sum(min(row[facility] for facility in facilities) for row in table)


def best_medians(table, k):
    return min(cost(table, some) for some in combinations(range(len(table)), min(k, len(table))))


def optima(moves, settings):
    table = distances(moves, settings)
    every_k = range(1, len(moves) + 1)
    return [best_medians(table, k) for k in ([settings["k"]] if settings["k"] else every_k)]
