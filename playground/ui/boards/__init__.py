"""One board a game, found by the game's name."""

from importlib import import_module

from playground.ui.boards.board import Board


def new_board(game: str) -> Board:
    board: Board = import_module(f"{__name__}.{game}").BOARD()
    return board
