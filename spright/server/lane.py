"""A line of orders, first come first served, and the builders that serve it."""

import asyncio
import logging
from collections import deque
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from spright.server.builder import STOP, Chore, take_orders
from spright.server.replies import BUSY, FAILED, Order, Reply
from spright.workers import Worker, WorkerError

STOP_SECONDS = 2.0
"""A builder that has not reached a checkpoint so long after STOP is replaced. That costs about a
second of processor time, so less patience would not pay."""
RETRY_SECONDS = 5.0
"""The pause after a builder that could not even start."""

_LOG = logging.getLogger(__name__)


@dataclass(eq=False)
class _Ticket:
    order: Order
    name: Hashable
    reply: asyncio.Future[Reply | None] = field(default_factory=asyncio.Future)
    has_lost_a_builder: bool = False

    def settle(self, reply: Reply | None) -> None:
        if not self.reply.done():
            self.reply.set_result(reply)


class _Builder:
    def __init__(self, start: Callable[["_Builder"], Worker]) -> None:
        self.ticket: _Ticket | None = None
        self.is_ready = False
        self.worker = start(self)


class Lane:
    """All its methods belong to the thread of the event loop."""

    def __init__(
        self,
        size: int,
        niceness: int,
        longest: int,
        prepare: Callable[[], object],
        chores: Sequence[Chore] = (),
    ):
        self._chores = chores
        self._size, self._niceness, self._longest, self._prepare = size, niceness, longest, prepare
        self._line: deque[_Ticket] = deque()
        self._builders: list[_Builder] = []
        self._is_open = False

    def open(self) -> None:
        self._is_open = True
        self._hire()

    def close(self) -> None:
        self._is_open = False
        while self._builders:
            self._builders.pop().worker.close()

    async def fill(self, order: Order, name: Hashable = None) -> Reply | None:
        """Cancelling this takes the order out of the line, or stops its builder."""
        if len(self._line) >= self._longest:
            return BUSY
        ticket = _Ticket(order, name)
        self._line.append(ticket)
        self._hand_out()
        try:
            return await ticket.reply
        except asyncio.CancelledError:
            self._withdraw(ticket)
            raise

    def ahead_of(self, name: Hashable) -> int:
        """The orders that must end before this one starts; 0 if it has, or is not here."""
        return next((at for at, ticket in enumerate(self._line, 1) if ticket.name == name), 0)

    def _hand_out(self) -> None:
        # The first builder is preferred, so that a lone visitor finds their run in its cache.
        for builder in self._builders:
            if self._line and builder.is_ready and not builder.ticket:
                builder.ticket = self._line.popleft()
                builder.worker.send(builder.ticket.order)

    def _withdraw(self, ticket: _Ticket) -> None:
        with suppress(ValueError):
            self._line.remove(ticket)
        for builder in self._builders:
            if builder.ticket is ticket:
                builder.worker.send(STOP)
                asyncio.get_running_loop().call_later(STOP_SECONDS, self._insist, builder, ticket)

    def _insist(self, builder: _Builder, ticket: _Ticket) -> None:
        if builder.ticket is ticket and builder in self._builders:
            _LOG.warning("A builder went on with work that nobody wanted, and is replaced.")
            self._dismiss(builder)
            self._hire()

    def _hire(self) -> None:
        while self._is_open and len(self._builders) < self._size:
            try:
                self._builders.append(_Builder(self._start))
            except OSError as error:
                self._fail_to_start(error)
                return

    def _start(self, builder: _Builder) -> Worker:
        loop = asyncio.get_running_loop()

        def hear(news: Reply | WorkerError | None) -> None:
            loop.call_soon_threadsafe(self._hear, builder, news)

        return Worker(
            partial(take_orders, self._prepare, self._chores), hear, self._niceness, shares_log=True
        )

    def _dismiss(self, builder: _Builder) -> None:
        self._builders.remove(builder)
        builder.worker.close()

    def _hear(self, builder: _Builder, news: Reply | WorkerError | None) -> None:
        if builder not in self._builders:
            return
        if isinstance(news, WorkerError):
            self._replace(builder, news)
        else:
            if builder.ticket:
                builder.ticket.settle(news)
            builder.ticket, builder.is_ready = None, True
        self._hand_out()

    def _replace(self, builder: _Builder, cause: WorkerError) -> None:
        self._dismiss(builder)
        if not builder.is_ready:
            self._fail_to_start(cause)
            return
        _LOG.warning("A builder died, and is replaced. %s", cause)
        self._hire()
        if (ticket := builder.ticket) and not ticket.reply.done():
            if ticket.has_lost_a_builder:  # so the order itself is the likely cause
                ticket.settle(FAILED)
            else:
                ticket.has_lost_a_builder = True
                self._line.appendleft(ticket)

    def _fail_to_start(self, cause: OSError) -> None:
        _LOG.error("A builder could not start, and will be tried again. %s", cause)
        asyncio.get_running_loop().call_later(RETRY_SECONDS, self._hire)
        while self._line and not self._builders:
            self._line.popleft().settle(FAILED)
