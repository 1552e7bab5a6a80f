"""Small random changes to an input, which know nothing of what its numbers mean."""

from collections import Counter
from collections.abc import Callable, Sequence

from adversaries.adversary import Move, Settings
from adversaries.inputs import nudge
from adversaries.optimizer import Trial, Workshop

# Beyond these, an input is hard to read and shows more about floats than about the strategy.
LEAST, GREATEST, DIGITS = 1e-6, 1e9, 10
ANOTHER_CHANGE = 0.25


class Draft:
    """A copy of an input, to be changed. The opening moves stay as they are."""

    def __init__(self, shop: Workshop, moves: Sequence[Move], settings: Settings) -> None:
        self.shop, self.rng, self.first = shop, shop.rng, len(shop.opening)
        self.moves, self.settings = list(moves), settings

    def vary(self) -> None:
        index = self._index()
        self.moves[index] = self.shop.inputs.vary(self.rng, self.moves, index, self.settings)

    def nudge(self) -> None:
        index, field = self._cell()
        self._set(index, field, nudge(self.rng, self.moves[index][field]))

    def leap(self) -> None:
        index, field = self._cell()
        self._set(index, field, self.moves[index][field] * 2 ** self.rng.gauss(0, 5))

    def shift(self) -> None:
        """Move a number by about the difference between two others of its kind."""
        index, field = self._cell()
        one, other = self._peer(field), self._peer(field)
        step = (one - other) * self.rng.choice((1, 0.5, 10 ** self.rng.uniform(-3, 0)))
        self._set(index, field, self.moves[index][field] + step)

    def align(self) -> None:
        index, field = self._cell()
        self._set(index, field, self._peer(field))

    def stretch(self) -> None:
        """Scale one field of every move, or all the fields."""
        times = self.rng.randint(2, 10)
        factor = self.rng.choice((nudge(self.rng, 1), nudge(self.rng, 1), times, 1 / times))
        only = self.rng.choice((None, self._cell()[1]))
        self.moves[self.first :] = [
            tuple(x * factor if only in (None, field) else x for field, x in enumerate(move))
            for move in self.moves[self.first :]
        ]

    def slide(self) -> None:
        """Add the same amount to all the numbers of one field that lie beyond one of them."""
        index, field = self._cell()
        edge, side = self.moves[index][field], self.rng.choice((-1, 1))
        step = (edge - self._peer(field)) * self.rng.gauss(0, 10 ** self.rng.uniform(-2.5, 0))
        for index, move in enumerate(self.moves[self.first :], self.first):
            if field < len(move) and side * move[field] >= side * edge:
                self._set(index, field, move[field] + step)

    def redraw(self) -> None:
        index = self._index()
        self.moves[index] = self.shop.inputs.draw(self.rng, self.moves[:index], self.settings)

    def add(self) -> None:
        self.moves.append(self.shop.inputs.draw(self.rng, self.moves, self.settings))

    def insert(self) -> None:
        self.add()
        self.moves.insert(self._index(), self.moves.pop())

    def copy(self) -> None:
        index = self.rng.randint(self.first, len(self.moves))
        self.moves.insert(index, self.rng.choice(self.moves))
        if self.rng.random() < 0.8:
            self.moves[index] = self.shop.inputs.vary(self.rng, self.moves, index, self.settings)

    def drop(self) -> None:
        if len(self.moves) > self.first + 1:
            self.moves = self.shop.inputs.without(self.moves, self._index(), self.settings)

    def reorder(self) -> None:
        self.moves.insert(self._index(), self.moves.pop(self._index()))

    def _index(self) -> int:
        return self.rng.randrange(self.first, len(self.moves))

    def _cell(self) -> tuple[int, int]:
        index = self._index()
        return index, self.rng.randrange(len(self.moves[index]))

    def _peer(self, field: int) -> float:
        move = self.rng.choice(self.moves)
        return move[min(field, len(move) - 1)]

    def _set(self, index: int, field: int, value: float) -> None:
        move = self.moves[index]
        if move[field] % 1 == 0 and self.rng.random() < 0.5:
            value = round(value)  # it may have to be whole
        self.moves[index] = (*move[:field], value, *move[field + 1 :])


Change = Callable[[Draft], None]

OF_NUMBERS: dict[Change, float] = {
    Draft.vary: 10,
    Draft.nudge: 2,
    Draft.leap: 1,
    Draft.stretch: 2,
    Draft.redraw: 0.3,
}
OF_SHAPE: dict[Change, float] = {
    Draft.shift: 2,
    Draft.slide: 2,
    Draft.align: 0.5,
    Draft.add: 0.4,
    Draft.insert: 0.3,
    Draft.copy: 2,
    Draft.drop: 2,
    Draft.reorder: 1.5,
}


class Variations:
    """Picks the changes, and learns to spare those that the referee tends to refuse."""

    def __init__(self, shop: Workshop) -> None:
        self.shop = shop
        self._usual = OF_NUMBERS if shop.one_move else OF_NUMBERS | OF_SHAPE
        self._tried: Counter[Change] = Counter()
        self._legal: Counter[Change] = Counter()

    def fresh(self, size: int) -> list[Move]:
        draft = Draft(self.shop, self.shop.opening, self.shop.settings)
        for _ in range(1 if self.shop.one_move else size):
            draft.add()
        return draft.moves

    def try_near(self, trial: Trial, most_moves: int) -> Trial | None:
        """Score a neighbour of the input, for one evaluation."""
        rng, changes = self.shop.rng, list(self._usual)
        weights = [w * (self._legal[c] + 3) / (self._tried[c] + 3) for c, w in self._usual.items()]
        known = {value for move in trial.moves for value in move}
        for _ in range(100):
            draft = Draft(self.shop, trial.moves, trial.settings)
            made = rng.choices(changes, weights)
            while rng.random() < ANOTHER_CHANGE:
                made += rng.choices(changes, weights)
            for change in made:
                change(draft)
            moves = tuple(tuple(x if x in known else _tidy(x) for x in m) for m in draft.moves)
            if moves != trial.moves and len(moves) <= most_moves:
                break
        neighbour = self.shop.trial(moves, trial.settings, rough=True, like=trial.steps)
        self._tried.update(made)
        self._legal.update(made if neighbour else ())
        return neighbour


def _tidy(value: float) -> float:
    if abs(value) < LEAST:
        return 0
    return float(f"{max(-GREATEST, min(GREATEST, value)):.{DIGITS}g}")
