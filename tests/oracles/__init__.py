"""Brute-force twins of the solvers, one module a game. They share no code with the product.

Each has SETTINGS, the game settings worth trying, and optima(moves, settings), which gives the
optimum of each part of a small input.
"""

from importlib import import_module


def oracle(game):
    return import_module(f"{__name__}.{game}")
