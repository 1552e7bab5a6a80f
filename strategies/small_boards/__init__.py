"""Kept for programs written against release 0.1."""
