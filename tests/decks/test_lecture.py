"""What the shipped lecture holds, and that its own words are true of its runs."""

import re
from collections import Counter

import pytest

from spright.decks.chapters import chapters
from spright.decks.formulas import written
from spright.decks.lesson_file import read_lesson
from spright.decks.tour import TOURS, stop_names
from spright.locations import read_assets
from tests import brute
from tests.serving import ROOT

LECTURE = TOURS["lecture"]
STOPS = {entry.heading: entry for entry in LECTURE.entries}


def rounds(heading):
    """By counting loads: for each round of peeling, its single-ton bins and what it peels."""
    run = STOPS[heading].scene.run
    hashes = list(enumerate(run.trace.design.hashes))
    left = {k: [(group, brute.bin_of(k, hash_)) for group, hash_ in hashes] for k in run.truth}
    found = []
    while True:
        loads = Counter(place for places in left.values() for place in places)
        alone = [index for index, places in left.items() if any(loads[one] == 1 for one in places)]
        if not alone:
            return found, len(left)
        found.append((list(loads.values()).count(1), len(alone)))
        left = {index: places for index, places in left.items() if index not in alone}


@pytest.mark.parametrize("name", TOURS)
def test_a_shipped_lesson_is_a_sound_file(name):
    deck = read_lesson(read_assets(f"{name}.json").encode())
    assert len(set(stop_names(name))) == len(deck.entries)


def test_every_step_has_notes_and_every_formula_can_be_read():
    assert 90 <= LECTURE.step_count <= 110
    for entry in LECTURE.entries:
        assert entry.heading and list(entry.speaker_notes) == list(entry.steps)
        assert entry.is_card or 1 < len(entry.steps) <= 10
        for text in (entry.note, *entry.speaker_notes.values()):
            assert not any("$" in piece for piece in written(text) if isinstance(piece, str))


def test_the_room_is_asked_something_in_each_part_of_the_manuals_plan():
    manual = (ROOT / "docs" / "lecturing.md").read_text(encoding="utf-8")
    plan = re.findall(r"^\| (\d+) \|.*?lecture=([a-z-]+)\)", manual, re.M)
    starts = [stop_names("lecture").index(name) for _, name in plan]
    assert starts[0] == 0 and len(starts) > 3
    parts = chapters(LECTURE)
    for (minute, _), start, end in zip(plan, starts, [*starts[1:], None], strict=True):
        assert parts[start].beats[0].notes.startswith(f"Minute {minute}.")
        assert any(beat.act for part in parts[start:end] for beat in part.beats)


def test_the_cascade_goes_as_its_captions_say():
    assert rounds("A cascade") == ([(1, 1), (1, 1), (2, 2), (2, 2), (3, 1)], 0)
    assert STOPS["A cascade"].steps == range(6)


def test_one_signal_is_seen_to_stick_and_then_to_be_cured():
    stuck, cured = STOPS["Getting stuck"], STOPS["The cure"]
    assert stuck.scene.run.truth == cured.scene.run.truth and len(stuck.scene.run.truth) == 12
    assert [one.scene.run.trace.design.bins for one in (stuck, cured)] == [8, 16]
    found, left = rounds("Getting stuck")
    assert (found[stuck.steps[0] :], left) == ([(1, 1)], 4)
    found, left = rounds("The cure")
    assert ([peeled for _, peeled in found], left) == ([11, 1], 0)
    assert cured.steps == cured.all_steps
