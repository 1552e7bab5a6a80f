"""The adversaries that play every game, and the optimizer under them."""
