import re

from playwright.sync_api import expect

from spright.runs.links import address
from spright.runs.scenarios import SCENARIOS
from spright.runs.settings import PAPER_EXAMPLE

EXAMPLE = address("peeling", PAPER_EXAMPLE)


def test_pointing_lights_relatives_and_a_click_opens_a_bin_in_the_lab(app):
    app.open(EXAMPLE).mark("k6").first.hover(force=True)
    expect(app.mark("bin 11 of group 1").first).to_have_attribute("opacity", "0.16")
    expect(app.mark("ka").last).to_have_attribute("opacity", "0.16")
    for lit in (app.mark("bin 10 of group 1"), app.mark("bin 01 of group 2"), app.mark("k6")):
        assert lit.last.get_attribute("opacity") is None
    app.click_mark("bin 10 of group 1")
    expect(app.page).to_have_url(re.compile(r"/lab\?.*group=1&bin=2"))


def test_being_the_decoder_by_prediction_mouse_keyboard_and_clicker(app):
    app.open("peeling?view=decoder&example=1")
    app.page.get_by_role("button", name="Be the decoder").click()
    app.expect_param("predict", 1)
    app.settle().press("Next")
    app.click_mark("bin 01 of group 1")
    expect(app.player.locator(".sp-prompt:visible")).to_contain_text(
        re.compile("Not so.*sizes 2 and 4")
    )
    app.open(EXAMPLE + "&by=hand").click_mark("bin 10 of group 1")
    expect(app.caption).to_contain_text("is judged a multi-ton")
    picker = app.settle().player.get_by_label("Peel a bin")
    picker.focus()
    picker.select_option("bin 10 of group 2")
    app.page.keyboard.press("Tab")
    app.page.keyboard.press("Enter")
    expect(app.caption).to_contain_text("spell 1010, and its value is 1")
    app.settle().page.get_by_role("button", name="Undo").click()
    expect(app.fact("Recovered")).to_have_text("0 of 4")
    app.settle().page.keyboard.press("PageDown")
    expect(app.fact("Recovered")).to_have_text("1 of 4")


def test_a_clicker_alone_runs_into_a_stopping_set_and_cures_it(app):
    app.open(SCENARIOS["stopping_set"].address + "&projector=1").press("Last")
    expect(app.caption).to_contain_text("4 coefficients form a stopping set")
    app.page.keyboard.press("PageDown")
    expect(app.notice).to_contain_text("The cure: use 16 bins")
    app.settle().press("Last")
    expect(app.caption).to_contain_text("All 12 coefficients are recovered")
