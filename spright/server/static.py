"""Streamlit sends its own scripts uncompressed. This compresses each of them, once."""

import asyncio
from functools import partial
from http import HTTPStatus

from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from spright.server.replies import Reply, file_reply
from spright.server.sending import FOR_GOOD, respond
from spright.server.store import Store

_KEPT_BYTES = 12_000_000  # all that Streamlit has
_NOT_LASTING = Reply(HTTPStatus.NOT_FOUND, b"")


class CompressedStatic:
    """Middleware. It asks the app for each file, so it need not know Streamlit's folders."""

    def __init__(self, app: ASGIApp, root: str) -> None:
        self._app, self._folder, self._store = app, root + "static/", Store(_KEPT_BYTES)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope.get("method") == "GET" and scope["path"].startswith(self._folder):
            reply = await self._store.get(scope["path"], partial(self._fetch, scope))
            if reply is not _NOT_LASTING:
                app = respond(Request(scope), reply, FOR_GOOD)
        await app(scope, receive, send)

    async def _fetch(self, scope: Scope) -> Reply:
        messages: list[Message] = []

        async def keep(message: Message) -> None:
            messages.append(message)

        # Without this visitor's headers, which might ask for a part, or for nothing if unchanged.
        plain = {**scope, "headers": [], "extensions": {}}
        await self._app(plain, asyncio.Queue[Message]().get, keep)
        start, *pieces = messages
        headers = Headers(raw=start["headers"])
        if start["status"] != HTTPStatus.OK or "immutable" not in headers.get("cache-control", ""):
            return _NOT_LASTING
        content = b"".join(piece.get("body", b"") for piece in pieces)
        return await asyncio.to_thread(file_reply, content, headers["content-type"])
