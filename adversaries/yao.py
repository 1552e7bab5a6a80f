"""Kept for programs written against release 0.1."""

from adversaries.hidden_number.yao import hard_distribution as hard_distribution
