"""What all pages share, in a browser: the link, the keys, history."""

import sys

from playwright.sync_api import expect

from tests.driving import App
from tests.serving import serve

WATCH_FOR_BLANKS = """() => {
    window.blanks = 0;
    const look = () => {
        if (!document.querySelector(".sp-main svg path")) window.blanks += 1;
        requestAnimationFrame(look);
    };
    look();
}"""
PLAIN_STREAMLIT = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true")


def test_a_deep_link_is_a_cold_servers_first_request_and_opens_on_another(browser, app):
    with serve([*PLAIN_STREAMLIT, "--server.port"]) as cold, App.visiting(browser, cold.url) as one:
        one.open("peeling?n=14&K=10&seed=3&step=4")
        expect(one.counter).to_contain_text("Step 4 of")
        expect(one.page.locator(".sp-menus")).to_contain_text("Lab")
        one.page.keyboard.press("ArrowRight")
        one.expect_param("step", 5)
        link, caption = one.page.url.removeprefix(cold.url + "/"), one.caption.inner_text()
    expect(app.open(link).caption).to_have_text(caption)


def test_quick_keys_all_count_nothing_blanks_and_the_transport_works(app):
    app.open("peeling?n=14&K=40&seed=1")
    app.page.get_by_text("Truth", exact=True).first.click()
    app.settle().page.evaluate(WATCH_FOR_BLANKS)
    for key in ["ArrowRight", "PageDown"] * 10:
        app.page.keyboard.press(key)
    expect(app.counter).to_contain_text("Step 20 of")
    expect(app.fact("Recovered")).to_have_text("20 of 40")
    app.page.keyboard.press("PageUp")
    app.page.get_by_text("Truth", exact=True).first.click()
    app.expect_param("truth", 0)
    expect(app.settle().counter).to_contain_text("Step 19 of")
    assert app.page.evaluate("window.blanks") == 0
    assert app.page.get_by_test_id("stMain").evaluate("main => main.scrollTop") == 0

    app.player.get_by_label("Step", exact=True).fill("40")
    app.expect_param("step", 40)
    app.player.get_by_label("Speed").select_option("16")
    app.press("Play")
    expect(app.caption).to_contain_text("All 40 coefficients are recovered")
    app.press("First")
    expect(app.counter).to_contain_text("Step 0 of")


def test_nonsense_in_a_link_is_text_in_a_notice_and_the_repaired_link_is_copied(app):
    app.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.open("peeling?n=<img src=x>&K=**9**&regime=$x$&step=-4&by=hand&moves=9&projector=1")
    expect(app.notice).to_contain_text("n = “<img src=x>”")
    expect(app.notice).to_contain_text("K = “**9**”")
    expect(app.fact("Recovered")).to_have_text("0 of 8")
    app.page.mouse.move(600, 2)  # in projector mode, the menus come when they are reached for
    app.page.get_by_role("button", name="Copy link").click()
    expect(app.page.get_by_role("button", name="Copied")).to_be_visible()
    copied = app.page.evaluate("navigator.clipboard.readText()")
    assert all(part in copied for part in ("n=12", "step=0", "projector=1", "noise=stored"))


def test_a_download_just_after_a_step_arrives(app):
    app.open("your_data")
    for _ in range(3):
        app.page.keyboard.press("ArrowRight")
        with app.page.expect_download() as download:
            app.page.get_by_role("button", name="This table as CSV").click(delay=150)
        assert download.value.path().stat().st_size > 1000


def test_back_undoes_a_button_that_leads_to_another_page(app):
    before = app.open("bin_detection?seed=3&step=2").params
    app.page.get_by_text("Choose a bin", exact=True).click()
    app.page.get_by_role("button", name="LDPC").click()
    app.expect_param("view", "decode")
    app.settle().page.go_back()
    app.expect_param("view", "bin")
    assert app.settle().params == before


def test_pages_with_streamlits_widgets_are_reached_and_left_by_the_same_menus(app):
    app.open("ldpc").navigate("Your data")
    expect(app.page.get_by_test_id("stFileUploader")).to_be_visible()
    expect(app.page.locator(".sp-prose").first).to_be_attached()
    app.navigate("Peeling").expect_param("view", "subtract")
    app.page.go_back()
    expect(app.page.get_by_test_id("stFileUploader")).to_be_visible()
    assert app.settle().params["table"] == "ring" and "view" not in app.params
    app.page.go_back()
    app.expect_param("view", "checks")
    expect(app.settle().page.locator(".sp-place")).to_contain_text("LDPC")
