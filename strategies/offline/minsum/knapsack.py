"""The 0-1 knapsack problem in whole numbers, by dynamic programming on a growing core.

density   value / size
greedy    the densest items, up to the first that does not fit: the break item
state     a way to depart from greedy: the change in size, the change in value, and a bit for
          each item that is put in or taken out
"""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from math import gcd

from strategies.effort import Effort

Item = tuple[int, int]  # a size and a value
State = tuple[int, int, int]


def by_density(items: Sequence[Item], among: Iterable[int]) -> list[int]:
    """Densest first, compared exactly. No size may be 0."""
    scale = max(items, default=(1,))[0] ** 2
    return sorted(among, key=lambda i: -(items[i][1] * scale // items[i][0]))


def knapsack(items: Sequence[Item], room: int, effort: Effort) -> list[int]:
    """The most valuable items that fit the room, unless the effort runs out: then good ones.

    Pseudo-polynomial: each item is one pass over the states, at most one for each total size.

    >>> knapsack([(5, 6), (4, 4), (4, 4)], 8, Effort("packing", 100))
    [1, 2]
    """
    order = by_density(items, (i for i, (size, _) in enumerate(items) if 0 < size <= room))
    chosen = {i for i, (size, _) in enumerate(items) if not size}
    for place, item in enumerate(order):
        if items[item][0] > room:
            chosen ^= _best_change(items, order[:place], order[place:], room, effort)
            break
        room -= items[item][0]
        chosen.add(item)
    return sorted(chosen)


def _best_change(
    items: Sequence[Item], inside: list[int], outside: list[int], slack: int, effort: Effort
) -> set[int]:
    change, gain, left = set(), 0, slack
    for item in outside:
        if items[item][0] <= left:
            change.add(item)
            left, gain = left - items[item][0], gain + items[item][1]

    # An item whose density is far from the break item's costs more to move than can be won.
    break_size, break_value = items[outside[0]]

    def may_move(item: int) -> bool:
        loss = abs(items[item][1] * break_size - items[item][0] * break_value)
        return loss < slack * break_value - gain * break_size

    inside, outside = list(filter(may_move, reversed(inside))), list(filter(may_move, outside))
    if not outside:
        return change
    slack -= slack % gcd(*(items[item][0] for item in inside + outside))
    step = gcd(*(items[item][1] for item in inside + outside))
    core = [item for pair in zip_longest(outside, inside) for item in pair if item is not None]

    to_add = [(1, 0), *(items[item] for item in reversed(outside))]
    to_remove = [(0, 1), *(items[item] for item in reversed(inside))]
    states: list[State] = [(0, 0, 0)]
    adding, best_bits = set(outside), None
    for place, item in enumerate(core):
        size, value = to_add.pop() if item in adding else (-part for part in to_remove.pop())
        if not may_move(item):
            continue
        bit = 1 << place
        states += [(s + size, v + value, bits | bit) for s, v, bits in states]
        states = _undominated(states)
        for s, v, bits in states:
            if s <= slack and v > gain:
                gain, best_bits = v, bits
        states = _promising(states, slack, gain - gain % step + step, to_add[-1], to_remove[-1])
        if not states or not effort.spend(2 * len(states)):
            break
    if best_bits is None:
        return change
    return {item for place, item in enumerate(core) if best_bits >> place & 1}


def _undominated(states: list[State]) -> list[State]:
    states.sort()
    kept = states[:1]
    for state in states:
        if state[1] > kept[-1][1]:
            if state[0] == kept[-1][0]:
                kept.pop()
            kept.append(state)
    return kept


def _promising(states: list[State], slack: int, goal: int, add: Item, remove: Item) -> list[State]:
    """Those that could reach the goal if the next item to add or to remove came in any amount."""
    kept = []
    for state in states:
        size, value = add if state[0] <= slack else remove
        if (state[1] - goal) * size + (slack - state[0]) * value >= 0:
            kept.append(state)
    return kept
