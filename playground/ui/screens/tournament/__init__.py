"""Tournaments: a screen to set one up, and one to watch it fill."""

from playground.ui.screens.tournament.setup import TournamentScreen

__all__ = ["TournamentScreen"]
