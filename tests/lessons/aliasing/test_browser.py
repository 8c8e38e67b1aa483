from playwright.sync_api import expect


def test_positions_are_chosen_on_the_picture_and_a_typed_spectrum_folds(app):
    app.open("aliasing?view=skip&example=1")
    for m in ("0000", "0001", "0010", "0101"):
        app.click_mark(f"position {m}")
    expect(app.player.locator(".sp-act .sp-prompt")).to_contain_text("Their signs differ")
    for m in ("0101", "1100"):
        app.click_mark(f"position {m}")
    expect(app.player.locator(".sp-act .sp-prompt")).to_contain_text("are the same wave")

    app.open("aliasing?view=fold&n=6&regime=very_sparse&spectrum=6:3,41:2,50:-1.5&K=3&step=3")
    expect(app.caption).to_contain_text("Index 110010: its marked bits spell bin 10")
    expect(app.mark("bin2").last).to_have_text("3 − 1.5 = 1.5")
