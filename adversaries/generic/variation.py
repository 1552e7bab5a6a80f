"""Small random changes to an input, which know nothing of what its numbers mean."""

from collections.abc import Callable, Sequence

from adversaries.generic.optimizer import Evaluator, Trial
from adversaries.inputs import Move, Settings, nudge, tidy

# Beyond these, an input is hard to read and shows more about floats than about the strategy.
SMALLEST, LARGEST, DIGITS = 1e-6, 1e9, 10
ANOTHER_CHANGE = 0.25  # the chance that one more follows
ATTEMPTS = 12  # at a legal change


class Draft:
    """A copy of an input, to be changed. The opening moves stay as they are."""

    def __init__(self, evaluator: Evaluator, moves: Sequence[Move], settings: Settings) -> None:
        self.evaluator, self.rng, self.first = evaluator, evaluator.rng, len(evaluator.opening)
        self.moves, self.settings = list(moves), settings

    def vary(self) -> None:
        index = self._index()
        self.moves[index] = self.evaluator.inputs.vary(self.rng, self.moves, index, self.settings)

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
        self.moves[index] = self.evaluator.inputs.draw(self.rng, self.moves[:index], self.settings)

    def add(self) -> None:
        self.moves.append(self.evaluator.inputs.draw(self.rng, self.moves, self.settings))

    def insert(self) -> None:
        self.add()
        self.moves.insert(self._index(), self.moves.pop())

    def copy(self) -> None:
        index = self.rng.randrange(len(self.moves))
        twin = self.moves[index]
        if self.rng.random() < 0.8:
            twin = self.evaluator.inputs.vary(self.rng, self.moves, index, self.settings)
        self.moves.insert(self.rng.randint(self.first, len(self.moves)), twin)

    def drop(self) -> None:
        if len(self.moves) > self.first + 1:
            self.moves = self.evaluator.inputs.without(self.moves, self._index(), self.settings)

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


def fresh(evaluator: Evaluator, size: int) -> list[Move]:
    """The opening, and so many random moves."""
    draft = Draft(evaluator, evaluator.opening, evaluator.settings)
    for _ in range(1 if evaluator.one_move else size):
        draft.add()
    return draft.moves


def neighbour(evaluator: Evaluator, trial: Trial, most_moves: int) -> tuple[Move, ...]:
    """A legal input that is a change or a few away; the same one, if none turns up soon."""
    changes = OF_NUMBERS if evaluator.one_move else OF_NUMBERS | OF_SHAPE
    known = {value for move in trial.moves for value in move}
    moves = trial.moves
    for change in evaluator.rng.choices(list(changes), list(changes.values()), k=ATTEMPTS):
        change(draft := Draft(evaluator, moves, trial.settings))
        changed = tuple(
            tuple(x if x in known else _readable(x) for x in move) for move in draft.moves
        )
        # Checked after every change, since a game's `Inputs` need a legal input to work on.
        if (
            changed != moves
            and len(changed) <= most_moves
            and evaluator.legal(changed, trial.settings)
        ):
            moves = changed
            if evaluator.rng.random() >= ANOTHER_CHANGE:
                break
    return moves


def _readable(value: float) -> float:
    if abs(value) < SMALLEST:
        return 0
    value = tidy(max(-LARGEST, min(LARGEST, value)), DIGITS)
    return int(value) if value.is_integer() else value
