import asyncio
from functools import partial

from spright.server.replies import FAILED, Reply
from spright.server.store import Store
from tests.working import run_loop


class Maker:
    def __init__(self):
        self.started, self.stopped, self.released = [], [], asyncio.Event()

    async def __call__(self, name):
        self.started.append(name)
        try:
            await self.released.wait()
        except asyncio.CancelledError:
            self.stopped.append(name)
            raise
        return FAILED if name == "bad" else Reply(200, bytes(1000 * len(name)))


async def settle():
    for _ in range(10):
        await asyncio.sleep(0)


def test_equal_work_is_done_once_and_stops_when_its_last_waiter_leaves():
    async def scenario():
        store, make = Store(10_000), Maker()
        asking = {
            name: [asyncio.create_task(store.get(name, partial(make, name))) for _ in range(300)]
            for name in "ab"
        }
        await settle()
        for visitor in (*asking["a"][:-1], *asking["b"]):
            visitor.cancel()
        await settle()
        assert (make.started, make.stopped) == (["a", "b"], ["b"])
        make.released.set()
        assert await asking["a"][-1] is store.kept("a")
        assert store.kept("b") is None
        assert (await store.get("b", partial(make, "b"))).status == 200

    run_loop(scenario())


def test_replies_are_kept_by_size_and_failures_not_at_all():
    async def scenario():
        store, make = Store(3000), Maker()
        make.released.set()
        for name in ("a", "b", "a", "huge", "bad", "bad", "c", "a", "b"):
            await store.get(name, partial(make, name))
        assert make.started == ["a", "b", "huge", "bad", "bad", "c", "b"]

    run_loop(scenario())
