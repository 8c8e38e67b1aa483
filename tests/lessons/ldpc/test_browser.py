"""/ldpc in a browser: inject an error, point at a check, change the decoder."""

from playwright.sync_api import expect

from spright.runs.run import run
from spright.runs.settings import Settings
from tests import brute
from tests.lessons.ldpc.reading import checks


def test_a_click_on_the_path_is_a_try_and_leaves_the_word_alone(app):
    app.open("ldpc?view=checks&example=1&step=3").click_mark("bit 7")
    covering = [check for check, bits in enumerate(checks(5)) if 7 in bits]
    expect(app.player).to_contain_text("Checks {}, {} and {} fail".format(*covering))
    assert not app.params.get("flips")


def test_an_injected_error_is_repaired_by_either_decoder(app):
    app.open("ldpc?snr=none&n=14").click_mark("bit 5")
    app.expect_param("errors", 5)
    expect(app.settle().caption).to_contain_text("you flipped 1: 1 is wrong")
    app.press("Next")
    expect(app.fact("Failing checks")).to_have_text("3 of 14")
    check = next(check for check, bits in enumerate(checks(14)) if 5 in bits)
    app.mark(f"check {check}").first.hover(force=True)
    expect(app.page.get_by_text("odd, so it fails").first).to_be_visible()
    app.press("Last")
    place, decoded = (app.params["group"], app.params["bin"]), run(Settings(n=14, snr=None))
    hash_ = decoded.trace.design.hashes[int(place[0]) - 1]
    (index,) = [k for k in decoded.truth if brute.bin_of(k, hash_) == int(place[1])]
    expect(app.caption).to_contain_text(f"spell the index {index:014b}")

    app.page.locator("summary", has_text="Try").click()
    app.page.get_by_role("button", name="Belief propagation on this bin").click()
    app.expect_param("decoder", "belief_propagation")
    app.page.keyboard.press("Escape")
    app.settle().press("Last")
    expect(app.caption).to_contain_text("Belief propagation took")
    assert (app.params["group"], app.params["bin"], app.params["errors"]) == (*place, "5")
