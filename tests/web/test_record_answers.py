"""What the Record page asks of the server."""

import json

import pytest

from spright.decks.lesson_file import from_outline
from spright.lessons.course import EXERCISES, VIEWS
from spright.web.answers import PRIVATE, answer
from tests.decks.samples import STUCK, wav


def ask(name, body):
    return json.loads(PRIVATE[name][1](body.encode() if isinstance(body, str) else body, ""))


def lesson_of(entry):
    return {"format": "spright-lesson", "version": 3, "entries": [entry]}


def test_the_menu_offers_every_listed_view_and_every_exercise():
    pages = json.loads(answer("record", ""))["pages"]
    assert sum(len(page["views"]) for page in pages) == sum(view.listed for _, view in VIEWS)
    addresses = [address for page in pages for _, address in page["exercises"]]
    assert {address.split("=")[1].split("&")[0] for address in addresses} == set(EXERCISES)
    title, address = pages[1]["views"][1]
    added = ask("entry", address)
    assert not added["notices"]
    assert from_outline(lesson_of(added["entry"]), {}).entries[0].scene.view.title == title


def test_a_pasted_link_is_repaired_and_says_so():
    added = ask("entry", f"https://school.example/walsh/{STUCK}&steps=2-3&truth=perhaps")
    assert added["entry"]["steps"] == "2-3" and "seed=56" in added["entry"]["view"]
    assert "perhaps" in added["notices"][0]


def test_a_summary_times_the_kept_steps_and_has_the_captions_of_all():
    entry = {"view": STUCK, "steps": "2-3", "heading": "$2^n$", "captions": {"3": "x" * 170}}
    summary = ask("summary", json.dumps(lesson_of(entry)))
    assert (summary["title"], summary["first"], summary["seconds"][1:]) == ("2ⁿ", 2, [11])
    assert len(summary["captions"]) > 4 and "xxx" not in summary["captions"][3]


@pytest.mark.parametrize(
    ("name", "body", "cause"),
    [
        ("entry", "record?parts=peeling", "no view on a page “record”"),
        ("entry", "your_data?table=upload", "upload never travels"),
        ("entry", "http://[", "not an address"),
        ("entry", b"\xff", "no view on a page"),
        ("lesson", b"", "empty"),
        ("upgrade", "[]", "must be an object"),
        ("summary", json.dumps(lesson_of({"card": "x" * 81})), "at most 80"),
        ("voice", wav(1, loudness=0), "silent"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_refusal_is_an_answer_that_names_its_cause(name, body, cause):
    assert cause in ask(name, body)["refused"]
