"""Kept for programs written against release 0.1."""

from playground.session.match import Match as Match
