"""What the server sends: compressed once, where it was made, and kept that way."""

import gzip
import json
from collections.abc import Callable
from http import HTTPStatus
from typing import NamedTuple

# Level 6 takes half as long again, and saves a twentieth. Files are compressed once, and get it.
_ANSWER_LEVEL = 4
_FILE_LEVEL = 6


class Reply(NamedTuple):
    status: int
    packed: bytes
    """The body, in gzip."""
    media_type: str = "application/json"


Order = Callable[[], Reply | None]
"""Work for a builder. It must pickle."""


def json_reply(text: str, status: int = HTTPStatus.OK) -> Reply:
    return Reply(int(status), gzip.compress(text.encode(), _ANSWER_LEVEL, mtime=0))


def file_reply(content: bytes, media_type: str) -> Reply:
    return Reply(int(HTTPStatus.OK), gzip.compress(content, _FILE_LEVEL, mtime=0), media_type)


def refusal(status: int, words: str) -> Reply:
    return json_reply(json.dumps({"error": words}), status)


FAILED = refusal(
    HTTPStatus.INTERNAL_SERVER_ERROR,
    "The server could not make this. The fault is not yours, and is in the server's log.",
)
BUSY = refusal(
    HTTPStatus.SERVICE_UNAVAILABLE,
    "The server has too much work waiting. Try again in a moment.",
)
