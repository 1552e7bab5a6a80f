"""Clusters by diameter or by radius, for one k and for every k."""
