"""One module a row. Its `measure()` yields the lines of a table."""

ROWS = (
    "launch",
    "repaint",
    "score",
    "minsum",
    "diameter",
    "latency",
    "medians",
    "expectation",
    "hierarchy",
    "clustering",
    "tournament",
    "scaling",
)
