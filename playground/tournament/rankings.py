"""Who did best. Every figure is from `ratio.low`, so it is a floor under what could be reached.

Adversaries are ranked on the bounded strategies: those whose bound held on every input, so that
all adversaries are measured on the same ones.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from statistics import fmean, stdev
from typing import NamedTuple, TypeVar

from playground.tournament.rows import Row
from strategies.numerics import TOLERANCE

Key = TypeVar("Key")


class Estimate(NamedTuple):
    """A mean over repeats. `error` is a 95% half-width; `at_least` if a ratio is an interval."""

    value: float
    error: float
    at_least: bool


class AdversaryRank(NamedTuple):
    """With no `rank` it saw the draw, or met no bounded strategy."""

    rank: int | None
    adversary: str
    share: Estimate | None
    strategies: int
    forfeits: int
    sees_draw: bool


class StrategyRank(NamedTuple):
    """`worst` is the row of its highest ratio; `typical` is the mean of each repeat's highest."""

    rank: int | None
    strategy: str
    worst: Row | None
    typical: Estimate | None
    forfeits: int


def grouped(rows: Iterable[Row], key: Callable[[Row], Key]) -> dict[Key, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return dict(groups)


def best_of(rows: Iterable[Row]) -> Row:
    return max(rows, key=lambda row: row.merit)


def forfeited_by(row: Row) -> str | None:
    if row.status != "forfeit":
        return None
    return "adversary" if row.reason.startswith("the adversary") else "strategy"


def rank_strategies(rows: Sequence[Row]) -> list[StrategyRank]:
    """In one game, by the worst ratio suffered. A forfeit is worse than any ratio."""
    entries = []
    for strategy, own in grouped(rows, lambda row: row.strategy).items():
        counted = [row for row in own if row.counts]
        forfeits = sum(forfeited_by(row) == "strategy" for row in own)
        if counted:
            repeats = grouped(counted, lambda row: row.repeat).values()
            typical = _over_repeats([_ratio(max(each, key=_low)) for each in repeats])
            entries.append(StrategyRank(0, strategy, max(counted, key=_low), typical, forfeits))
        elif forfeits:
            entries.append(StrategyRank(0, strategy, None, None, forfeits))
    keys = [None if each.forfeits or not each.worst else _low(each.worst) for each in entries]
    return [entries[index]._replace(rank=rank) for index, rank in _places(keys)]


def rank_adversaries(rows: Sequence[Row]) -> list[AdversaryRank]:
    """By the mean share of the bound that it reached. Its own forfeit is a share of 0."""
    bounded = _bounded(rows)
    entries = []
    for adversary, own in grouped(rows, lambda row: row.adversary).items():
        sees_draw = any(row.sees_draw for row in own)
        forfeits = sum(forfeited_by(row) == "adversary" for row in own)
        met = [
            row
            for row in own
            if (row.game, row.strategy) in bounded and not sees_draw
            if forfeited_by(row) or row.counts
        ]
        repeats = grouped(met, lambda row: row.repeat).values()
        share = _over_repeats([_mean_share(each) for each in repeats]) if met else None
        strategies = len({(row.game, row.strategy) for row in met})
        entries.append(AdversaryRank(0, adversary, share, strategies, forfeits, sees_draw))
    return _by_share(entries)


def rank_overall(rows: Sequence[Row]) -> list[AdversaryRank]:
    """Only adversaries that played every game can be compared across them."""
    games = {row.game for row in rows}
    entered = grouped(rows, lambda row: row.adversary)
    everywhere = {name for name, own in entered.items() if {row.game for row in own} == games}
    return _by_share([each for each in rank_adversaries(rows) if each.adversary in everywhere])


def _by_share(entries: Sequence[AdversaryRank]) -> list[AdversaryRank]:
    keys = [-each.share.value if each.share else None for each in entries]
    return [entries[index]._replace(rank=rank) for index, rank in _places(keys)]


def _bounded(rows: Sequence[Row]) -> set[tuple[str, str]]:
    """A bound of 1 is left out as well, since any input at all reaches it."""
    with_bound = {(row.game, row.strategy) for row in rows if row.counts and (row.bound or 0) > 1}
    return with_bound - {
        (row.game, row.strategy)
        for row in rows
        if row.verdict == "bound-broken"
        or forfeited_by(row) == "strategy"
        or (row.counts and not row.bound)
    }


def _low(row: Row) -> float:
    return row.interval.low


def _ratio(row: Row) -> Estimate:
    return Estimate(row.interval.low, row.ratio_error, row.interval.low < row.interval.high)


def _mean_share(rows: Sequence[Row]) -> Estimate:
    """The margins are averaged, not added in squares: matches with one seed share their draws."""
    played = [(_ratio(row), row.bound) for row in rows if row.counts and row.bound]
    return Estimate(
        math.fsum(ratio.value / bound for ratio, bound in played) / len(rows),
        math.fsum(ratio.error / bound for ratio, bound in played) / len(rows),
        any(ratio.at_least for ratio, _ in played),
    )


def _over_repeats(repeats: Sequence[Estimate]) -> Estimate:
    """Student's interval, but never less than the sampling margin, which repeats may understate."""
    values = [each.value for each in repeats]
    error = fmean(each.error for each in repeats)
    at_least = any(each.at_least for each in repeats)
    if len(set(values)) == 1 or math.inf in values:
        return Estimate(max(values), error, at_least)
    from scipy.special import stdtrit

    spread = float(stdtrit(len(values) - 1, 0.975)) * stdev(values) / math.sqrt(len(values))
    return Estimate(fmean(values), max(error, spread), at_least)


def _places(keys: Sequence[float | None]) -> list[tuple[int, int | None]]:
    """Indices with their ranks, the least key first. Ties share a rank, and None has none."""
    order = sorted((key, index) for index, key in enumerate(keys) if key is not None)
    places: list[tuple[int, int | None]] = []
    for place, (key, index) in enumerate(order):
        tied = place and math.isclose(key, order[place - 1][0], rel_tol=TOLERANCE)
        places.append((index, places[-1][1] if tied else place + 1))
    return places + [(index, None) for index, key in enumerate(keys) if key is None]
