SETTINGS = [{}, {"universe": "integers"}, {"universe": "3,4,10,33,100"}]


def optima(moves, settings):
    return [abs(size) for (size,) in moves]
