"""On the static site, no sentence tells the reader to do what only the app can."""

import base64
import json
import re
import zlib
from functools import cache

import pytest

from spright.lessons.course import LESSONS
from spright.stage.prose import reading_of

NEVER_SHOWN = {"controls", "settings", "actions", "invitation", "pickLabel"}
"""The course draws these only where a server can answer them."""
DONE_IN_THE_BROWSER = {"act", "question", "asks", "notes"}
"""What these ask for works anywhere. A speaker's notes tell of the step's act."""
GEOMETRY = {"x", "y", "x2", "y2", "d", "href", "look", "changes", "tries", "ties", "key", "link"}
COMMAND = r"(?:^|[,;:] |\b(?:and|or|then|can) )"
SETTING = r"(?:the |another |a larger |a smaller )?(?:seed|SNR|K|n|b|C|detector|regime)\b"
NEEDS_THE_APP = re.compile(
    rf"sidebar|Record page|(?:under|in|open) Settings|{COMMAND}(?:upload|paste|type|edit)\b"
    rf"|{COMMAND}(?:click|tap|drag)\b"
    rf"|{COMMAND}(?:try|draw|use) your own|{COMMAND}peel .* by hand|{COMMAND}take bins away"
    rf"|{COMMAND}(?:try|set|change|choose|switch|raise|lower) {SETTING}",
    re.IGNORECASE,
)
CAN_BE_DONE = (
    "Lower the SNR until the run breaks.",  # the lab's slider moves among published runs
    "Raise K from ",  # a caption, which tells what its step has just done
)


def texts(data):
    if isinstance(data, str):
        yield data
    elif isinstance(data, list):
        for item in filter(None, data):
            yield from texts(item)
    elif isinstance(data, dict):
        for key in data.keys() - NEVER_SHOWN - GEOMETRY:
            # A view's own question is a plain text, and is searched.
            if key not in DONE_IN_THE_BROWSER or (key == "question" and isinstance(data[key], str)):
                yield from texts(data[key])


@cache
def offences_in(text):
    words = re.sub(r"<[^>]*>", "", re.sub(r"</(h\d|li|p)>", ". ", text))
    sentences = re.split(r"(?<=[.!?]) ", " ".join(words.split()))
    return [
        one for one in sentences if NEEDS_THE_APP.search(one) and not one.startswith(CAN_BE_DONE)
    ]


def offences(data):
    return [sentence for text in set(texts(data)) for sentence in offences_in(text)]


def published(site):
    """The contents, and then each answer with a request for it."""
    start = (site / "site.js").read_text(encoding="utf-8").rpartition("\nstartSite(")[2]
    contents, index = json.loads(f"[{start.strip().removesuffix(');')}]")
    yield "contents", contents
    for name, request in {name: request for request, name in index.items()}.items():
        call, _, argument = (site / "data" / f"{name}.js").read_text("utf-8").partition(",")
        data = json.loads(argument.strip().removesuffix(");"))
        is_packed = call.startswith("receivePacked")
        yield request, json.loads(zlib.decompress(base64.b64decode(data))) if is_packed else data


def test_nothing_that_is_published_needs_the_app(site):
    found = {words: request for request, data in published(site) for words in offences(data)}
    assert not found, "Reword it, or put it in a part for the app: see spright/stage/prose.py"


@pytest.mark.parametrize("page", ["lab", "your_data"])
def test_the_search_finds_what_the_apps_own_prose_asks_for(page):
    lesson = LESSONS[page]
    assert offences(reading_of(lesson, lesson.views[0]))
