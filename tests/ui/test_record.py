"""/record, as a teacher uses it."""

import json
from itertools import pairwise
from pathlib import Path

import pytest
from playwright.sync_api import expect

from spright.decks.formulas import readable
from tests.access import access_faults
from tests.decks.samples import AWKWARD, STUCK, VERSION_1, wav
from tests.driving import App
from tests.ui.recording import THREE_STOPS, Desk, hearing, span

TESTS = Path(__file__).parents[1]


@pytest.fixture
def desk(app):
    return Desk(app.page, app.url)


def test_a_released_link_opens_on_its_part_and_step_and_can_be_edited(app, desk):
    desk.open("?seed=3&parts=aliasing,peeling&peeling.steps=2-5&view=peeling&step=1")
    desk.box("Caption of step 1").fill("Mine")
    assert app.params == {"entry": "2", "step": "3"}
    expect(desk.notice).to_be_empty()
    app.page.get_by_label("From step").fill("4")
    desk.click("Move up")
    expect(desk.entries.first).to_contain_text("Peeling")
    peeling, fold = desk.saved().entries
    assert (peeling.steps, peeling.captions, fold.page) == (range(4, 6), {3: "Mine"}, "aliasing")

    desk.entries.first.click()
    expect(desk.box("Caption of step 0")).not_to_have_value("Mine")
    desk.click("Remove")
    assert desk.saved().set_aside == (peeling,)
    desk.click("Bring back", "Set aside (1)")
    assert desk.saved().entries == (fold, peeling)
    desk.click("Undo")
    desk.click("Undo")
    desk.click("Open the tour", "File")
    expect(desk.notice).to_contain_text("kept under File")
    desk.click("Open", "File")
    assert desk.saved().entries == (peeling, fold)

    screen = app.page.locator("[data-testid=stMain]")
    assert screen.evaluate("main => main.scrollHeight") <= 720


def test_words_are_kept_as_they_are_typed_and_their_formulas_are_shown(app, desk):
    desk.open().click("A title card at the start", "Add")
    desk.box("Title").fill("All $2^n$ waves")
    expect(app.page.locator(".sp-slide h1 msup")).to_be_visible()
    app.page.locator(".sp-record summary", has_text="Add").click()
    desk.click("Add an exercise")
    expect(desk.entries.last).to_contain_text("Exercise")
    desk.box("Note, above all its steps").fill("Of $K$")
    desk.box("Speaker notes").fill(r"Say $\sqrt{N}$")
    desk.box("Caption of step 0").fill(AWKWARD)
    for formula in (".sp-slide-heading p mi", ".sp-written-notes msqrt", ".sp-caption mi"):
        expect(app.page.locator(formula)).to_be_visible()
    expect(desk.caption).to_have_text(AWKWARD.replace("$", ""))

    desk.box("Caption of step 0").fill("x" * 601)
    expect(desk.warning).to_contain_text("at most 600 characters, not 601")
    app.page.context.set_offline(True)
    desk.box("Caption of step 0").fill("")
    app.page.keyboard.type("Half a sen")
    desk.kept()
    app.page.context.set_offline(False)
    expect(desk.reload().box("Caption of step 0")).to_have_value("Half a sen")

    unsaved = app.page.get_by_role("button", name="Not saved to a file")
    expect(unsaved).to_be_visible()
    card, exercise = desk.saved().entries
    expect(unsaved).to_be_hidden()
    assert card.heading == "All $2^n$ waves" and exercise.problem
    assert (exercise.note, exercise.speaker_notes) == ("Of $K$", {0: r"Say $\sqrt{N}$"})

    desk.upload(wav(1), ".sp-voice")
    expect(unsaved).to_be_visible()
    desk.upload(wav(121), ".sp-voice")
    expect(desk.notice).to_contain_text("more than 2 minutes")
    assert desk.saved().entries[1].voices[0].seconds == pytest.approx(1, abs=0.1)


def test_what_is_added_elsewhere_arrives_once_in_tabs_that_are_open(app):
    other, add = Desk(app.page.context.new_page(), app.url).open(), "Add to lesson"
    app.open(STUCK).page.get_by_role("button", name=add).click()
    expect(other.entries).to_have_count(1)
    app.page.locator(".sp-menus summary", has_text="Teach").click()
    app.page.get_by_role("link", name="Record").click()
    desk = Desk(app.page, app.url).ready()
    other.page.evaluate("putInInbox('peeling?exercise=peeling-subtract&instance=7')")
    for tab in (desk, other):
        expect(tab.entries).to_have_count(2)

    other.box("Heading").fill("From one tab")
    desk.box("Title of the lesson").fill("From the other")
    app.navigate("Your data").page.get_by_role("button", name=add).click()
    expect(app.page.get_by_text("Added to your lesson")).to_be_visible()
    app.page.go_back()
    lesson = desk.ready().saved()
    view, exercise, example = lesson.entries
    assert (view.scene.settings.seed, exercise.problem.instance) == (56, 7)
    assert example.page == "your_data" and lesson.title == "From the other"
    assert "From one tab" in [entry.heading for entry in lesson.entries]


def test_what_the_last_release_kept_opens_whole(desk):
    stored = json.loads((TESTS / "decks/pinned_browser_store.json").read_text())["indexedDB"]
    audio = list(stored["value"]["audio"].values())
    lesson = desk.with_stored({stored["key"]: stored["value"]}).reload().saved()
    card, view = lesson.entries
    assert [lesson.title, *map(readable, (card.heading, card.note, view.captions[1]))] == [
        "Week $2$",
        "Costs $5 or $6",
        r"A \$ and $x^2$ stay as typed",
        "From $1 to $2 <b>a</b> step",
    ]
    assert (view.heading, [view.voices[0].base64]) == ("Mine", audio)

    desk.click("Open", "File")
    earlier = desk.saved()
    card, stuck, cured, fold = earlier.entries
    assert (earlier.title, earlier.theme) == ("A pinned lesson", "dark")
    assert readable(card.note) == "Два запуска: <b>$1</b> & 剥离"
    assert stuck.captions == {0: "Trimmed away.", 5: "Two lines:\nfour stay."}
    assert [card.voices[0].base64] == [stuck.voices[5].base64] == audio
    assert (stuck.steps, cured.scene.predict, fold.steps) == (range(1, 6), True, range(1, 3))
    assert earlier.set_aside[0].captions == {1: "Set aside."}


def test_the_pinned_store_opens_with_its_inbox_and_its_unfinished_take(desk):
    stored = json.loads((TESTS / "ui/pinned_record_store.json").read_text())
    desk.with_stored(stored["indexedDB"]["values"], stored["localStorage"])
    expect(desk.notice).to_contain_text("“nowhere?seed=1” was not added. The app has no view")
    expect(desk.notice).to_contain_text("An upload never travels")
    fold, view, exercise = desk.reload().saved().entries
    assert (fold.heading, view.scene.settings.seed, exercise.problem.instance) == ("Open", 56, 7)
    assert list(fold.voices) == [0] and fold.voices[0].seconds == pytest.approx(1.1, abs=0.1)

    desk.click("Open", "File")
    earlier = desk.saved()
    card, view = earlier.entries
    assert (earlier.title, card.note) == ("Week $3$", "Of $2^n$ waves, <b>few</b> & 剥离")
    assert card.speaker_notes == {0: "Greet all $2^8$ of them."}
    assert card.voices[0].name == "55ecba857ca173b5"
    assert (view.steps, view.captions) == (range(2, 4), {2: "Mine"})
    assert earlier.set_aside[0].captions == {1: "Set aside."}


def test_a_browser_with_no_room_and_no_microphone_says_so_and_loses_nothing(app, desk):
    app.page.add_init_script(
        """delete Navigator.prototype.mediaDevices;
        window.put = IDBObjectStore.prototype.put;
        IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") }"""
    )
    desk.open("?parts=peeling").box("Caption of step 0").fill("Mine")
    expect(desk.warning).to_contain_text("cannot keep your lesson")
    desk.click("Narrate")
    expect(desk.notice).to_contain_text("plain http")
    app.navigate("SPRIGHT").navigate("Record")
    expect(desk.ready().box("Caption of step 0")).to_have_value("Mine")
    app.page.evaluate("() => void (IDBObjectStore.prototype.put = put)")
    desk.box("Heading").fill("Room again")
    desk.kept()
    expect(desk.warning).to_be_empty()


def test_a_file_opens_and_a_clicker_presents_it_across_entries(app, desk):
    desk.open().upload(VERSION_1.read_bytes().replace(b'"version": 1', b'"version": 9'))
    expect(desk.notice).to_contain_text("newer release")
    entries = [{"card": "Hello"}, {"view": STUCK, "steps": "2-3", "captions": {"3": "Mine"}}]
    desk.upload({"format": "spright-lesson", "version": 2, "seconds": 0.5, "entries": entries})
    expect(app.page.locator(".sp-slide h1")).to_have_text("Hello")
    app.press("Play")
    expect(desk.caption).to_have_text("Mine")

    desk.click("Present")
    expect(app.page.locator(".sp-lectern h1")).to_have_text("Hello")
    desk.step_to("PageDown", 2, "2&projector=1")
    desk.click("Leave")
    expect(desk.box("Caption of step 0")).not_to_have_value("Mine")
    desk.step_to("PageDown", 2, 3)
    expect(desk.box("Caption of step 1")).to_have_value("Mine")
    assert not access_faults(app.page, ".sp-record")


def test_the_dialog_exports_the_lesson_and_closing_it_cancels(app, desk):
    desk.open("?parts=aliasing,peeling").box("Caption of step 0").fill("In my own words")
    desk.click("Export…")
    app.page.get_by_role("radio", name="MP4").click()
    app.page.get_by_role("button", name="Make MP4").click()
    expect(app.page.get_by_text("Close this dialog to cancel")).to_be_visible()
    app.page.keyboard.press("Escape")
    assert b"In my own words" in desk.exported("HTML").read_bytes()


def test_one_take_gives_each_step_its_part(browser, chromium, server, tmp_path):
    with hearing(browser, chromium, tmp_path) as new, App.visiting(new, server.url) as app:
        desk = Desk(app.page, app.url).open()
        desk.upload(THREE_STOPS)
        desk.box("Speaker notes")
        desk.narrate()
        expect(app.page.locator(".sp-take-notes msup")).to_be_visible()
        desk.speak(1)
        desk.step_to("PageDown", 2, 2)
        desk.speak(1)
        desk.step_to("PageDown", 2, 3)
        desk.speak(1, then="Space")
        app.page.wait_for_timeout(1500)
        desk.speak(1, then="Space")
        desk.speak(2)
        desk.step_to("PageDown", 3, 1)
        desk.speak(1, then="PageDown")
        expect(app.page.locator(".sp-lectern")).to_have_count(0)
        desk.kept()
        first = desk.saved().entries
        assert [list(entry.voices) for entry in first] == [[0], [2, 3], [1]]
        spans = [span(voice) for entry in first for voice in entry.voices.values()]
        for (_, end), (start, _) in pairwise(spans):
            assert start == pytest.approx(end, abs=0.35)
        paused = first[1].voices[3]
        assert spans[2][1] - spans[2][0] - paused.seconds > 1.2

        # Back past a step without a word, a false start, and a redo. Then all is cut short.
        desk.narrate()
        desk.speak(0, then="Space")
        app.page.route("**/api/private/voice", lambda route: route.abort())
        desk.step_to("PageUp", 2, 3)
        desk.step_to("PageUp", 2, 2)
        desk.speak(0, then="Space")
        desk.speak(1, then="r")
        desk.speak(2)
        expect(desk.reload().warning).to_contain_text("waits in this browser")
        app.page.unroute("**/api/private/voice")
        desk.kept()
        card, view, _ = desk.saved().entries
        assert (card, view.voices[3]) == (first[0], paused)
        assert view.voices[2].seconds > 1.7 and span(view.voices[2])[0] > 1
        desk.click("Undo")
        assert desk.saved().entries[1] == first[1]
