from tests.oracles.points import best_clusters, distances

SETTINGS = [
    {},
    {"k": 2},
    {"measure": "radius"},
    {"space": "matrix"},
    {"k": 3, "measure": "radius", "space": "globe"},
]


def optima(moves, settings):
    table = distances(moves, settings)
    ks = [settings["k"]] if settings["k"] else range(1, len(moves) + 1)
    return [best_clusters(table, k, settings["measure"]) for k in ks]
