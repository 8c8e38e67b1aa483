"""Publishing takes a minute or more, so one site serves all of these tests. None may change it."""

import pytest

from spright.cli import main
from spright.decks.deck import Deck, Entry
from spright.decks.lesson_file import write_lesson
from spright.lessons.course import LESSONS

AWKWARD = '</script><img src=x onerror="document.title=1">'


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("published")
    entry = Entry(LESSONS["peeling"].open({"seed": "3"})[0].address, captions={0: AWKWARD})
    (lesson := folder / "Week 1.json").write_bytes(write_lesson(Deck((entry,), title=AWKWARD)))
    assert main(["publish", "-o", str(folder / "courses" / "walsh"), str(lesson)]) == 0
    return folder / "courses" / "walsh"
