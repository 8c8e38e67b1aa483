"""Lesson files of each version. Never regenerate a pinned file: every release must open it."""

import json
import random
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import hadamard

from spright.decks.addresses import PARTS, read_link
from spright.decks.chapters import chapters
from spright.decks.deck import Deck, Entry
from spright.decks.lesson_file import MAX_BYTES, read_lesson, write_lesson
from spright.engine import gf2
from spright.engine.checks import InputError
from spright.runs import links
from spright.runs.run import signal_of
from spright.runs.settings import METHOD_NAMES
from tests import brute
from tests.decks.samples import AWKWARD, STUCK, VERSION_1, voice
from tests.serving import ROOT

VERSION_3 = VERSION_1.with_name("pinned_lesson_3.json")
SECOND = {
    "format": "spright-lesson",
    "version": 2,
    "title": "Mine",
    "theme": "dark",
    "seconds": "auto",
    "entries": [
        {"card": "Hello", "note": "class", "voices": {"0": "a"}},
        {"view": STUCK, "heading": "H", "note": "N", "steps": "1-2", "captions": {"1": "One"}},
    ],
    "set_aside": [{"view": "ldpc?seed=1", "captions": {"1": "Spare"}}],
}


def test_version_1_opens_whole_on_the_same_coefficients():
    deck = read_lesson(VERSION_1.read_bytes())
    pinned = {138: 1, 308: 1, 578: -1, 656: -1, 1017: 1}
    scenes = [entry.scene for entry in deck.entries]
    assert all(scene.run.result.coefficients == pinned for scene in scenes)
    table = signal_of(scenes[0].settings)(gf2.to_bits(range(1024), 10))
    dense = hadamard(1024) @ table / 32
    assert {int(k): round(dense[k]) for k in np.flatnonzero(abs(dense) > 0.5)} == pinned

    for part, scene in zip(json.loads(VERSION_1.read_bytes())["parts"], scenes, strict=True):
        assert (scene.lesson.path, scene.view.name) == (part["part"], PARTS[part["part"]].view)
        assert all(scene.params.get(name, "") == text for name, text in part["options"].items())
    assert [len(entry.steps) for entry in deck.entries] == [2, 7, 6, 6, 4]
    assert (deck.seconds, deck.entries[0].steps) == (2.5, range(1, 3))
    peeling = [beat.text for beat in chapters(deck)[1].beats]
    assert peeling[1:3] == ["Один коэффициент: <b>$1</b> & 剥离", "Two lines:\nthe second."]
    (aside,) = deck.set_aside
    assert (aside.scene.settings.seed, aside.captions) == (9, {3: "Written for seed 9."})
    assert read_lesson(write_lesson(deck)) == deck


def test_version_2_opens_whole_on_the_same_runs():
    deck = read_lesson(VERSION_1.with_name("pinned_lesson_2.json").read_bytes())
    card, stuck, cured, fold = deck.entries
    assert (deck.title, deck.theme, deck.seconds) == ("A pinned lesson", "dark", None)
    assert (card.is_card, card.note) == (True, "Два запуска: <b>$1</b> & 剥离")
    runs = stuck.scene.run, cured.scene.run
    assert [len(brute.unpeelable(run.truth, run.trace.design.hashes)) for run in runs] == [4, 0]
    assert (stuck.heading, stuck.note, stuck.steps) == ("Stuck", "Eight bins a group.", range(1, 6))
    assert stuck.captions[0] == "Trimmed away." and cured.scene.predict
    last = chapters(deck)[1].beats[-1]
    assert (last.text, last.seconds, last.voice) == ("Two lines:\nfour stay.", 0.4, card.voices[0])
    assert (fold.scene.view.name, fold.scene["group"], fold.steps) == ("fold", 2, range(1, 3))
    assert [(one.page, one.captions) for one in deck.set_aside] == [("ldpc", {1: "Set aside."})]


def test_version_3_opens_whole_with_its_notes_formulas_and_exercise():
    deck = read_lesson(VERSION_3.read_bytes())
    card, stuck, exercise = chapters(deck)
    assert card.beats[0].text == "Reading 2ⁿ samples\nIt costs $5$, or K log N."
    assert (card.beats[0].notes, card.beats[0].voice.name) == ("Welcome.", *deck.voices)
    run = stuck.entry.scene.run
    assert len(brute.unpeelable(run.truth, run.trace.design.hashes)) == 4
    assert (stuck.title, stuck.beats[-1].text) == ("Stuck at η = 2/3", "Four of K stay.")
    assert [beat.notes for beat in stuck.beats] == ["", "Ask why.\nThen say B = 2ᵇ."]
    assert stuck.entry.speaker_notes[0] == "Trimmed away."
    problem = exercise.entry.problem
    assert (problem.page, problem.exercise.name, problem.instance) == (
        "peeling",
        "peeling-subtract",
        7,
    )
    assert exercise.beats[1].notes == "Give them a minute."
    assert json.loads(write_lesson(deck))["entries"] == lesson_of(3)["entries"]


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_a_lesson_file_gives_back_its_deck(method):
    draw = random.Random(method)
    link = f"record?parts={','.join(PARTS)}&method={method}&n=8&K=4&seed={draw.randrange(999)}"
    entries = [Entry(heading=AWKWARD, voices={0: voice(1)})]
    for entry in read_link(link)[0].entries:
        step, other = draw.choices(entry.all_steps, k=2)
        words = {"captions": {other: draw.choice([AWKWARD, ""])}, "voices": {step: voice(1)}}
        words["speaker_notes"] = {other: AWKWARD}
        entries.append(replace(entry.trimmed(entry.all_steps[step:]), note=AWKWARD, **words))
    draw.shuffle(entries)
    seconds = draw.choice([None, 0.7])
    deck = Deck(tuple(entries[1:]), title=AWKWARD, seconds=seconds, set_aside=(entries[0],))
    assert read_lesson(write_lesson(deck)) == deck
    assert len(json.loads(write_lesson(deck))["audio"]) == 1


def test_an_example_is_spelled_out_so_that_no_release_can_change_it():
    lesson = SECOND | {"entries": [{"view": "https://a.example/peeling?view=graph&example=1"}]}
    saved = json.loads(write_lesson(read_lesson(json.dumps(lesson).encode())))
    page, params = links.split_address(saved["entries"][0]["view"])
    assert page == "peeling" and params.keys() >= links.SHARED_NAMES and "example" not in params


def lesson_of(version):
    if version == 3:
        return json.loads(VERSION_3.read_bytes())
    second = SECOND | {"audio": {"a": voice(0.3).base64}}
    return json.loads(VERSION_1.read_bytes() if version == 1 else json.dumps(second))


def changed(version, path, value):
    lesson = holder = lesson_of(version)
    for name in path[:-1]:
        holder = holder[name]
    if value is ...:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return json.dumps(lesson).encode()


DAMAGE = {
    "is empty": b" ",
    "line 8": VERSION_1.read_bytes().partition(b'"regime"')[0],
    "not UTF-8": b"\x89PNG\r\n",
    "not a lesson file": b"[1, 2]",
    "too deeply nested": b"[" * 100_000,
    "“1” twice": VERSION_1.read_bytes().replace(b'"2": "Two', b'"1": "Two'),
    "version 4, from a newer release": (2, ["version"], 4),
    "“version”": (1, ["version"], "1"),
    "“seed” is missing": (1, ["settings", "seed"], ...),
    "“colour” has no meaning": (1, ["settings", "colour"], "red"),
    "n = “500”, but it must be a whole number from 4 to 128.$": (1, ["settings", "n"], 500),
    "more coefficients": (1, ["settings", "K"], 2000),
    "Its spectrum": (1, ["settings", "spectrum"], "x"),
    "no parts": (1, ["parts"], []),
    "“soup” is not one of": (1, ["parts", 0, "part"], "soup"),
    r"entry 1 \(aliasing\): It has group": (1, ["parts", 0, "options", "group"], 9),
    "It has steps": (1, ["parts", 1, "steps"], "0-99"),
    "step “99”": (1, ["parts", 1, "captions", "99"], "Late"),
    "at most 600 characters": (1, ["parts", 1, "captions", "1"], "x" * 601),
    "no entries": (2, ["entries"], []),
    "no view on a page “record”": (2, ["entries", 1, "view"], "record?seed=1"),
    "view = “soup”": (2, ["entries", 1, "view"], "aliasing?view=soup"),
    "like 2-5": (2, ["entries", 1, "steps"], "2-1"),
    "“heading” can have at most 80": (2, ["entries", 1, "heading"], "x" * 81),
    "“steps” has no meaning in a title card": (2, ["entries", 0, "steps"], "all"),
    "its steps are 0 to 0": (2, ["entries", 0, "voices", "1"], "a"),
    "“b” is missing from “audio”": (2, ["entries", 0, "voices", "0"], "b"),
    "speaker notes can have at most 2,000": (3, ["entries", 0, "speaker_notes", "0"], "x" * 2001),
    "words for step “40”": (3, ["entries", 1, "speaker_notes", "40"], "Late"),
    "exercise = “soup”": (3, ["entries", 2, "view"], "peeling?exercise=soup"),
    "has no exercises": (3, ["entries", 2, "view"], "experiments?exercise=soup"),
    "not base64": (2, ["audio", "a"], "é"),
    "not mono MP3": (2, ["audio", "a"], "AAAA"),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_damaged_or_newer_lesson_is_refused_with_its_cause(cause):
    damage = DAMAGE[cause]
    with pytest.raises(InputError, match=cause):
        read_lesson(damage if isinstance(damage, bytes) else changed(*damage))


def test_a_huge_file_is_refused_unread():
    with pytest.raises(InputError, match="at most 40 MB"):
        read_lesson(bytes(MAX_BYTES + 1))


@pytest.mark.parametrize(("version", "least"), [(1, 400), (2, 120), (3, 120)])
def test_no_wrong_value_anywhere_gets_past_as_another_error(version, least):
    def paths(node, path=()):
        names = range(len(node)) if isinstance(node, list) else node
        for name in names if isinstance(node, list | dict) else ():
            yield (*path, name)
            yield from paths(node[name], (*path, name))

    refused = 0
    for path in paths(lesson_of(version)):
        for value in (..., None, [], {"a": 1}, True, -1, 1e999, "\ud800\x00"):
            try:
                write_lesson(read_lesson(changed(version, path, value)))
            except InputError as error:
                refused += bool(str(error).encode())
    assert refused > least


def test_a_lesson_saved_by_a_windows_editor_opens():
    text = VERSION_1.read_text(encoding="utf-8")
    for encoding in ("utf-8-sig", "utf-16"):
        assert read_lesson(text.encode(encoding)) == read_lesson(VERSION_1.read_bytes())


def test_the_manuals_lesson_opens():
    manual = (ROOT / "docs" / "recording.md").read_text(encoding="utf-8")
    deck = read_lesson(re.search(r"```json\n(.*?)```", manual, re.S)[1].encode())
    assert any(entry.captions for entry in deck.entries)
