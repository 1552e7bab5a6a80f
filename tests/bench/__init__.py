"""The benchmark: `python -m tests.bench [ROW ...]`. docs/performance.md has its figures."""
