"""The orders that builders are given."""

from functools import partial

from spright.engine.ldpc import SHORTEST_MESSAGE, regular_code
from spright.server.replies import Reply, json_reply
from spright.web import answers

_LONGEST_TANGLED_CODE = 12
CHORES = tuple(partial(regular_code, n) for n in range(SHORTEST_MESSAGE, _LONGEST_TANGLED_CODE + 1))
"""These codes take some 0.2 s each to build, at which the lab's slider for n would stall."""


def prepare() -> None:
    """A builder is ready once it has imported this, and with it the course."""


def answer_if_light(path: str, query: str) -> Reply | None:
    """Even to judge a request may take its run, so that is not left to the server."""
    return None if answers.is_heavy(path, query) else answer(path, query)


def answer(path: str, query: str) -> Reply:
    return json_reply(answers.answer(path, query))


def private_answer(name: str, body: bytes, query: str) -> Reply:
    _, function = answers.PRIVATE[name]
    return json_reply(function(body, query))
