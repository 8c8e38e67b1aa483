"""A typed spectrum survives a mistake, folds, and goes along to other pages."""

from playwright.sync_api import expect


def test_a_typed_spectrum_folds_and_travels(app):
    app.open("aliasing?view=fold&n=6&regime=very_sparse&K=4")
    app.page.get_by_role("button", name="Edit spectrum").click()
    editor, apply = app.page.get_by_role("textbox"), app.page.get_by_role("button", name="Use on")
    editor.fill("000110: 3\n12: 1")
    apply.click()
    expect(app.page.get_by_role("alert")).to_contain_text("Line 2")
    expect(editor).to_have_value("000110: 3\n12: 1")
    editor.fill("000110: 3\n110010: -1.5\n101001: 2")
    apply.click()
    app.expect_param("K", 3)
    app.page.keyboard.press("Escape")
    app.settle().player.get_by_label("Step", exact=True).fill("3")
    expect(app.caption).to_contain_text("Index 110010: its marked bits spell bin 10")
    expect(app.player.locator('[data-key="bin2"]').last).to_have_text("3 − 1.5 = 1.5")
    app.page.get_by_role("link", name="Next, ").click()
    app.page.wait_for_url("**/bin_detection*")
    assert app.settle().params["spectrum"] == "6:3,41:2,50:-1.5"
