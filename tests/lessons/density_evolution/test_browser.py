"""/density_evolution in a browser: the student closes the tunnel."""

from playwright.sync_api import expect


def test_taking_bins_away_closes_the_tunnel(app):
    app.open("density_evolution?view=tunnel&example=1").press("Next")
    app.player.get_by_role("slider", name="Fewer bins").fill("20")
    expect(app.player.locator(".sp-act")).to_contain_text("At η = 0.4 the tunnel is closed")
    expect(app.player.get_by_text("stuck", exact=True).locator("visible=true")).to_have_count(1)
