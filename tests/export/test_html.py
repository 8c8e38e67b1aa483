"""The exported page, in a browser with the network off."""

from dataclasses import replace

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from spright.decks.addresses import PARTS
from spright.decks.deck import Deck, Entry
from spright.decks.formulas import literal
from spright.export.formats import export
from tests.export.samples import AWKWARD, SCRIPTS, captions_of, recorded, saved, tone


def test_the_keyboard_steps_through_every_part_to_the_end(offline, tmp_path):
    link = f"record?n=8&K=4&parts={','.join(PARTS)}&aliasing.steps=1-2&bin_detection.steps=3"
    recording = recorded(link, AWKWARD, SCRIPTS)
    offline.goto(saved(recording, tmp_path))
    seen = []
    for clip in recording.entries:
        for step in range(len(clip.steps)):
            offline.wait_for_selector(f".sp-player[data-drawn='{step}']")
            seen.append(offline.locator(".sp-caption").text_content())
            offline.keyboard.press("ArrowRight")
    assert seen[:2] == [AWKWARD, SCRIPTS] and seen == captions_of(recording)
    expect(offline.locator(".sp-counter")).to_have_text(f"Step {step} of {step}")

    offline.get_by_role("button", name="Stop 5 of 5").press("Enter")
    offline.get_by_role("button", name="3. Bin detection").press("Enter")
    offline.wait_for_selector("[data-stop='3']")
    offline.keyboard.press("PageUp")
    expect(offline.locator(".sp-caption")).to_contain_text("All 4 coefficients are recovered")


def test_it_plays_on_through_its_parts_in_a_sandboxed_iframe(offline, tmp_path):
    link = "record?parts=aliasing,peeling&aliasing.steps=0-1&peeling.steps=10-11&seconds=0.5"
    saved(recorded(link), tmp_path)
    slide = tmp_path / "slide.html"
    slide.write_text(
        '<iframe sandbox="allow-scripts" src="walkthrough.html" width="900" height="560"></iframe>'
    )
    offline.goto(slide.as_uri())
    inside = offline.frame_locator("iframe")
    inside.locator("[data-drawn] .sp-main").click()
    offline.keyboard.press("Space")
    expect(inside.locator(".sp-caption")).to_contain_text("All 8 coefficients are recovered")
    expect(inside.get_by_role("button", name="Play")).to_be_in_viewport()


def test_a_card_starts_a_lesson_whose_voices_play_with_their_steps(offline, tmp_path):
    first, second = tone(0.3), tone(0.4)
    view = replace(
        recorded("peeling?steps=1-2").entries[0], note=literal(AWKWARD), voices={2: second}
    )
    deck = Deck((Entry(heading="Hello", voices={0: first}), view), title=AWKWARD, seconds=0.5)
    offline.add_init_script(
        """const play = Audio.prototype.play;
        window.heard = [];
        Audio.prototype.play = function () {
            heard.push([lectern.index, lectern.player.step, this.src]);
            return play.call(this);
        };"""
    )
    offline.goto(saved(deck, tmp_path))
    expect(offline.get_by_role("heading", name="Hello")).to_be_visible()
    offline.keyboard.press("Space")
    offline.wait_for_function("heard.length === 2 && !lectern.player.timer")
    assert offline.evaluate("heard") == [[0, 0, first.data_url], [1, 1, second.data_url]]
    expect(offline.locator(".sp-slide-heading p")).to_contain_text(AWKWARD)
    assert offline.title() == AWKWARD


def test_questions_terms_and_sliders_work_and_only_a_chart_brings_plotly(offline, tmp_path):
    asking = recorded("peeling?view=graph&predict=1")
    assert len(export(asking, "html")["html"]) < 1_000_000
    sliding = recorded("density_evolution?view=evolution&example=1")
    offline.goto(saved(Deck(asking.entries + sliding.entries), tmp_path))
    offline.locator(".sp-caption [data-definition]").first.hover()
    expect(offline.locator(".sp-tip")).not_to_be_empty()
    offline.keyboard.press("ArrowRight")
    expect(offline.locator(".sp-quiz .sp-prompt")).to_contain_text("Predict:")
    offline.get_by_label("Predict").click()
    offline.keyboard.press("ArrowRight")
    expect(offline.locator(".sp-counter")).to_contain_text("Step 1 of")

    offline.keyboard.press("o")
    offline.get_by_role("button", name="2. ").click()
    offline.wait_for_selector("[data-stop='2'] .sp-player[data-drawn='0']")
    before = offline.locator(".sp-main").inner_html()
    offline.locator(".sp-dial input").fill("0")
    offline.wait_for_function("was => lectern.player.main.innerHTML !== was", arg=before)


def test_twenty_five_parts_fit_the_window_and_are_accessible(offline, tmp_path):
    view = recorded("peeling").entries[0]
    entries = [replace(view, heading=f"A heading of some length, {i}") for i in range(25)]
    offline.goto(saved(Deck(tuple(entries), title="A lecture"), tmp_path))
    expect(offline.locator("[data-drawn] .sp-bar")).to_be_in_viewport(ratio=1)
    offline.get_by_role("button", name="Stop 1 of 25").click()
    expect(offline.get_by_role("button", name="25. ")).to_be_in_viewport(ratio=1)
    assert Axe().run(offline).response["violations"] == []
