import re

from playwright.sync_api import expect

from tests.driving import App


def test_cut_by_hand_edit_a_tree_and_peel(app):
    app.open("applications?view=cuts").set("edges", "0 1 2; 2 3: 1.5; 3 9")
    app.click_mark("node 2")
    expect(app.fact("Cut value")).to_have_text("2.5")

    app.open("applications?view=tree&tree=z1,1,3")
    app.click_mark("z1 = −1")
    app.expect_param("node", "r")
    app.page.get_by_label("The bold node").select_option("asks z2")
    expect(app.fact("Terms found")).to_have_text("4")
    app.settle().click_mark("z1 = −1, z2 = −1")
    answer = app.page.get_by_role("spinbutton", name="The leaf's answer")
    answer.fill("3")
    answer.press("Enter")
    app.settle().page.get_by_role("button", name="The polynomial found").click()
    expect(app.page.locator("dialog code")).to_have_text("2 - 1 z1")

    app.page.keyboard.press("Escape")
    app.page.get_by_text("More", exact=True).click()
    app.page.get_by_role("button", name="Open in the peeling lesson").click()
    expect(app.page).to_have_url(re.compile(r"/peeling\?n=40&K=2&"))


def test_a_mistyped_polynomial_is_kept_for_mending_on_a_phone(browser, server):
    with App.visiting(browser, server.url, width=390, height=800) as app:
        app.open("applications?view=polynomial&snr=none").set("f", "3 z1 + <b>*7*</b>")
        expect(app.notice).to_contain_text("At character 8, “<”")
        expect(app.page.locator("[name=f]")).to_have_value("3 z1 + <b>*7*</b>")
        app.set("f", "3 z1 z4 + 2 z70")
        expect(app.fact("Variables")).to_have_text("70")
        assert app.params["f"] == "3 z1 z4 + 2 z70" and not app.notice.count()


def test_the_experiment_opens_over_its_view_and_leaves_it_where_it_was(app):
    # Its ten seconds of work are another test's.
    app.page.route("**/sketches*", lambda route: route.fulfill(status=503, json={"error": "Busy."}))
    app.open("applications?view=network&edges=twins&experiment=1&step=3")
    expect(app.page.get_by_role("dialog")).to_contain_text("Busy.")
    app.page.keyboard.press("Escape")
    app.expect_param("experiment", 0)
    app.expect_param("step", 3)
