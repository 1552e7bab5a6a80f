from strategies.offline.finite.bidding import FINITE_GAME

SMALL_BOARD = FINITE_GAME
