"""The canvas, and the figures that several boards draw on it."""
