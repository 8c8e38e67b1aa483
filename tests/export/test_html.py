"""The exported page, in a browser with the network off."""

import pytest
from playwright.sync_api import expect

from spright.decks.addresses import PARTS
from spright.export.formats import export
from tests.export.samples import AWKWARD, SCRIPTS, captions_of, recorded


@pytest.fixture
def offline(browser):
    context, faults = browser.new_context(offline=True), []
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda sent: sent.url.startswith(("file:", "data:")) or faults.append(sent))
    yield page
    context.close()
    assert not faults


def saved(recording, folder):
    path = folder / "walkthrough.html"
    path.write_bytes(export(recording, "html")["html"])
    return path.as_uri()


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

    offline.get_by_role("button", name="3. Bin detection").press("Enter")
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
