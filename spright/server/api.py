"""The routes under `api/`, which docs/serving.md lists."""

import asyncio
import json
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http import HTTPStatus

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from spright.server import orders
from spright.server.lane import Lane
from spright.server.replies import FAILED, Reply, file_reply, json_reply, refusal
from spright.server.sending import ASK_AGAIN, FOR_GOOD, NEVER_KEEP, respond, respond_unless_gone
from spright.server.store import Store
from spright.web import answers, files

_KEPT_ANSWER_BYTES = 48_000_000  # some thousands of pictures
_KEPT_FILE_BYTES = 8_000_000


class Api:
    def __init__(self) -> None:
        # Two builders fill two cores, and one is free while the other meets a slow view. They give
        # way to the server, which every request needs. Each line is some half a minute of work.
        self._light = Lane(
            size=2, niceness=3, longest=1000, prepare=orders.prepare, chores=orders.CHORES
        )
        self._heavy = Lane(size=1, niceness=10, longest=150, prepare=orders.prepare)
        self._answers, self._files = Store(_KEPT_ANSWER_BYTES), Store(_KEPT_FILE_BYTES)

    def routes(self, root: str) -> list[Route]:
        """`root` is the app's own path, with a slash at each end."""
        return [
            Route(root + "api/data/{path:path}", self._data),
            Route(root + "api/line/{path:path}", self._line),
            Route(root + "api/private/{name}", self._private, methods=["POST"]),
            Route(root + "api/files/{name:path}", self._file),
        ]

    @contextmanager
    def running(self) -> Iterator[None]:
        """Enter this in the server's event loop."""
        self._light.open()
        self._heavy.open()
        try:
            yield
        finally:
            self._light.close()
            self._heavy.close()

    async def _data(self, request: Request) -> Response:
        path, query = request.path_params["path"], _query(request)
        name = _name(path, query)
        if reply := self._answers.kept(name):
            return respond(request, reply, ASK_AGAIN)
        work = self._answers.get(name, partial(self._answer, path, query))
        return await respond_unless_gone(request, work, ASK_AGAIN)

    async def _answer(self, path: str, query: str) -> Reply:
        name = _name(path, query)
        return (
            await self._light.fill(partial(orders.answer_if_light, path, query), name)
            or await self._heavy.fill(partial(orders.answer, path, query), name)
            or FAILED
        )

    async def _line(self, request: Request) -> Response:
        name = _name(request.path_params["path"], _query(request))
        ahead = self._light.ahead_of(name) or self._heavy.ahead_of(name)
        return respond(request, json_reply(json.dumps({"ahead": ahead})), NEVER_KEEP)

    async def _private(self, request: Request) -> Response:
        name = request.path_params["name"]
        if name not in answers.PRIVATE:
            return respond(request, _missing(name), NEVER_KEEP)
        most, _ = answers.PRIVATE[name]
        try:
            body = await _body_within(request, most)
        except ClientDisconnect:
            return Response()
        if body is None:
            words = f"That is too large to send: the limit is {most:,} bytes."
            return respond(request, refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, words), NEVER_KEEP)

        async def work() -> Reply:
            order = partial(orders.private_answer, name, body, _query(request))
            return await self._light.fill(order) or FAILED

        return await respond_unless_gone(request, work(), NEVER_KEEP)

    async def _file(self, request: Request) -> Response:
        name = request.path_params["name"]
        reply = await self._files.get(name, partial(asyncio.to_thread, _packed_file, name))
        is_versioned = reply.status == HTTPStatus.OK and _query(request)
        return respond(request, reply, FOR_GOOD if is_versioned else ASK_AGAIN)


def _query(request: Request) -> str:
    return str(request.scope["query_string"].decode(errors="replace"))


def _name(path: str, query: str) -> str:
    """A path may hold a question mark, once decoded, but a query holds no space."""
    return f"{path} {query}"


def _missing(name: str) -> Reply:
    return refusal(HTTPStatus.NOT_FOUND, f"There is nothing here called {name!r}.")


def _packed_file(name: str) -> Reply:
    try:
        return file_reply(*files.file(name))
    except KeyError:
        return _missing(name)


async def _body_within(request: Request, most: int) -> bytes | None:
    if int(request.headers.get("content-length", 0)) > most:
        return None
    body = bytearray()
    async for piece in request.stream():
        body += piece
        if len(body) > most:
            return None
    return bytes(body)
