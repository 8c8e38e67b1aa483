"""A visitor's own data, sent to the routes in this process with a stand-in for the builders."""

import asyncio
import json

import pytest
from starlette.routing import Router

from spright.server.api import Api
from spright.server.lane import Lane
from spright.web import answers
from tests.working import run_loop


@pytest.fixture
def seen(monkeypatch):
    bodies = []

    def count(body, query):
        bodies.append(body)
        return json.dumps([len(body), query])

    async def fill(self, order, name=None):
        return order()

    monkeypatch.setitem(answers.PRIVATE, "count", (10, count))
    monkeypatch.setattr(Lane, "fill", fill)
    return bodies


def post(app, *pieces, length=None, is_cut_off=False):
    async def exchange():
        coming, sent = asyncio.Queue(), []
        for piece in pieces:
            coming.put_nowait({"type": "http.request", "body": piece, "more_body": True})
        coming.put_nowait({"type": "http.disconnect" if is_cut_off else "http.request"})

        async def send(message):
            sent.append(message)

        headers = [(b"content-length", b"%d" % length)] if length else []
        where = {"path": "/api/private/count", "query_string": b"K=3", "headers": headers}
        await app({"type": "http", "method": "POST", **where}, coming.get, send)
        return sent[0]["status"], dict(sent[0]["headers"]), sent[1]["body"]

    return run_loop(exchange())


def test_a_private_answer_is_kept_by_nobody(seen):
    app = Router(Api().routes("/"))
    for _ in range(2):
        status, headers, body = post(app, b"12345", b"67890")
        assert (status, json.loads(body)) == (200, [10, "K=3"])
        assert headers[b"cache-control"] == b"no-store"
    assert seen == [b"1234567890"] * 2


def test_a_body_past_the_limit_or_cut_off_reaches_no_builder(seen):
    app = Router(Api().routes("/"))
    for status, _, body in (post(app, length=11), post(app, b"123456", b"78901")):
        assert status == 413 and "10 bytes" in json.loads(body)["error"]
    post(app, b"123", is_cut_off=True)
    assert not seen
