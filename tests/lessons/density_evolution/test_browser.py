"""/density_evolution in a browser: the dial follows the steps, redraws, and sets η."""

from playwright.sync_api import expect


def test_dragging_eta_until_the_tunnel_closes(app):
    app.open("density_evolution?view=tunnel&example=1").press("Last")
    expect(app.caption).to_contain_text("3 × 0.4073 = 1.22")
    dial = app.player.get_by_role("slider", name="η")
    expect(dial).to_have_attribute("aria-valuetext", "0.4073")
    app.settle().page.keyboard.press("Tab")  # after a click, the arrows belong to the player
    dial.press("ArrowLeft")
    expect(app.caption).to_contain_text("At η = 0.4 the tunnel is closed")
    app.expect_param("eta", 0.4)
    expect(app.settle().caption).to_contain_text("At η = 0.4 the tunnel is closed")
