"""Recordings from links, and lesson files."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import hadamard

from spright.decks.lesson_file import MAX_BYTES, read_lesson, write_lesson
from spright.decks.parts import PARTS
from spright.decks.recording import read_link
from spright.engine import gf2
from spright.engine.checks import InputError
from spright.runs import links
from spright.runs.run import run, signal_of
from spright.runs.settings import METHOD_NAMES
from tests.export.samples import AWKWARD, PINNED, SCRIPTS, captions_of, recorded

EVERY_PART = f"record?parts={','.join(PARTS)}"


def test_the_pinned_lesson_replays_to_the_same_coefficients():
    lesson = read_lesson(PINNED.read_bytes())
    pinned = {138: 1, 308: 1, 578: -1, 656: -1, 1017: 1}
    assert run(lesson.settings).result.coefficients == pinned
    table = signal_of(lesson.settings)(gf2.to_bits(range(1024), 10))
    dense = hadamard(1024) @ table / 32
    assert {int(k): round(dense[k]) for k in np.flatnonzero(abs(dense) > 0.5)} == pinned

    assert [clip.scene.part for clip in lesson.clips] == list(PARTS)
    assert (lesson.seconds, lesson.clips[0].steps) == (2.5, range(1, 3))
    peeling = [step["caption"] for step in lesson.board(lesson.clips[1])["steps"]]
    assert peeling[1:3] == ["Один коэффициент: <b>$1</b> & 剥离", "Two lines:\nthe second."]
    assert list(lesson.set_aside().values()) == ["Written for seed 9."]


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_a_lesson_and_a_link_give_back_their_recording(method):
    draw = random.Random(method)
    link = f"{EVERY_PART}&method={method}&n=8&K=4&seed={draw.randrange(999)}&peeling.by=round"
    recording = recorded(f"{link}&aliasing.steps=1-2&seconds=0.7&theme=dark", AWKWARD, SCRIPTS, "")
    assert read_lesson(write_lesson(recording)) == recording
    again = links.address("record", recording.settings, **recording.to_params())
    assert read_link(again) == (replace(recording, captions={}), [])


def test_a_lesson_spells_out_every_parameter_and_only_edited_captions():
    lesson = json.loads(write_lesson(recorded(f"{EVERY_PART}&aliasing.steps=2-4", None, "Mine")))
    assert set(lesson["settings"]) == links.SHARED_NAMES
    assert [tuple(part["options"]) for part in lesson["parts"]] == [
        part.options for part in PARTS.values()
    ]
    assert [part["captions"] for part in lesson["parts"]] == [{"3": "Mine"}, {}, {}, {}, {}]


@pytest.mark.parametrize(
    ("link", "position"),
    [
        ("peeling?steps=2-5", 1),
        ("peeling?truth=1", 3),
        ("record?parts=aliasing,peeling&aliasing.steps=0-1", 5),
        ("peeling?steps=4-5", None),
        ("peeling?by=round", None),
        ("peeling?seed=55", None),
        ("aliasing", None),
    ],
)
def test_a_caption_stays_with_its_step_or_is_set_aside(link, position):
    edits = recorded("peeling", None, None, None, "Mine").captions
    moved = read_lesson(write_lesson(replace(recorded(link), captions=edits)))
    shown = [i for i, caption in enumerate(captions_of(moved)) if caption == "Mine"]
    assert shown == ([] if position is None else [position])
    assert moved.set_aside() == (edits if position is None else {})
    assert moved.captions == edits
    assert "Mine" not in captions_of(recorded("peeling"))


def test_a_game_is_recorded_in_the_players_own_order():
    captions = captions_of(recorded("peeling?by=hand&moves=2.0,1.5"))
    assert [caption[:18] for caption in captions[1:]] == [
        "Bin 000 of group 2",
        "Bin 101 of group 1",
    ]
    assert "Click" not in captions[0]


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("record?parts=peeling,soup", "soup"),
        ("record?peeling.steps=5-2", "Peeling: The link has steps"),
        ("peeling?steps=3-9999", "Using 3-11"),
        ("peeling?seconds=nan", "seconds"),
        ("peeling?by=hand", "by hand"),
        ("peeling?by=hand&moves=x", "moves"),
        ("ldpc?errors=99", "errors"),
        ("aliasing?view=walsh", "view=fold"),
        ("density_evolution?eta=-1", "eta"),
        ("regimes?n=9", "peeling"),
    ],
)
def test_a_link_is_repaired_aloud(link, said):
    recording, notices = read_link(link)
    assert recording.step_count and len(notices) == 1 and said in notices[0]


def changed(path, value):
    lesson = holder = json.loads(PINNED.read_bytes())
    for name in path[:-1]:
        holder = holder[name]
    if value is ...:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return json.dumps(lesson).encode()


DAMAGE = {
    "is empty": b" ",
    "line 8": PINNED.read_bytes().partition(b'"regime"')[0],
    "not UTF-8": b"\x89PNG\r\n",
    "not a lesson file": b"[1, 2]",
    "too deeply nested": b"[" * 100_000,
    "at most 5 MB": b" " * (MAX_BYTES + 1),
    "“1” twice": PINNED.read_bytes().replace(b'"2": "Two', b'"1": "Two'),
    "version 2, from a newer release": changed(["version"], 2),
    "“version”": changed(["version"], "1"),
    "“seed” is missing": changed(["settings", "seed"], ...),
    "“colour” has no meaning": changed(["settings", "colour"], "red"),
    "n = “500”, but it must be a whole number from 4 to 128.$": changed(["settings", "n"], 500),
    "more coefficients": changed(["settings", "K"], 2000),
    "Its spectrum": changed(["settings", "spectrum"], "x"),
    "no parts": changed(["parts"], []),
    "“soup” is not one of": changed(["parts", 0, "part"], "soup"),
    "In “aliasing”: It has group": changed(["parts", 0, "options", "group"], 9),
    "It has steps": changed(["parts", 1, "steps"], "0-99"),
    "step “99”": changed(["parts", 1, "captions", "99"], "Late"),
    "at most 600 characters": changed(["parts", 1, "captions", "1"], "x" * 601),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_damaged_or_newer_lesson_is_refused_with_its_cause(cause):
    with pytest.raises(InputError, match=cause):
        read_lesson(DAMAGE[cause])


def test_no_wrong_value_anywhere_gets_past_as_another_error():
    def paths(node, path=()):
        names = range(len(node)) if isinstance(node, list) else node
        for name in names if isinstance(node, list | dict) else ():
            yield (*path, name)
            yield from paths(node[name], (*path, name))

    refused = 0
    for path in paths(json.loads(PINNED.read_bytes())):
        for value in (..., None, [], {"a": 1}, True, -1, 1e999, "\ud800\x00"):
            try:
                write_lesson(read_lesson(changed(path, value)))
            except InputError as error:
                refused += bool(str(error).encode())
    assert refused > 400


def test_a_lesson_saved_by_a_windows_editor_opens():
    text = PINNED.read_text(encoding="utf-8")
    for encoding in ("utf-8-sig", "utf-16"):
        assert read_lesson(text.encode(encoding)) == read_lesson(PINNED.read_bytes())
