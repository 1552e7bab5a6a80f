"""The same matches on a Dask cluster."""

import logging
import re
import time
from collections.abc import Callable, Generator, Iterable
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from playground.common.extras import require_extra
from playground.common.text import plain, quoted
from playground.tournament.playing import play
from playground.tournament.rows import Order, Outcome
from playground.tournament.workers import TICK, WorkersLost
from strategies.errors import BadInput

PATIENCE = 10  # seconds to reach the scheduler
RECOUNT = 2  # seconds between counts of the workers, who may join at any time
ORDERS_A_THREAD = 4  # enough to hide the round trips; more would only fill the memory


def check_address(address: str) -> None:
    require_extra("cluster")
    found = re.fullmatch(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[0-9a-fA-F:]+\]):(\d{1,5})", address)
    if not found or not 0 < int(found[1]) < 2**16:
        raise BadInput(f"a cluster's address is tcp://HOST:PORT, not {quoted(address)}")


def play_on_cluster(
    orders: Iterable[Order], tick: Callable[[], None], address: str, say: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """Outcomes as they come. Closing the generator withdraws the matches not yet begun."""
    waiting = iter(orders)
    finished: SimpleQueue[Any] = SimpleQueue()
    pending: dict[Any, Order] = {}
    lost = WorkersLost(f"lost the cluster at {address}")
    client, counted = _connect(address), time.monotonic()
    try:
        if not (threads := _threads(client)):
            say("The cluster has no workers yet. Waiting for some.")
        while True:
            for order in islice(waiting, max(0, ORDERS_A_THREAD * max(1, threads) - len(pending))):
                future = client.submit(play, order, pure=False)
                future.add_done_callback(finished.put)
                pending[future] = order
            if not pending:
                return
            tick()
            try:
                future = finished.get(timeout=TICK)
            except Empty:
                future = None
            if client.status != "running" or (future and future.cancelled()):
                raise lost
            if future:
                yield _outcome(future, pending.pop(future))
                future.release()
            if time.monotonic() > counted + RECOUNT:
                threads, counted = _threads(client), time.monotonic()
    except Exception as error:
        if client.status != "running" or type(error).__name__ == "CommClosedError":
            raise lost from None
        raise
    finally:
        client.close()


def _connect(address: str) -> Any:
    import distributed

    for handler in logging.getLogger("distributed").handlers:
        handler.setLevel(logging.CRITICAL)  # we tell of faults ourselves, with no traceback
    client: Any = distributed.Client
    try:
        return client(address, timeout=PATIENCE, set_as_default=False)
    except Exception as error:
        raise BadInput(f"cannot reach a Dask scheduler at {address}: {plain(error, 200)}") from None


def _threads(client: Any) -> int:
    return sum(client.nthreads().values())


def _outcome(future: Any, order: Order) -> Outcome:
    if (error := future.exception()) is None:
        outcome: Outcome = future.result()
        return outcome
    if type(error).__name__ == "KilledWorker":
        return order.ended("failed", "its worker died each time that it was played")
    raise WorkersLost(
        "the cluster cannot play a match; its scheduler and workers all need doubling-playground: "
        + plain(f"{type(error).__name__}: {error}", 200)
    )
