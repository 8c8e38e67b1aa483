"""The app's own pages on a projector and a phone, in both themes, for assistive technology.

tests/deployment/test_site.py puts every view to the same checks.
"""

import pytest
from playwright.sync_api import expect

from spright.web.contents import SERVED
from tests.access import access_faults, layout_faults
from tests.driving import App

OURS = "[data-testid=stMain]"
SCROLLER = "[data-testid=stMain]"


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_pages_fit_a_projector_and_pass_axe(browser, server, scheme):
    faults = {}
    with App.visiting(browser, server.url, color_scheme=scheme) as app:
        for address in ("", "lab", "ldpc?view=decode&seed=2", *SERVED):
            app.open(address)
            faults[address] = layout_faults(app.page, SCROLLER) + access_faults(app.page, OURS)
            ink = app.page.locator(".sp-brand").first.evaluate(
                "a => getComputedStyle(a.parentNode).color"
            )
            assert (int(ink[4:].partition(",")[0]) > 128) == (scheme == "dark")
    assert not {name: found for name, found in faults.items() if found}


def test_on_a_phone_the_picture_comes_first_and_a_tap_steps(browser, server):
    with App.visiting(browser, server.url, 390, 844, has_touch=True) as app:
        for address in ("", "record", "peeling?K=16"):
            assert not layout_faults(app.open(address).page, SCROLLER), address
        assert app.player.locator(".sp-main").bounding_box()["y"] < 220
        app.player.get_by_role("button", name="Next", exact=True).tap()
        expect(app.fact("Recovered")).to_have_text("1 of 16")
