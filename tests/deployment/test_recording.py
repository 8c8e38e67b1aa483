"""The Record page at its limits, without its server, and all the way to a video."""

import json
from contextlib import ExitStack
from itertools import accumulate, pairwise

import numpy as np
import pytest
from playwright.sync_api import expect

from spright.decks.chapters import all_beats
from spright.decks.deck import MAX_ENTRIES, MAX_VOICE_MINUTES, Deck, Entry
from spright.decks.lesson_file import outline, write_lesson
from spright.decks.voice import MAX_SECONDS, Voice
from tests.decks.samples import voice, wav
from tests.driving import App
from tests.export.test_video import greys
from tests.serving import serve
from tests.ui.recording import RATE, THREE_STOPS, Desk, hearing, moment, samples_of, span

FRAME_BYTES, BYTES_A_SECOND = 144, 6000


def narrated(title, minutes, cards):
    """With voices of the greatest length, none like another."""
    frames = (voice(1).audio * MAX_SECONDS)[: MAX_SECONDS * BYTES_A_SECOND - FRAME_BYTES]
    entries = [Entry(heading=f"Card {number}") for number in range(cards)]
    for number in range(minutes * 60 // MAX_SECONDS):
        mark = frames[:FRAME_BYTES][:-20] + f"{title} {number}".encode().ljust(20)
        entries[number] = Entry(heading=f"Card {number}", voices={0: Voice(frames + mark)})
    return Deck(tuple(entries), title=title)


def test_several_lessons_at_the_limits_outlive_a_reload_and_export(app):
    desk, sizes = Desk(app.page, app.url), []
    app.page.on(
        "websocket", lambda line: line.on("framesent", lambda sent: sizes.append(len(sent)))
    )
    released = [narrated("Spring", 30, 15), narrated("Autumn", 30, 15)]
    value = {
        "lineage": ["a2d03763988b"],
        "lessons": json.dumps([outline(deck) | {"version": 2} for deck in released]),
        "audio": {name: one.base64 for deck in released for name, one in deck.voices.items()},
    }
    desk.with_stored({"lesson": value})
    full = [narrated(title, MAX_VOICE_MINUTES, MAX_ENTRIES) for title in ("One", "Two")]
    for deck in full:
        desk.upload(write_lesson(deck))
        expect(desk.box("Title of the lesson")).to_have_value(deck.title, timeout=120_000)

    desk.reload().click("Copy this entry")
    expect(desk.notice).to_contain_text(f"at most {MAX_ENTRIES} entries")
    desk.entries.last.click()
    desk.box("Speaker notes")
    desk.upload(wav(1), ".sp-voice")
    expect(desk.notice).to_contain_text(f"at most {MAX_VOICE_MINUTES} minutes")
    assert max(sizes) < 10_000

    page = desk.exported("HTML").read_text()
    assert all(one.base64 in page for one in full[1].voices.values())
    assert max(sizes) < 3_000_000
    expect(app.page.locator(".sp-earlier .sp-row")).to_have_count(3)
    for deck in (full[0], released[1]):
        app.page.locator(".sp-record summary", has_text="File").click()
        row = app.page.locator(".sp-earlier .sp-row", has_text=deck.title)
        row.get_by_role("button", name="Open").click()
        assert desk.saved() == deck


def is_last_stop(response):
    return response.url.endswith("/stop") and "aliasing" in response.request.post_data


def test_a_take_outlives_its_server_and_each_step_of_the_video_has_its_part(
    browser, chromium, tmp_path
):
    with ExitStack() as running, hearing(browser, chromium, tmp_path) as new:
        server = running.enter_context(serve())
        with App.visiting(new, server.url) as app:
            desk = Desk(app.page, app.url).open()
            desk.upload(THREE_STOPS)
            desk.box("Speaker notes")
            with app.page.expect_response(is_last_stop):
                desk.narrate()
            desk.speak(2)
            desk.step_to("PageDown", 2, 2)
            running.close()
            expect(app.page.get_by_text("Connection error")).to_be_attached(timeout=90_000)
            desk.step_to("PageDown", 2, 3)
            desk.click("Redo step")
            desk.speak(3)
            desk.step_to("PageDown", 3, 1)
            expect(app.page.locator(".sp-take")).to_contain_text("waits in this browser")
            running.enter_context(serve(port=server.port))
            expect(app.page.locator(".sp-take-warning")).to_be_empty(timeout=90_000)
            expect(app.page.get_by_text("Connection error")).not_to_be_attached(timeout=90_000)
            desk.click("Redo step")
            desk.speak(2)
            desk.click("Done")
            desk.kept()
            lesson = desk.saved()
            (video := tmp_path / "take.mp4").write_bytes(desk.exported("MP4").read_bytes())

    beats = all_beats(lesson)
    spans = [span(beat.voice) for beat in beats]
    assert all(end < start + 0.35 for (_, end), (start, _) in pairwise(spans))
    starts = [0, *accumulate(beat.seconds for beat in beats)]
    sound = samples_of(video)
    assert len(sound) / RATE == pytest.approx(starts[-1], abs=0.1)
    for beat, start in zip(beats, starts, strict=False):
        spoken = samples_of("-", beat.voice.audio)
        for at in (0.5, beat.seconds - 0.5):
            assert moment(sound, start + at) == pytest.approx(moment(spoken, at), abs=0.1)
    frames = greys(video, 160, 90)
    assert len(frames) == round(30 * starts[-1])
    for start in starts[1:-1]:
        before, last, first = (frames[round(30 * start) + shift] for shift in (-4, -1, 0))
        assert np.abs(first - last).max() > 30 > np.abs(last - before).max()
