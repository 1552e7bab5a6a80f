"""Moves in, score out: players by name, expectations, and caches."""
