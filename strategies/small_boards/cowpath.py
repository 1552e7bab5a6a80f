from strategies.offline.finite.cowpath import FINITE_GAME

SMALL_BOARD = FINITE_GAME
