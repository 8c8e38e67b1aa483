"""The lecture in the app. tests/export/test_lectern.py has what every lectern does."""

import pytest
from playwright.sync_api import expect

from spright.decks.chapters import chapter
from spright.decks.deck import scene_at
from spright.decks.tour import TOURS, stop_names
from tests.decks.samples import STUCK

CAPTION_SHARE = """parseFloat(getComputedStyle(document.querySelector(".sp-caption")).fontSize)
    / innerHeight"""


@pytest.fixture
def heading(app):
    return app.page.locator(".sp-slide h1")


def test_quick_presses_all_count_on_a_slow_connection(app, heading):
    held, (first, second, third) = [], map(chapter, TOURS["lecture"].entries[:3])
    app.page.route(
        f"**/api/data/stop/lecture?stop={stop_names('lecture')[2]}",
        lambda route: held.append(route),
    )
    app.open(f"?lecture={stop_names('lecture')[0]}")
    for _ in range(len(first.beats) + len(second.beats) + 1):
        app.page.keyboard.press("PageDown")
    expect(heading).to_have_text(second.title)
    held[0].continue_()
    expect(app.caption).to_have_text(third.beats[1].text)
    for _ in range(2):
        app.page.keyboard.press("PageUp")
    expect(app.caption).to_have_text(second.beats[-1].text)
    app.page.reload()
    expect(app.caption).to_have_text(second.beats[-1].text)


def test_a_setting_changes_a_stop_until_it_is_left(app, heading):
    app.open(f"{STUCK}&lecture=getting-stuck&projector=1")
    expect(heading).to_have_text("Getting stuck")
    app.page.get_by_role("button", name="Change", exact=True).click()
    app.set("b", 4)
    app.expect_param("b", 4)
    app.page.get_by_role("button", name="Close").click()
    app.press("Last")
    expect(app.caption).to_have_text(
        scene_at(STUCK.replace("b=3", "b=4")).board().steps[-1].caption
    )
    expect(heading).to_have_text("Getting stuck")
    app.page.keyboard.press("PageDown")
    expect(heading).to_have_text("The cure")
    app.page.keyboard.press("PageUp")
    app.expect_param("b", 3)
    app.page.get_by_role("button", name="Leave").click()
    expect(app.settle().page.locator(".sp-lectern")).to_have_count(0)
    assert "lecture" not in app.params and app.params["seed"] == "56"


def test_a_caption_in_projector_mode_follows_the_screen(app):
    app.open(f"{STUCK}&projector=1")
    assert 0.03 <= app.page.evaluate(CAPTION_SHARE) < 0.032
    app.page.set_viewport_size({"width": 1920, "height": 1080})
    app.page.wait_for_function(f"innerHeight === 1080 && {CAPTION_SHARE} >= 0.03")
    expect(app.caption).to_be_in_viewport(ratio=1)
