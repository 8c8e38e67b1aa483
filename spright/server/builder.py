"""What happens in a builder, a process that takes one order at a time from its lane."""

import gc
import logging
from collections.abc import Callable, Iterator
from http import HTTPStatus

from spright.engine.checks import InputError
from spright.runs.work import GC_THRESHOLDS, AbandonedError, while_wanted
from spright.server.replies import FAILED, Order, Reply, refusal
from spright.workers import Inbox

STOP = None
"""Sent to a builder whose order nobody waits for any more."""

_LOG = logging.getLogger(__name__)


def take_orders(prepare: Callable[[], object], inbox: Inbox) -> Iterator[Reply | None]:
    """Yields once when it is ready, and then once for each order."""
    prepare()
    gc.freeze()  # the course is loaded for good, so no collection needs to visit it
    gc.set_threshold(*GC_THRESHOLDS)
    yield None
    while True:
        if (order := inbox.get()) is not STOP:
            # Nothing but STOP is sent to a builder at work.
            with while_wanted(inbox.empty):
                reply = _fill(order)
            yield reply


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
