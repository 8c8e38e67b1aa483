"""What happens in a builder, a process that takes one order at a time from its lane."""

import gc
import logging
from collections.abc import Callable, Iterator, Sequence
from http import HTTPStatus
from queue import Empty

from spright.engine.checks import InputError
from spright.runs.work import GC_THRESHOLDS, AbandonedError, while_wanted
from spright.server.replies import FAILED, Order, Reply, refusal
from spright.workers import Inbox

STOP = None
"""Sent to a builder whose order nobody waits for any more."""

Chore = Callable[[], object]
"""Something short to do in a lull, which spares a later order the wait."""

_LULL_SECONDS = 0.2
_LOG = logging.getLogger(__name__)


def take_orders(
    prepare: Callable[[], object], chores: Sequence[Chore], inbox: Inbox
) -> Iterator[Reply | None]:
    """Yields once when it is ready, and then once for each order."""
    prepare()
    gc.freeze()  # the course is loaded for good, so no collection needs to visit it
    gc.set_threshold(*GC_THRESHOLDS)
    yield None
    for order in _orders(inbox, list(chores)):
        if order is not STOP:
            # Nothing but STOP is sent to a builder at work.
            with while_wanted(inbox.empty):
                reply = _fill(order)
            yield reply


def _orders(inbox: Inbox, chores: list[Chore]) -> Iterator[Order | None]:
    while True:
        try:
            order = inbox.get(timeout=_LULL_SECONDS if chores else None)
        except Empty:
            chores.pop()()
        else:
            yield order


def _fill(order: Order) -> Reply | None:
    try:
        return order()
    except AbandonedError:
        return None
    except InputError as error:
        return refusal(HTTPStatus.BAD_REQUEST, str(error))
    except Exception:
        # The order is not named, since it may hold something private.
        _LOG.exception("A builder could not make an answer.")
        return FAILED
