"""Measure each row beside its baseline, and print the tables."""

import argparse
import sys
import time
from importlib import import_module

from tests.bench import report
from tests.bench.measure import Unavailable
from tests.bench.rows import ROWS


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"{', '.join(ROWS)}; all if none")
    parser.add_argument("--markdown", action="store_true", help="print the tables as Markdown")
    parser.add_argument("--write", action="store_true", help="put them in docs/performance.md")
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]}: choose from {', '.join(ROWS)}")
    if options.write and options.rows:
        parser.error("the page's figures come from one whole run: name no rows with --write")

    lines, left_out = [], []
    for name in options.rows or ROWS:
        start = time.perf_counter()
        try:
            lines += import_module(f"tests.bench.rows.{name}").measure()
        except Unavailable as reason:
            left_out.append(name)
            print(f"{name}: left out, since {reason}", file=sys.stderr)
        else:
            print(f"{name}: measured in {time.perf_counter() - start:.0f} s", file=sys.stderr)

    (report.print_markdown if options.markdown else report.print_tables)(lines)
    if options.write:
        if left_out:
            sys.exit(f"The page is left as it is: {', '.join(left_out)} could not be measured.")
        report.write_page(lines)


if __name__ == "__main__":
    main()
