"""From a reply to an HTTP response."""

import asyncio
import gzip
from collections.abc import Awaitable

from starlette.requests import Request
from starlette.responses import Response

from spright.server.replies import Reply

FOR_GOOD = "public, max-age=31536000, immutable"
ASK_AGAIN = "no-cache"
NEVER_KEEP = "no-store"


def respond(request: Request, reply: Reply, caching: str) -> Response:
    headers = {
        "Cache-Control": caching,
        "Vary": "Accept-Encoding",
        "X-Content-Type-Options": "nosniff",
    }
    if "gzip" in request.headers.get("accept-encoding", ""):
        body, headers["Content-Encoding"] = reply.packed, "gzip"
    else:
        body = gzip.decompress(reply.packed)
    return Response(body, reply.status, headers, reply.media_type)


async def respond_unless_gone(request: Request, work: Awaitable[Reply], caching: str) -> Response:
    """Cancels the work if the visitor leaves or aborts the request, whose body is read by now."""
    working, leaving = asyncio.ensure_future(work), asyncio.ensure_future(_departure(request))
    try:
        await asyncio.wait((working, leaving), return_when=asyncio.FIRST_COMPLETED)
        return respond(request, working.result(), caching) if working.done() else Response()
    finally:
        working.cancel()
        leaving.cancel()


async def _departure(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
