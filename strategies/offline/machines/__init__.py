"""Preemptive schedules on related machines."""
