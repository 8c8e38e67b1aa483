"""Replies kept for all visitors. Equal work in flight is done once, and only while it is wanted."""

import asyncio
from collections.abc import Callable, Coroutine
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from cachetools import LRUCache

from spright.server.replies import Reply

_ENTRY_BYTES = 400  # what Python needs to hold an entry, beside its name and its body


@dataclass
class _Job:
    task: asyncio.Task[Reply]
    waiters: int = 0


class Store:
    def __init__(self, most_bytes: int) -> None:
        self._kept: LRUCache[str, tuple[Reply, int]] = LRUCache(most_bytes, lambda kept: kept[1])
        self._jobs: dict[str, _Job] = {}

    def kept(self, name: str) -> Reply | None:
        return self._kept[name][0] if name in self._kept else None

    async def get(self, name: str, make: Callable[[], Coroutine[Any, Any, Reply]]) -> Reply:
        """`make` is cancelled when the last who waits for it is."""
        if reply := self.kept(name):
            return reply
        if name not in self._jobs:
            self._jobs[name] = _Job(asyncio.create_task(self._make(name, make)))
        job = self._jobs[name]
        job.waiters += 1
        try:
            return await asyncio.shield(job.task)
        finally:
            job.waiters -= 1
            if not job.waiters:
                del self._jobs[name]
                job.task.cancel()

    async def _make(self, name: str, make: Callable[[], Coroutine[Any, Any, Reply]]) -> Reply:
        reply = await make()
        size = len(name) + len(reply.packed) + _ENTRY_BYTES
        if reply.status == HTTPStatus.OK and size <= self._kept.maxsize:
            self._kept[name] = reply, size
        return reply
