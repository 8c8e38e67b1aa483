"""Presenting, in an exported page with the network off. The app and the site do the same."""

from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from spright.decks.addresses import read_link
from spright.decks.deck import Deck, Entry
from spright.decks.tour import TOURS
from tests.decks.samples import STUCK
from tests.export.legibility import SIZES, is_legible
from tests.export.samples import saved

NOTES = "Only for me: <b>"
# Stops that arrive when the test says so, or not at all.
SLOW = """() => {
    const { fetchStop } = lectern.options;
    window.asked = [];
    window.gate = new Promise((arrive, fail) => Object.assign(window, { arrive, fail }));
    lectern.stops.clear();
    lectern.options.fetchStop = (index) => (asked.push(index), gate.then(() => fetchStop(index)));
}"""


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    """Four stops, of 1, 3, 2 and 3 steps."""
    captions = {step: f"Caption {step}" for step in range(6)} | {2: "It reads $2^n$ samples."}
    view = Entry(STUCK, captions=captions, speaker_notes={1: NOTES + " $x^2$"})
    entries = (
        Entry(heading="Hello", speaker_notes={0: "Welcome them."}),
        replace(view, heading="First", trim=range(3)),
        replace(view, heading="Second", trim=range(4, 6)),
        replace(view, heading="Third", trim=range(3, 6)),
    )
    return saved(Deck(entries, title="A talk"), tmp_path_factory.mktemp("lesson"))


@pytest.fixture
def page(offline, lesson):
    offline.goto(lesson)
    offline.wait_for_selector("[data-drawn]")
    return offline


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def expect_at(page, heading, caption):
    expect(page.locator("h1")).to_have_text(heading)
    expect(page.locator(".sp-caption")).to_have_text(caption)


def test_back_lands_on_the_last_step_and_a_reload_keeps_the_place(page):
    press(page, *["PageDown"] * 6, "PageUp")
    expect_at(page, "Second", "Caption 5")
    press(page, "ArrowLeft", "ArrowLeft")
    expect(page.locator(".sp-caption math msup")).to_have_text("2n")
    press(page, "ArrowLeft")
    page.reload()
    expect_at(page, "First", "Caption 1")


def test_every_press_counts_while_a_stop_is_on_its_way_and_the_stage_stays(page):
    press(page, *["PageDown"] * 3)
    page.wait_for_selector("[data-stop='2'] [data-drawn='2']")
    page.evaluate(SLOW)
    press(page, *["PageDown"] * 5, "PageUp")
    expect(page.locator("h1")).to_have_text("First")
    expect(page.locator(".sp-main svg")).to_be_visible()
    page.evaluate("arrive()")
    expect_at(page, "Third", "Caption 4")


def test_the_next_stop_is_fetched_before_it_is_wanted_and_a_failure_can_be_tried_again(page):
    page.evaluate(SLOW)
    press(page, "PageDown")
    page.evaluate("fail(new Error('No server.'))")
    expect(page.get_by_role("alert")).to_have_text("Stop 2 could not be shown. No server.")
    page.evaluate("gate = Promise.resolve()")
    press(page, "PageDown")
    expect_at(page, "First", "Caption 0")
    assert 2 in page.evaluate("asked")
    expect(page.locator(".sp-trouble")).to_be_hidden()


def test_the_overview_a_black_screen_and_full_screen_have_keys(page):
    press(page, "o", "ArrowDown", "ArrowDown", "Enter", "PageDown")
    expect_at(page, "Second", "Caption 5")
    press(page, ".")
    assert page.evaluate("document.elementFromPoint(640, 700).className") == "sp-black"
    press(page, "PageDown")  # this only brings the slide back
    expect(page.locator(".sp-black")).to_be_hidden()
    expect_at(page, "Second", "Caption 5")
    press(page, "f")
    page.wait_for_function("!!document.fullscreenElement")


def test_the_presenters_window_has_the_notes_and_the_next_step_and_steers(page):
    with page.expect_popup() as opening:
        press(page, "s")
    desk = opening.value
    now, following = desk.locator(".sp-preview").all()
    expect(desk.locator(".sp-notes")).to_have_text("Welcome them.")
    expect(following.locator("h1")).to_have_text("First")
    press(desk, "PageDown", "PageDown")
    expect_at(page, "First", "Caption 1")
    expect(desk.locator(".sp-notes")).to_have_text(f"{NOTES} x2")
    expect(now.locator(".sp-caption")).to_have_text("Caption 1")
    expect(following.locator(".sp-caption")).to_contain_text("It reads")
    expect(following.locator(".sp-main svg")).to_be_in_viewport(ratio=0.9)
    assert "Only for me" not in page.locator("main").inner_html()
    press(page, "PageDown")
    expect(following.locator("h1")).to_have_text("Second")
    expect(desk.get_by_role("timer")).not_to_have_text("0:00")
    assert Axe().run(desk).response["violations"] == []
    desk.close()
    press(page, "PageDown")
    expect_at(page, "Second", "Caption 4")


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080), (3840, 2160)])
def test_a_caption_is_three_hundredths_of_any_screen(page, size):
    press(page, "PageDown")
    page.set_viewport_size({"width": size[0], "height": size[1]})
    pixels = "parseFloat(getComputedStyle(lectern.player.caption).fontSize)"
    page.wait_for_function(f"{pixels} >= 0.03 * innerHeight && {pixels} < 0.032 * innerHeight")
    expect(page.locator(".sp-bar")).to_be_in_viewport(ratio=1)


def test_an_exercise_is_marked_and_its_next_step_is_the_solution(offline, tmp_path):
    deck = read_link("peeling?exercise=peeling-subtract&instance=7")[0]
    ask = deck.entries[0].problem.task.asks[0]
    offline.goto(saved(deck, tmp_path))
    expect(offline.locator(".sp-caption")).to_have_text(ask.prompt)
    for field in offline.locator(".sp-blank input").all():
        field.fill("99")
    press(offline, "Enter")
    expect(offline.locator(".sp-answers [role=status]")).to_contain_text("✗ Not so.")
    blanks = offline.evaluate("lectern.slide.stop.asks[0].blanks")
    for field, blank in zip(offline.locator(".sp-blank input").all(), blanks, strict=True):
        field.fill(next(text for text, why in blank["answers"].items() if blank["reasons"][why][0]))
    press(offline, "Enter")
    expect(offline.locator(".sp-answers [role=status]")).to_have_text("✓ Right.")
    press(offline, "PageDown")
    expect(offline.locator(".sp-caption")).to_have_text(f"Solution: {ask.solution}")
    expect(offline.locator(".sp-answers")).to_be_hidden()


def test_every_step_of_the_lecture_reads_from_the_back_of_a_hall(offline, tmp_path):
    offline.goto(saved(TOURS["lecture"], tmp_path))
    offline.wait_for_selector("[data-drawn]")
    every_step = f"""async ([index, count]) => {{
        const sizes = [];
        await lectern.open(index);
        for (let step = 0; step < count; step++) {{
            await lectern.player.show(step);
            sizes.push(({SIZES})());
        }}
        return sizes;
    }}"""
    for index, entry in enumerate(TOURS["lecture"].entries):
        if entry.is_view:
            for sizes in offline.evaluate(every_step, [index, len(entry.steps)]):
                assert is_legible(sizes), (entry.heading, sizes)
