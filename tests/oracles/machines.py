from fractions import Fraction
from itertools import combinations

SETTINGS = [
    {},
    {"speeds": "1"},
    {"speeds": "5,5"},
    {"speeds": "0.3,7,1.1,1.1"},
    {"speeds": "3,2,1"},
]


def makespan(sizes, speeds):
    """Every set of jobs must fit on as many machines as it has members."""
    sizes = [Fraction(str(size)) for size in sizes]
    speeds = sorted((Fraction(str(speed)) for speed in speeds), reverse=True)
    return max(
        sum(chosen) / sum(speeds[:count])
        for count in range(1, len(sizes) + 1)
        for chosen in combinations(sizes, count)
    )


def optima(moves, settings):
    return [float(makespan([size for (size,) in moves], settings["speeds"]))]
