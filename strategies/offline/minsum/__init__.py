"""Offline solvers for weighted completion time: packing a phase, and the optimum."""
