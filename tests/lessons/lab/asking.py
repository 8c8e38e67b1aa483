"""The lab as the browser asks for it, and as a deck is given it."""

import json
from urllib.parse import parse_qsl

from spright.lessons.lab.board import Lab
from spright.lessons.lab.lesson import LESSON
from spright.web.answers import answer
from tests import brute


def ask(part, query):
    return json.loads(answer(f"lab/{part}", query))


def lab_at(query):
    scene, notices = LESSON.open(dict(parse_qsl(query)))
    assert not notices
    return Lab(scene)


def bins_of(run, index):
    return [brute.bin_of(index, rows) for rows in run.trace.design.hashes]
