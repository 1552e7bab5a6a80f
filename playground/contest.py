"""Kept for programs written against release 0.1."""

from playground.scoring.contest import Contest as Contest
