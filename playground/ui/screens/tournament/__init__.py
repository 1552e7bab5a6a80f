"""Tournaments: a screen to set one up, and one to watch it fill."""
