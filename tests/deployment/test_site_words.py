"""On the static site, no sentence tells the reader to do what only the app can."""

import base64
import json
import re
import zlib

import pytest

from spright.lessons.course import LESSONS
from spright.stage.prose import reading_of

NEVER_SHOWN = {"controls", "settings", "actions", "invitation", "pickLabel", "cure", "href", "d"}
"""The course draws these only where a server can answer them. The last two are no words."""
MARKED_IN_THE_BROWSER = {"act", "question", "asks", "notes"}
"""Here a click or a drag does work. A speaker's notes tell of the step's act."""
COMMAND = r"(?:^|[,;:] |\b(?:and|or|then|can) )"
SETTING = r"(?:the |another |a larger |a smaller )?(?:seed|SNR|K|n|b|C|detector|regime)\b"
BY_HAND = re.compile(rf"{COMMAND}(?:click|tap|drag)\b", re.IGNORECASE)
NEEDS_THE_APP = re.compile(
    rf"sidebar|Record page|(?:under|in|open) Settings|{COMMAND}(?:upload|paste|type|edit)\b"
    rf"|{COMMAND}(?:try|draw|use) your own|{COMMAND}peel .* by hand|{COMMAND}take bins away"
    rf"|{COMMAND}(?:try|set|change|choose|switch|raise|lower) {SETTING}",
    re.IGNORECASE,
)
CAN_BE_DONE = (
    "Lower the SNR until the run breaks.",  # the lab's slider moves among published runs
    "Raise K from ",  # a caption, which tells what its step has just done
)


def offences(data, keys=frozenset()):
    if isinstance(data, dict):
        for key in data.keys() - NEVER_SHOWN:
            yield from offences(data[key], keys | {key})
    elif isinstance(data, list):
        for item in data:
            if isinstance(item, dict | list) or (isinstance(item, str) and " " in item):
                yield from offences(item, keys)
    elif isinstance(data, str) and " " in data:
        words = re.sub(r"<[^>]*>", "", re.sub(r"</(h\d|li|p)>", ". ", data))
        for sentence in re.split(r"(?<=[.!?]) ", " ".join(words.split())):
            is_idle = BY_HAND.search(sentence) and not keys & MARKED_IN_THE_BROWSER
            if (is_idle or NEEDS_THE_APP.search(sentence)) and not sentence.startswith(CAN_BE_DONE):
                yield sentence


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
    assert list(offences(reading_of(lesson, lesson.views[0])))
