from playwright.sync_api import expect

from tests.driving import App


def type_into(app, label, text):
    box = app.page.get_by_role("textbox", name=label)
    box.fill(text)
    box.press("Enter")
    app.settle()


def test_cut_by_hand_then_recover_and_peel(app):
    app.open("applications")
    type_into(app, "Edges", "0 1 2; 2 3: 1.5; 3 14")
    app.click_mark("node 2")
    expect(app.fact("Cut value")).to_have_text("2.5")
    app.settle()
    app.player.get_by_label("Move a node").focus()
    app.player.get_by_label("Move a node").select_option("node 3")
    app.player.get_by_role("button", name="Go").press("Enter")
    expect(app.fact("Cut value")).to_have_text("2")
    app.expect_param("side", "2%2C3")

    app.page.get_by_text("Recover it").click()
    expect(app.fact("Edges found")).to_have_text("0")
    app.settle().press("Last")
    expect(app.fact("Edges found")).to_have_text("3")
    expect(app.caption).to_contain_text("do not determine")
    expect(app.counter).to_be_in_viewport()

    app.page.wait_for_timeout(400)
    app.settle().page.get_by_role("link", name="Open in the peeling lesson").click()
    app.expect_param("K", 6)
    assert "/peeling" in app.settle().page.url and app.params["n"] == "15"


def test_a_changed_tree_is_learned_and_survives_a_reload(app):
    app.open("applications?view=tree&tree=z1,1,3")
    expect(app.fact("Terms found")).to_have_text("2")
    app.click_mark("top, right")
    app.expect_param("node", "r")
    app.settle().choose("What the outlined node does", "asks about z2")
    expect(app.fact("Terms found")).to_have_text("4")
    assert app.settle().params["tree"] == "z1,1,z2,3,2"

    app.click_mark("top, right, right")
    answer = app.page.get_by_role("spinbutton", name="The leaf's answer")
    answer.fill("3")
    answer.press("Enter")
    expect(app.fact("Terms found")).to_have_text("2")
    app.settle().page.reload()
    assert app.settle().params["tree"] == "z1,1,z2,3,3"
    expect(app.page.locator("[data-testid=stCode]")).to_have_text("2 - 1 z1")


def test_a_polynomial_is_typed_corrected_and_recovered_on_a_phone(browser, server):
    with App.visiting(browser, server.url, width=390, height=800) as app:
        app.open("applications?view=polynomial&snr=none")
        type_into(app, "Polynomial", "3 z1 + <b>*7*</b>")
        expect(app.page.get_by_role("alert")).to_contain_text("At character 8, “<”")
        expect(app.page.locator("mark")).to_have_text("<")
        expect(app.page.get_by_role("textbox")).to_have_value("3 z1 + <b>*7*</b>")

        type_into(app, "Polynomial", "3 z1 z4 + 2 z70")
        expect(app.fact("Variables")).to_have_text("70")
        expect(app.page.locator("[data-testid=stCode]")).to_have_text("3 z1 z4 + 2 z70")
        assert app.params["f"] == "3 z1 z4 + 2 z70"
        main = app.page.locator("[data-testid=stMain]")
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth")
