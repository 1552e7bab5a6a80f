from tests.oracles.points import best_clusters, distances

SETTINGS = [
    {},
    {"k": 1},
    {"k": 2, "measure": "radius"},
    {"k": 2, "space": "matrix"},
    {"k": 2, "space": "globe"},
]


def optima(moves, settings):
    return [best_clusters(distances(moves, settings), settings["k"], settings["measure"])]
