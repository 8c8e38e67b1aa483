from playwright.sync_api import expect


def test_gamma_redraws_while_it_is_dragged_and_is_set_when_let_go(app):
    app.open("bin_detection?view=energies&example=1")
    slider = app.player.get_by_role("slider", name="Margin")
    slider.evaluate("dial => { dial.value = 8; dial.dispatchEvent(new Event('input')); }")
    expect(app.caption).to_contain_text("1 + γ = 3 ")
    assert app.params["gamma"] == "0.3"
    slider.dispatch_event("change")
    app.expect_param("gamma", 2)
    expect(app.settle().caption).to_contain_text("1 + γ = 3 ")


def test_a_shortcut_opens_a_multi_ton(app):
    app.open("bin_detection?n=10&K=8&snr=5&method=nso&seed=2")
    app.page.locator("summary", has_text="Choose a bin").click()
    app.page.get_by_role("button", name="A multi-ton").click()
    app.page.keyboard.press("Escape")
    app.settle().press("Last")
    expect(app.fact("Verdict")).to_have_text("multi-ton")
