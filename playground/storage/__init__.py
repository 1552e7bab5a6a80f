"""Saves and records: their format, their folder, and checking them."""
