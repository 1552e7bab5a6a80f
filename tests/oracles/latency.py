from itertools import accumulate, pairwise, permutations

from tests.oracles.points import distances

SETTINGS = [{}, {}, {"space": "points"}, {"space": "matrix"}, {"space": "globe"}]


def table_of(moves, settings):
    """The length of the shortest way between each two points."""
    if settings["space"] == "tree":
        points = range(len(moves) + 1)
        table = [[0 if a == b else float("inf") for b in points] for a in points]
        for vertex, (parent, length) in enumerate(moves, 1):
            table[vertex][parent] = table[parent][vertex] = length
    else:
        table = distances(moves, settings)
    for via, from_via in enumerate(table):
        for row in table:
            row[:] = [min(direct, row[via] + on) for direct, on in zip(row, from_via, strict=True)]
    return table


def legs(table, path):
    return [table[a][b] for a, b in pairwise(path)]


def shortest_tour(table, k):
    tours = permutations(range(1, len(table)), k)
    return min(sum(legs(table, (0, *tour, 0))) for tour in tours)


def optima(moves, settings):
    table = table_of(moves, settings)
    routes = permutations(range(1, len(table)))
    return [min(sum(accumulate(legs(table, (0, *route)))) for route in routes)]
