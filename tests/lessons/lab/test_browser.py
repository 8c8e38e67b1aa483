"""The lab under a real mouse, keyboard and finger."""

import re

from playwright.sync_api import expect

from tests.driving import App

OWN = "lab?n=6&b=3&snr=none&method=nso&offsets=3&spectrum=8:1,40:-1"
GRAPH, EVIDENCE, SPECTRUM = range(3)


def panel(app, number):
    return app.page.locator(".sp-panel").nth(number)


def press(app, name):
    app.page.get_by_role("button", name=name).click()


def headline(app):
    return app.page.locator(".sp-lab-headline")


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def head(app, index):
    return panel(app, SPECTRUM).locator(f'g[data-key="k{index:x}"]:not([display])').last


def expect_spectrum(app, terms):
    expect(app.page.locator(".sp-widget")).to_have_attribute(
        "data-run", re.compile(f"spectrum={terms}&")
    )


def test_a_drag_finds_where_the_run_breaks_and_the_link_keeps_it(app):
    page = app.open("lab").page
    for part in (".sp-transport", ".sp-lab-outcome"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    slider = page.locator(".sp-lab-dock [name=snr]")
    box = slider.bounding_box()
    x, y = middle(slider)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(box["x"] + 8 + (box["width"] - 16) * 15 / 34, y, steps=3)
    expect(headline(app)).to_have_text("✗ Failed: 5 of 8 found")
    page.mouse.up()
    app.expect_param("snr", 5)

    press(app, "Show the bin")
    expect(panel(app, EVIDENCE)).to_contain_text(re.compile("Bin 111 of group 1.*misread"))
    press(app, "Back, within this panel")
    words = page.locator(".sp-closeup").inner_text()
    page.reload()
    expect(page.locator(".sp-closeup")).to_have_text(words, use_inner_text=True)

    press(app, "Was that luck?")
    expect(panel(app, SPECTRUM)).to_contain_text(re.compile(r"of \d+ seeds"))
    press(app, "Cure: ")
    expect(headline(app)).to_have_text("✓ Recovered all 8")


def test_the_last_position_wins_over_a_run_that_never_comes(app):
    page = app.open("lab").page
    page.route("**/lab/picture?K=9&*", lambda route: None)
    page.route("**/lab/picture?*&K=9&*", lambda route: None)
    slider = page.locator(".sp-lab-dock [name=K]")
    for _ in range(4):
        slider.press("ArrowRight")
    expect(slider).to_have_attribute("aria-valuetext", "12")
    expect(headline(app)).to_contain_text("12")


def test_coefficients_move_and_signs_flip_by_mouse_and_by_keys(app):
    page = app.open(OWN).page
    (x, y), (far, _) = middle(head(app, 8)), middle(head(app, 40))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move((x + far) / 2, y, steps=3)
    expect_spectrum(app, "24:1,40:-1")
    page.mouse.up()
    page.mouse.click(x, y)
    expect_spectrum(app, "8:1,24:1,40:-1")

    page.mouse.move(0, 0)
    panel(app, GRAPH).locator(".sp-plot").focus()
    panel(app, SPECTRUM).locator(".sp-plot").focus()
    for key in ("ArrowDown", "Enter", "ArrowRight", "ArrowUp"):
        page.keyboard.press(key)
    expect_spectrum(app, "9:1.25,24:1,40:-1")
    page.keyboard.press("Delete")
    expect_spectrum(app, "24:1,40:-1")

    # Two of the three votes on bit 0.
    app.click_mark("sign 1")
    expect(panel(app, EVIDENCE)).to_contain_text("outvoted")
    page.get_by_role("combobox", name="Choose a bin").focus()
    page.get_by_role("combobox", name="Choose a bin").select_option("sign 8")
    press(app, "Go")
    expect(panel(app, EVIDENCE)).to_contain_text("Bit 0 was misread")
    press(app, "Undo 2 flips")
    expect(page).not_to_have_url(re.compile("flips"))


def test_a_released_link_to_a_bin_opens_it_at_its_moment(app):
    app.open("peeling?n=12&K=15&b=3&snr=15&seed=273&by=round&group=2&bin=5&step=2")
    expect(app.caption).to_contain_text("Round 2 peeled")
    expect(panel(app, EVIDENCE).locator("figcaption")).to_contain_text("Bin 101 of group 2")
    app.click_mark("bin 011 of group 1")
    app.press("Next")
    expect(panel(app, EVIDENCE).locator("figcaption")).to_contain_text("Bin 011 of group 1")


def test_a_finger_drags_a_coefficient_while_the_sliders_stay_in_view(browser, server):
    with App.visiting(browser, server.url, 390, 844, has_touch=True, is_mobile=True) as app:
        page = app.open(OWN).page
        panel(app, SPECTRUM).evaluate("panel => panel.scrollIntoView({block: 'center'})")
        (x, y), (far, _) = middle(head(app, 8)), middle(head(app, 40))
        finger = page.context.new_cdp_session(page)
        for kind, across in (
            ("touchStart", x),
            ("touchMove", x + 20),
            ("touchMove", (x + far) / 2),
        ):
            points = [{"x": across, "y": y}]
            finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        expect_spectrum(app, "24:1,40:-1")
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        expect(page.locator(".sp-lab-dock")).to_be_in_viewport(ratio=1)
        assert page.evaluate("document.documentElement.scrollWidth") == 390
