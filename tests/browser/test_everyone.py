"""Every page, for a projector, a phone, and assistive technology."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from spright.lessons.course import COURSE
from tests.driving import App

PAGES = [lesson.path for lesson in COURSE]
IN_VIEW = """() => [...document.querySelectorAll(".sp-player")].slice(0, 1).every(
    (player) => player.getBoundingClientRect().bottom <= innerHeight)"""
SIDEWAYS = """() => { const main = document.querySelector("[data-testid=stMain]");
    return main.scrollWidth - main.clientWidth; }"""


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_each_page_fits_a_projector_and_passes_axe(browser, server, scheme):
    faults = []
    with App.visiting(browser, server.url, color_scheme=scheme, reduced_motion="reduce") as app:
        app.open()
        for lesson in COURSE:
            app.page.set_viewport_size({"width": 1280, "height": 720})
            app.page.get_by_role("link", name=lesson.title, exact=True).click()
            expect(app.page.get_by_role("heading", level=1)).to_have_text(lesson.question)
            app.settle().page.wait_for_function(IN_VIEW)
            for plot in app.page.locator(".sp-plot").all():
                assert len(plot.get_attribute("aria-label")) > 20
            expect(app.caption).to_have_attribute("aria-live", "polite")
            found = Axe().run(app.page, "[data-testid=stMain], [data-testid=stSidebarUserContent]")
            faults += [
                (lesson.path, fault["id"], fault["nodes"][0]["html"][:200])
                for fault in found.response["violations"]
                if fault["impact"] in ("serious", "critical")
            ]
    assert not faults


def test_each_page_works_on_a_phone(browser, server):
    with App.visiting(browser, server.url, 390, 844, has_touch=True) as app:
        for path in PAGES:
            app.open(path)
            assert app.page.evaluate(SIDEWAYS) == 0, path
            assert app.page.locator(".sp-plot").first.bounding_box()["height"] > 250, path
        app.open("peeling").player.get_by_role("button", name="Next").tap()
        expect(app.fact("Recovered")).to_have_text("1 of 8")
