import re

from playwright.sync_api import expect

from tests.driving import App


def type_into(app, label, text):
    box = app.page.get_by_role("textbox", name=label)
    box.fill(text)
    box.press("Enter")
    app.settle()


def test_cut_by_hand_recover_edit_a_tree_and_peel(app):
    app.open("applications?view=cuts")
    type_into(app, "Edges", "0 1 2; 2 3: 1.5; 3 9")
    app.click_mark("node 2")
    expect(app.fact("Cut value")).to_have_text("2.5")
    app.settle().page.get_by_text("Recover it").first.click()
    expect(app.fact("Edges found")).to_have_text("0")
    app.settle().press("Last")
    expect(app.fact("Edges found")).to_have_text("3")
    expect(app.counter).to_be_in_viewport()

    app.open("applications?view=tree&tree=z1,1,3")
    app.click_mark("z1 = −1")
    app.expect_param("node", "r")
    app.settle().choose("What the bold node does", "Bold node asks z2")
    expect(app.fact("Terms found")).to_have_text("4")
    assert app.settle().params["tree"] == "z1,1,z2,3,2"
    app.click_mark("z1 = −1, z2 = −1")
    answer = app.page.get_by_role("spinbutton", name="The leaf's answer")
    answer.fill("3")
    answer.press("Enter")
    expect(app.page.locator("[data-testid=stCode]")).to_have_text("2 - 1 z1")

    app.settle().page.get_by_role("button", name="More").click()
    app.page.get_by_role("button", name="Open in the peeling lesson").click()
    expect(app.page).to_have_url(re.compile(r"/peeling\?n=40&K=2&"))


def test_a_mistyped_polynomial_outlives_a_reload_on_a_phone(browser, server):
    with App.visiting(browser, server.url, width=390, height=800) as app:
        app.open("applications?view=polynomial&snr=none")
        type_into(app, "Polynomial", "3 z1 + <b>*7*</b>")
        expect(app.page.locator("mark")).to_have_text("<")
        app.settle().page.reload()
        expect(app.page.get_by_role("alert")).to_contain_text("At character 8, “<”")
        expect(app.page.get_by_role("textbox")).to_have_value("3 z1 + <b>*7*</b>")

        type_into(app.settle(), "Polynomial", "3 z1 z4 + 2 z70")
        expect(app.fact("Variables")).to_have_text("70")
        expect(app.page.locator("[data-testid=stCode]")).to_have_text("3 z1 z4 + 2 z70")
        assert app.params["f"] == "3 z1 z4 + 2 z70" and not app.notice.count()
        main = app.page.locator("[data-testid=stMain]")
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth")
