from itertools import accumulate, permutations

SETTINGS = [{}, {"unit": 0.1}]


def optima(moves, settings):
    return [min(sum(accumulate(order)) for order in permutations(length for (length,) in moves))]
