"""The rules that bound the server's work. Events, not clocks, decide each order."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from spright.runs import work
from spright.runs.work import Queue, Shared, checkpoint
from tests.working import PATIENCE, until


class LeftError(BaseException):
    """As Streamlit ends a script."""


class Class:
    """Visitors who ask for work by name, each job ending only when it is released."""

    def __init__(self, heavy=True):
        self.started, self.stopped, self.waiting, self.gone = [], [], {}, set()
        self.released = {"cached"}
        self.pool, self.visitor = ThreadPoolExecutor(12), threading.local()
        self.work = Shared(self.compute, 10, heavy=lambda name: heavy, queue=Queue())

    def compute(self, name):
        self.started.append(name)
        try:
            until(lambda: checkpoint() or name in self.released)
        finally:
            self.stopped.append(name)
        if name == "bad":
            raise ValueError(name)
        return name.upper()

    def while_waiting(self, ahead):
        self.waiting[self.visitor.name] = ahead
        if self.visitor.name in self.gone:
            raise LeftError

    def ask(self, visitor, name):
        def visit():
            self.visitor.name = visitor
            return self.work(name)

        answer = self.pool.submit(visit)
        until(lambda: visitor in self.waiting or answer.done() or self.started == [name])
        return answer


@pytest.fixture
def room(request, monkeypatch):
    made = Class(getattr(request, "param", True))
    monkeypatch.setattr(work, "while_waiting", made.while_waiting)
    yield made
    made.released |= {*made.started, *"abcde"}


@pytest.mark.parametrize("room", [True, False], ids=["heavy", "light"], indirect=True)
def test_equal_work_in_flight_is_done_once(room):
    answers = [room.ask(visitor, "a") for visitor in range(6)]
    until(lambda: len(room.waiting) >= 5)
    room.released.add("a")
    assert [answer.result(PATIENCE) for answer in answers] == ["A"] * 6
    assert room.started == ["a"]


def test_the_queue_is_first_come_first_served_and_cached_work_does_not_wait(room):
    assert room.ask("early", "cached").result(PATIENCE) == "CACHED"
    answers = [room.ask(name, name) for name in "abcde"]
    until(lambda: [room.waiting.get(name) for name in "abcde"] == [0, 1, 2, 3, 4])
    assert room.ask("late", "cached").result(PATIENCE) == "CACHED"
    room.released |= set("abcde")
    assert [answer.result(PATIENCE) for answer in answers] == list("ABCDE")
    assert room.started == ["cached", *"abcde"]


def test_abandoned_work_stops_whether_it_runs_or_waits(room, monkeypatch):
    monkeypatch.setattr(work, "GRACE_SECONDS", 0)
    answers = {name: room.ask(name, name) for name in "abc"}
    room.gone.add("b")
    until(lambda: answers["b"].done() and room.waiting["c"] == 1)
    room.gone.add("a")
    room.released.add("c")
    assert answers["c"].result(PATIENCE) == "C"
    assert room.started == room.stopped == ["a", "c"]


def test_a_click_neither_restarts_work_nor_loses_its_place(room, monkeypatch):
    monkeypatch.setattr(work, "GRACE_SECONDS", PATIENCE)
    first = [room.ask(name, name) for name in "abc"]
    room.gone |= {"a", "b"}
    until(lambda: first[0].done() and first[1].done())
    again = [room.ask(f"{name} again", name) for name in "ba"]
    room.released |= set("abc")
    assert [answer.result(PATIENCE) for answer in (*again, first[2])] == list("BAC")
    assert room.started == list("abc")


def test_a_failure_reaches_every_waiter_and_is_not_kept(room):
    answers = [room.ask(visitor, "bad") for visitor in range(2)]
    until(lambda: len(room.waiting) == 2)
    room.released.add("bad")
    assert all(isinstance(answer.exception(PATIENCE), ValueError) for answer in answers)
    assert isinstance(room.ask(3, "bad").exception(PATIENCE), ValueError)
    assert room.started == ["bad", "bad"]


def test_heavy_work_may_use_other_heavy_work():
    inner = Shared(lambda x: x + 1, 4, heavy=lambda x: True)
    outer = Shared(lambda x: 2 * inner(x), 4, heavy=lambda x: True)
    assert ThreadPoolExecutor(1).submit(outer, 3).result(PATIENCE) == 8


def test_results_are_kept_by_weight_and_one_too_heavy_is_still_returned():
    calls = []
    text = Shared(lambda size: calls.append(size) or "x" * size, 10, weight=len)
    for size in (6, 4, 6, 11, 6, 3, 4):
        assert len(text(size)) == size
    assert calls == [6, 4, 11, 3, 4]
