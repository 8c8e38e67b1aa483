import re
import sys

import pytest
from playwright.sync_api import expect

from spright.runs.links import address
from spright.runs.run import run
from spright.runs.scenarios import SCENARIOS
from spright.runs.settings import PAPER_EXAMPLE, Settings
from tests import brute
from tests.driving import App
from tests.serving import serve

EXAMPLE = address("peeling", PAPER_EXAMPLE)
WATCH_FOR_BLANKS = """() => {
    window.blanks = 0;
    const look = () => {
        if (!document.querySelector(".sp-main .scatterlayer .point")) window.blanks += 1;
        requestAnimationFrame(look);
    };
    look();
}"""


def test_a_deep_link_is_a_cold_servers_first_request_and_survives_a_restart(browser):
    plain = (
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "app.py",
        "--server.headless=true",
        "--server.port",
    )
    with serve(plain) as first, App.visiting(browser, first.url) as app:
        app.open("peeling?n=14&K=10&seed=3&step=4")
        expect(app.counter).to_contain_text("Step 4 of")
        expect(app.page.get_by_role("link", name="Density evolution")).to_be_visible()
        app.page.keyboard.press("ArrowRight")
        app.expect_param("step", 5)
        link, caption = app.page.url, app.caption.inner_text()
    with serve(port=first.port) as second, App.visiting(browser, second.url) as app:
        app.open(link.removeprefix(second.url + "/"))
        expect(app.caption).to_have_text(caption)


def test_quick_keys_all_count_and_nothing_blanks_or_scrolls(app):
    app.open("peeling?n=14&K=40&seed=1")
    app.page.get_by_text("Truth", exact=True).first.click()
    app.settle().page.evaluate(WATCH_FOR_BLANKS)
    for key in ["ArrowRight", "PageDown"] * 10:
        app.page.keyboard.press(key)
    expect(app.counter).to_contain_text("Step 20 of")
    expect(app.fact("Recovered")).to_have_text("20 of 40")
    app.page.wait_for_timeout(500)
    app.settle().page.keyboard.press("PageUp")
    app.page.get_by_text("Truth", exact=True).first.click()
    app.expect_param("truth", 0)
    expect(app.settle().counter).to_contain_text("Step 19 of")
    assert app.page.evaluate("window.blanks") == 0
    assert app.page.get_by_test_id("stMain").evaluate("main => main.scrollTop") == 0


def test_the_transport_and_the_example_on_home(app):
    app.open()
    expect(app.caption).to_contain_text("2 zero-tons (empty), 4 single-tons")
    app.press("Next")
    expect(app.caption).to_contain_text("spell 0100, and its value is 2")
    expect(app.player.locator("[aria-current=step]")).to_contain_text("subtract")
    app.player.get_by_label("Speed").select_option("16")
    app.press("Play")
    expect(app.caption).to_contain_text("All 4 coefficients are recovered")
    (found,) = [trace for trace in app.traces(1) if trace["name"] == "found"]
    assert found["y"] == [2, 4, 1, 1]
    app.press("Back")
    expect(app.counter).to_have_text("Step 5 of 6")
    app.player.get_by_label("Step", exact=True).fill("2")
    app.expect_param("step", 2)
    app.press("First")
    expect(app.counter).to_have_text("Step 0 of 6")


def test_a_click_opens_a_bin_and_leads_to_its_detection(app):
    app.open(EXAMPLE).click_mark("bin 10 of group 1")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("X[0110] = 4, X[1010] = 1")
    expected = [
        4 * (-1) ** brute.parity(0b0110, d) + (-1) ** brute.parity(0b1010, d)
        for d in (0, 1, 2, 4, 8)
    ]
    assert app.settle().traces(2)[0]["y"] == expected
    dialog.get_by_role("link", name="See how the detector decided").click()
    expect(app.fact("Showing")).to_have_text("bin 10 of group 1")


def test_controls_live_in_the_link_and_follow_across_pages(app):
    app.open("peeling?n=13&K=8&seed=2&step=3")
    app.choose("Regime", "Six groups")
    expect(app.notice).to_contain_text("Moved to n =")
    app.expect_param("regime", "six_groups")
    app.settle().press("Last")
    expect(app.caption).to_contain_text("coefficients are recovered")
    app.page.wait_for_timeout(500)
    before = app.settle().params
    app.page.get_by_role("link", name="Aliasing", exact=True).click()
    app.expect_param("view", "walsh")
    assert (app.params["n"], app.params["regime"]) == (before["n"], "six_groups")
    app.page.get_by_role("link", name="Peeling", exact=True).click()
    app.expect_param("by", "peel")
    assert app.params == before


def test_a_nonsensical_link_gives_a_notice_as_text_and_a_working_page(app):
    app.open("peeling?n=<img src=x>&K=**9**&regime=$x$&step=-4&by=hand&moves=9")
    expect(app.notice).to_contain_text("n = “<img src=x>”")
    expect(app.notice).to_contain_text("K = “**9**”")
    expect(app.fact("Recovered")).to_have_text("0 of 8")


def test_a_stuck_run_shows_its_stopping_set_and_is_cured(app):
    app.open().choose("Scenario", "A stopping set")
    app.expect_param("by", "peel")
    app.settle().press("Last")
    stuck = run(SCENARIOS["stopping_set"].settings)
    size = len(brute.unpeelable(stuck.truth, stuck.trace.design.hashes))
    expect(app.caption).to_contain_text(f"{size} coefficients form a stopping set")
    app.page.get_by_role("button", name="Cure").click()
    app.expect_param("b", 4)
    app.settle().press("Last")
    expect(app.caption).to_contain_text("All 12 coefficients are recovered")


def test_two_thousand_coefficients_become_a_grid(app):
    app.open("peeling?n=64&K=2000&by=round&seed=1")
    truth = run(Settings(n=64, sparsity=2000, seed=1))
    occupied = {brute.bin_of(k, truth.trace.design.hashes[0]) for k in truth.truth}
    (zeros,) = [trace for trace in app.traces() if trace["name"] == "zero-ton"]
    assert sum(pick.endswith("group 1") for pick in zeros["customdata"]) == 2048 - len(occupied)
    app.press("Last")
    expect(app.fact("Recovered")).to_have_text("2,000 of 2,000")


def test_predict_mode_accepts_any_peelable_bin_and_gives_reasons(app):
    app.open(EXAMPLE + "&predict=1").press("Next")
    prompt = app.player.locator(".sp-prompt")
    expect(app.counter).to_have_text("Step 0 of 6")
    app.click_mark("bin 11 of group 2")
    expect(prompt).to_contain_text(re.compile("Right.*Exactly one edge"))
    app.press("Next")
    expect(app.counter).to_have_text("Step 1 of 6")
    app.press("Next")
    app.click_mark("bin 10 of group 1")
    expect(prompt).to_contain_text(re.compile("Not so.*Several edges"))
    expect(app.player.locator(".sp-score")).to_have_text("1 of 2 right")


def test_being_the_decoder_by_mouse_and_keyboard_with_undo(app):
    app.open(EXAMPLE + "&by=hand").click_mark("bin 10 of group 1")
    expect(app.caption).to_contain_text("is a multi-ton")
    app.settle().click_mark("bin 10 of group 2")
    expect(app.caption).to_contain_text("spell 1010, and its value is 1")
    picker = app.settle().player.get_by_label("Peel a bin")
    picker.focus()
    picker.select_option("bin 10 of group 1")
    app.page.keyboard.press("Tab")
    app.page.keyboard.press("Enter")
    expect(app.caption).to_contain_text("spell 0110, and its value is 4")
    app.page.get_by_role("button", name="Undo").click()
    expect(app.fact("Recovered")).to_have_text("1 of 4")


def test_a_clicker_drives_the_tour_in_projector_mode_and_the_link_is_copied(app):
    app.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.open("?projector=1").page.get_by_role("button", name="tour").click()
    app.expect_param("tour", 1)
    expect(app.settle().page.get_by_test_id("stSidebar")).to_be_hidden()
    app.press("Last")
    app.page.keyboard.press("PageDown")
    app.expect_param("tour", 2)
    app.settle().page.keyboard.press("PageDown")
    app.page.get_by_role("button", name="Copy link").click()
    expect(app.page.get_by_role("button", name="Copied")).to_be_visible()
    copied = app.page.evaluate("navigator.clipboard.readText()")
    assert all(part in copied for part in ("step=1", "view=signal", "projector=1", "noise=stored"))


def test_back_returns_to_the_last_page_as_it_was(app):
    app.open("peeling?seed=3&step=2").choose("Scenario", "LDPC repairs flipped signs")
    app.expect_param("view", "decode")
    app.settle().page.go_back()
    app.expect_param("by", "peel")
    expect(app.counter).to_contain_text("Step 2 of")
    assert (app.params["seed"], app.params["n"]) == ("3", "12")


def test_leaving_a_page_while_its_step_is_being_reported(app):
    app.open("ldpc?n=6&K=4")
    for pause, name in zip((0, 250, 290, 320), ["Peeling", "Aliasing"] * 2, strict=True):
        app.page.keyboard.press("ArrowRight")
        app.page.wait_for_timeout(pause)
        app.page.get_by_role("link", name=name, exact=True).click()
        expect(app.page).to_have_url(re.compile(rf"/{name.lower()}\?n=6&K=4"))
        app.settle()


def test_a_clicker_alone_cures_a_run_and_peels_by_hand(app):
    app.open(SCENARIOS["stopping_set"].address + "&projector=1").press("Last")
    app.page.keyboard.press("PageDown")
    expect(app.notice).to_contain_text("The cure: use 16 bins")
    app.open(EXAMPLE + "&by=hand").page.keyboard.press("PageDown")
    expect(app.fact("Recovered")).to_have_text("1 of 4")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_pictures_follow_the_theme(browser, server, scheme):
    with App.visiting(browser, server.url, color_scheme=scheme) as app:
        red = app.open("peeling").caption.evaluate(
            "p => parseInt(getComputedStyle(p).color.slice(4))"
        )
        assert (red > 128) == (scheme == "dark")
