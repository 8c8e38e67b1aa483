"""Decks from addresses, and what players get of them."""

import json
from dataclasses import replace

import pytest

from spright.decks.addresses import PARTS, read_link
from spright.decks.chapters import all_beats, chapters
from spright.decks.deck import MAX_ENTRIES, Deck, Entry
from spright.decks.voice import Voice
from spright.engine.checks import InputError
from spright.lessons.course import LESSONS, VIEWS
from spright.stage.reel import reel
from tests.decks.samples import STUCK, voice


@pytest.mark.parametrize(
    ("lesson", "view"), VIEWS, ids=[f"{one.path or 'home'}-{view.name}" for one, view in VIEWS]
)
def test_every_view_is_recorded_as_itself(lesson, view):
    scene = lesson.example(view)
    deck, notices = read_link(scene.address)
    (chapter,), shown = chapters(deck), json.loads(reel(scene).text)
    assert not notices and deck.entries[0].scene == scene
    assert chapter.board["pictures"] == shown["pictures"]
    assert [beat.text for beat in chapter.beats] == [step["caption"] for step in shown["steps"]]


def test_a_chapter_is_trimmed_recaptioned_and_timed():
    captions = {0: "Trimmed away", 2: "x" * 170, 3: ""}
    entry = Entry(STUCK, trim=range(1, 4), captions=captions, voices={1: voice(2)})
    (chapter,), whole = chapters(Deck((entry,))), entry.scene.board()
    steps = chapter.to_json()["board"]["steps"]
    assert [step["caption"] for step in steps] == [whole.steps[1].caption, "x" * 170, ""]
    assert [step["tick"] for step in steps] == list(whole.ticks[1:4])
    assert [step["seconds"] for step in steps] == [2.1, 11, 2]
    assert [step.get("audio", "")[:15] for step in steps] == ["data:audio/mpeg", "", ""]
    assert [beat.seconds for beat in all_beats(Deck((entry,), seconds=0.7))] == [2.1, 0.7, 0.7]
    assert "x" * 170 not in reel(entry.scene).text


def test_questions_are_kept_only_where_they_can_be_answered():
    deck = Deck((Entry(f"{STUCK}&predict=1"), Entry(STUCK)))

    def asked(asks):
        return [any(s["question"] for s in one.board["steps"]) for one in chapters(deck, asks)]

    assert (asked(True), asked(False)) == ([True, False], [False, False])


@pytest.mark.parametrize("page", [page for page, lesson in LESSONS.items() if lesson.exercises])
def test_an_exercise_is_an_entry_that_asks_before_it_tells(page):
    exercise = LESSONS[page].exercises[-1]
    deck, notices = read_link(f"{page}?exercise={exercise.name}&instance=5")
    (chapter,), asks = chapters(deck), exercise.make(5).asks
    assert not notices and len(chapter.beats) == 2 * len(asks)
    for ask, asked, told in zip(asks, chapter.beats[::2], chapter.beats[1::2], strict=True):
        assert asked.text.startswith(ask.prompt) and ask.solution not in asked.text
        assert ask.solution in told.text


def test_a_stand_in_says_so_in_the_lesson_too():
    assert "SO" in chapters(read_link("ldpc?method=nso")[0])[0].note


def test_a_released_record_link_opens_whole():
    deck, notices = read_link(
        "http://localhost:8501/record?n=10&K=5&snr=8&seed=4&parts=ldpc,aliasing,peeling"
        "&aliasing.group=2&aliasing.steps=1-2&peeling.by=round&peeling.moves=&peeling.truth=1"
        "&ldpc.group=3&ldpc.bin=6&ldpc.at=0&ldpc.errors=3&seconds=2.5&theme=dark&view=aliasing"
    )
    ldpc, fold, peeling = (entry.scene for entry in deck.entries)
    assert not notices and (deck.seconds, deck.theme) == (2.5, "dark")
    assert [scene.view.name for scene in (ldpc, fold, peeling)] == ["decode", "fold", "graph"]
    assert {(s.settings.n, s.settings.seed) for s in (ldpc, fold, peeling)} == {(10, 4)}
    assert (ldpc["group"], ldpc["bin"], list(ldpc["errors"])) == (3, 6, [3])
    assert (fold["group"], deck.entries[1].steps) == (2, range(1, 3))
    assert (peeling["by"], peeling["truth"]) == ("round", True)


@pytest.mark.parametrize("part", PARTS)
def test_a_released_pages_address_without_a_view_records_its_part(part):
    assert read_link(f"{part}?seed=3&steps=1") == read_link(
        f"record?seed=3&parts={part}&{part}.steps=1"
    )


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("record?parts=peeling,soup", "soup"),
        ("record?peeling.steps=5-2", "Peeling: The link has steps"),
        ("record?n=x&parts=aliasing,peeling", "n = “x”"),
        ("peeling?steps=3-9999", "Using 3-11"),
        ("peeling?seconds=nan", "seconds"),
        ("peeling?by=hand", "by hand"),
        ("peeling?by=hand&moves=x", "moves"),
        ("ldpc?errors=99", "errors"),
        ("aliasing?view=soup", "soup"),
        ("density_evolution?eta=-1", "eta"),
    ],
)
def test_a_link_is_repaired_aloud(link, said):
    deck, notices = read_link(link)
    assert deck.step_count > 1 and len(notices) == 1 and said in notices[0]


def test_one_part_is_chosen_by_page_or_by_number():
    card, first = Entry(heading="Hello"), Entry(STUCK, captions={1: "Mine"})
    deck = Deck((card, first, Entry("ldpc?seed=1"), second := Entry("peeling?seed=1")))
    assert deck.only("peeling") == Deck((first, second), set_aside=(card,))
    assert deck.only("4") == Deck((second,), set_aside=(card, first))
    with pytest.raises(InputError, match="--part must be"):
        deck.only("aliasing")


def test_a_lesson_past_a_cap_is_refused():
    with pytest.raises(InputError, match="at most 100"):
        Deck((Entry(),) * (MAX_ENTRIES + 1))
    frame = voice(1).audio[:144]
    cards = [Entry(voices={0: Voice(frame * (5000 - i))}) for i in range(31)]
    deck = Deck(tuple(cards[:30]))
    with pytest.raises(InputError, match="at most 60 minutes"):
        replace(deck, entries=tuple(cards))
