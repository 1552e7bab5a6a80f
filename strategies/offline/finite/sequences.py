"""The best ascending sequences for the finite game that ends at `horizon`.

They serve both games. A cow that turns at the bids, on alternate sides, and then walks to the
other end, pays |hole| and twice each turn that fails. The caller checks the results.
"""

from bisect import bisect_right
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any

from strategies.effort import report
from strategies.errors import PlaygroundError

Bids = tuple[int, ...]

NEGLIGIBLE = 1e-11  # a chance that is only the linear program's rounding
FEASIBLE = 1e-10  # HiGHS's tolerances: below that of the check that the solution must pass


def best_bids(horizon: int) -> tuple[Fraction, Bids]:
    """The least worst-case ratio of whole bids, and the lowest bids that attain it.

    >>> best_bids(10)
    (Fraction(13, 5), (1, 4, 8, 10))
    """
    bids: Bids = (horizon,)
    too_low = Fraction(1)
    while better := bids_below(_worst_ratio(bids), horizon):
        middle = (too_low + _worst_ratio(better)) / 2
        bolder = bids_below(middle, horizon)
        bids, too_low = (bolder, too_low) if bolder else (better, middle)
    return _worst_ratio(bids), bids


def bids_below(ratio: Fraction, horizon: int) -> Bids | None:
    """The lowest bids that keep strictly below a ratio, if any do.

    If the bids up to one of them add up to S, the one before it must be at least ⌊S/ratio⌋.
    Raising each bid to that, over and over, never passes any sequence that works.
    """
    bids: Bids = (horizon,)
    while True:
        least = [total * ratio.denominator // ratio.numerator for total in accumulate(bids)]
        if least[-1] >= horizon:
            return None
        raised = (*filter(None, least), horizon)
        if raised == bids:
            return bids
        bids = raised


def _worst_ratio(bids: Bids) -> Fraction:
    pairs = zip(accumulate(bids), (0, *bids), strict=False)
    return max(Fraction(total, failed + 1) for total, failed in pairs)


def best_mixture(horizon: int, walking: bool) -> tuple[list[tuple[float, Bids]], list[float]]:
    """The best sequences with their chances, and the adversary's chance for each of 1 to horizon.

    A strategy is a unit flow over the arcs "after a, try b". The arc costs b at every size above a.
    For a `walking` cow, whose first side is by a coin, it costs b once more at every size above b.
    Minimize the largest expected ratio; the dual is the adversary's distribution.
    """
    report("solving the linear program", 0)
    import numpy as np
    from scipy.optimize import linprog
    from scipy.sparse import block_array, coo_array, diags_array, eye_array

    before, after = np.triu_indices(horizon + 1, 1)
    arcs, shape = np.arange(len(after)), (horizon + 1, len(after))
    leaving = coo_array((np.ones(len(arcs)), (before, arcs)), shape).tocsr()[:-1]
    entering = coo_array((np.ones(len(arcs)), (after, arcs)), shape).tocsr()[:-1]
    charged = (leaving + entering if walking else leaving) @ diags_array(after.astype(float))
    rise = eye_array(horizon) - eye_array(horizon, k=-1)
    per_size = diags_array(1 / np.arange(1, horizon + 1))
    # The variables: a flow for each arc, an expected cost for each size, and the ratio.
    rows: Any = block_array(
        [
            [leaving - entering, None, None],
            [-charged, rise, None],
            [None, per_size, coo_array(-np.ones((horizon, 1)))],
        ],
        format="csr",
    )
    objective, supply = np.zeros(rows.shape[1]), np.zeros(2 * horizon)
    objective[-1] = supply[0] = 1
    result = linprog(
        objective,
        A_ub=rows[2 * horizon :],
        b_ub=np.zeros(horizon),
        A_eq=rows[: 2 * horizon],
        b_eq=supply,
        method="highs-ipm",
        options={"primal_feasibility_tolerance": FEASIBLE, "dual_feasibility_tolerance": FEASIBLE},
    )
    if result.x is None:
        raise PlaygroundError(f"the linear program was not solved: {result.message}")
    report("solving the linear program", 1)
    made = np.bincount(after, weights=result.x[: len(arcs)].clip(0))
    duals = [-dual if -dual > NEGLIGIBLE else 0.0 for dual in result.ineqlin.marginals.tolist()]
    return _as_ladders(made.tolist()), duals


def _as_ladders(made: list[float]) -> list[tuple[float, Bids]]:
    """Sequences in which each bid b is made with the chance `made[b]`, at the least cost.

    Lay the bids along a line, each as long as its chance, and take those at X, X + 1, X + 2, …
    """
    horizon, ends = len(made) - 1, list(accumulate(made))
    ladders = []
    for low, high in pairwise(sorted({1.0, *(end % 1 for end in ends)})):
        if high - low > NEGLIGIBLE:
            bids = [bisect_right(ends, (low + high) / 2 + i) for i in range(int(ends[-1]) + 1)]
            ladders.append((high - low, (*(bid for bid in bids if bid < horizon), horizon)))
    return ladders
