"""The path and the lab on a tablet, zoomed in, and under forced colours."""

import pytest
from playwright.sync_api import expect

from spright.lessons.course import PATH
from tests.deployment.test_projector import GO

ADDRESSES = [*(f"/{lesson.path}?view={view.name}&example=1" for lesson, view in PATH), "/lab"]
MEASURES = """() => {
    const all = (selector) =>
        [...document.querySelectorAll(selector)].filter((one) => one.checkVisibility());
    const scroller = document.querySelector("[data-testid=stMain]");
    const pixels = (text) =>
        text.getAttribute("font-size") * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b);
    const texts = all(".sp-plot g:not([display]) text").filter((one) => one.textContent);
    return {
        sideways: scroller.scrollWidth > scroller.clientWidth,
        text: Math.min(99, ...texts.map(pixels)),
        picture: Math.max(...all(".sp-frame").map((frame) => frame.offsetHeight)),
        fixed: all(".sp-screen *").some((one) => getComputedStyle(one).position === "sticky"),
    };
}"""
WINDOWS = {
    "tablet": (820, 1100, lambda seen, is_lab: seen["text"] >= (8 if is_lab else 10)),
    "200%": (
        640,
        360,
        lambda seen, is_lab: not seen["fixed"] and (is_lab or seen["picture"] < 360),
    ),
    "400%": (320, 180, lambda seen, _: not seen["fixed"]),
}


@pytest.mark.parametrize(("width", "height", "is_fit"), WINDOWS.values(), ids=WINDOWS)
def test_every_view_can_be_read(app, width, height, is_fit):
    app.page.set_viewport_size({"width": width, "height": height})
    app.open()
    unfit = {}
    for address in ADDRESSES:
        app.page.evaluate(GO, address)
        seen = app.settle().page.evaluate(MEASURES)
        if seen["sideways"] or not is_fit(seen, address == "/lab"):
            unfit[address] = seen
    assert not unfit


def test_forced_colours_keep_what_is_chosen_apart_from_the_page(app):
    app.page.emulate_media(forced_colors="active")
    app.open("peeling?view=graph&example=1&predict=1&step=1")
    paper = app.page.locator(".sp-course").evaluate("one => getComputedStyle(one).backgroundColor")
    for chosen in (".sp-code [aria-current=step]", ".sp-tools [aria-pressed=true]", ".sp-here"):
        expect(app.page.locator(chosen)).not_to_have_css("background-color", paper)
        expect(app.page.locator(chosen)).to_have_css("forced-color-adjust", "none")
