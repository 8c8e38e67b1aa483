"""Every view in the app, on a projector and a phone, in both themes, for assistive technology."""

import pytest
from playwright.sync_api import expect

from spright.lessons.course import LESSONS
from tests.access import access_faults, layout_faults
from tests.driving import App

OURS = "[data-testid=stMain], [data-testid=stSidebarUserContent]"
SCROLLER = "[data-testid=stMain]"
PAGES = list(LESSONS.values())


def views_of(app, lesson):
    app.navigate(lesson.title)
    for position, view in enumerate([view for view in lesson.views if view.listed] or [None]):
        if position:
            app.page.get_by_role("radio", name=view.title, exact=True).click()
            app.expect_param("view", view.name)
        question = (view and view.question) or lesson.question
        expect(app.page.get_by_role("heading", level=1)).to_have_text(question)
        app.settle()
        yield f"{lesson.path} {view and view.name}"


@pytest.mark.parametrize("part", [0, 1, 2])
def test_every_view_fits_a_projector_and_passes_axe(browser, server, part):
    """The site's tests put every view's player and prose to both themes; here they alternate."""
    scheme, faults = ("light", "dark")[part % 2], {}
    with App.visiting(browser, server.url, color_scheme=scheme) as app:
        red = app.open().caption.evaluate("p => parseInt(getComputedStyle(p).color.slice(4))")
        assert (red > 128) == (scheme == "dark")
        for lesson in PAGES[part::3]:
            for name in views_of(app, lesson):
                faults[name] = layout_faults(app.page, SCROLLER) + access_faults(app.page, OURS)
    assert not {name: found for name, found in faults.items() if found}


def test_on_a_phone_the_picture_comes_first_and_a_tap_steps(browser, server):
    with App.visiting(browser, server.url, 390, 844, has_touch=True) as app:
        app.open("aliasing?view=fold")
        expect(app.page.get_by_role("radio", checked=True).first).to_be_in_viewport(ratio=0.9)
        for address in ("", "record", "peeling?K=16"):
            assert not layout_faults(app.open(address).page, SCROLLER), address
        assert app.player.locator(".sp-main").bounding_box()["y"] < 190
        app.player.get_by_role("button", name="Next").tap()
        expect(app.fact("Recovered")).to_have_text("1 of 16")
