"""What a user says about a file, where its content leaves a doubt."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from playground.common.text import quoted
from strategies.errors import BadInput


class Span(NamedTuple):
    first: int
    last: float = math.inf

    def __str__(self) -> str:
        if self.first == self.last:
            return str(self.first)
        return f"{self.first}-{'' if self.last == math.inf else self.last}"


@dataclass(frozen=True)
class Choices:
    columns: Sequence[str] = ()
    rows: Sequence[Span] = ()
    sheet: str = ""
    skip_gaps: bool = False

    @classmethod
    def parse(
        cls, columns: str = "", rows: str = "", sheet: str = "", skip_gaps: bool = False
    ) -> "Choices":
        return cls(_parts(columns), sorted(map(_span, _parts(rows))), sheet.strip(), skip_gaps)

    def takes(self, line: int) -> bool:
        return not self.rows or any(first <= line <= last for first, last in self.rows)

    def vouches_for(self, line: int) -> bool:
        """A line that begins or ends a span is data, whatever it looks like."""
        return any(line in span for span in self.rows)

    def rows_option(self, first: int, last: float = math.inf, without: Sequence[int] = ()) -> str:
        """The option that narrows the rows so, for a refusal to offer.

        >>> Choices().rows_option(2, without=[4, 5]), Choices.parse(rows="1-9").rows_option(3)
        ('--rows 2-3,6-', '--rows 3-9')
        """
        spans = []
        for span in self.rows or [Span(1)]:
            start, end = max(span.first, first), min(span.last, last)
            for line in without:
                if start <= line <= end:
                    spans.append(Span(start, line - 1))
                    start = line + 1
            spans.append(Span(start, end))
        return "--rows " + ",".join(str(span) for span in spans if span.first <= span.last)


def _parts(text: str) -> list[str]:
    return [part.strip() for part in text.split(",") if part.strip()]


def _span(text: str) -> Span:
    if found := re.fullmatch(r"([0-9]{1,9}) *(?:([-–]) *([0-9]{1,9})?)?", text):
        first = int(found[1])
        last = int(found[3]) if found[3] else math.inf if found[2] else first
        if 1 <= first <= last:
            return Span(first, last)
    raise BadInput(f"--rows takes lines from 1, as in 2-40, 2- or 2-5,8; not {quoted(text)}")
