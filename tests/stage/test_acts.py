"""Acts, boxes and meanings, on small pictures made here."""

import pytest
from playwright.sync_api import expect

from spright.stage.acts import Act, Try, together
from spright.stage.box import Box, boxed
from spright.stage.diagram import PHONE_WIDTH, Diagram
from spright.stage.palette import ACCENT, FOUND, WRONG
from spright.stage.storyboard import Step, Storyboard, dumps
from spright.words import percent
from tests.stage.test_player import LOAD, OPTIONS, mark, page  # noqa: F401

ONE = {"A": Try(False, "Not a."), "B": Try(True, "It is b.")}


@pytest.fixture
def acting(page):  # noqa: F811
    def load(tries=ONE, **more):
        diagram = Diagram("", "Three things to choose from, and a result.", 300, 200)
        for x, name in zip((50, 150, 250), "abc", strict=True):
            thing = diagram.symbol("circle", (x, 50), 20, key=name, pick=name.upper(), fill=ACCENT)
            thing.tried(name.upper(), y=150)
        diagram.text((150, 100), "both", key="both", tried=together("CA"))
        steps = [Step("Look.", act=Act("Choose.", tries, **more)), Step("The answer.")]
        page.evaluate(LOAD, [dumps(Storyboard("Test", [diagram], steps).to_json()), OPTIONS])
        return page

    return load


def test_a_try_changes_the_picture_and_is_judged(acting):
    shown = acting()
    words = shown.locator(".sp-act .sp-prompt")
    expect(words).to_have_text("Your turn: Choose.")
    mark(shown, "a").click(force=True)
    expect(words).to_have_text("✗ Not a.")
    expect(mark(shown, "a")).to_have_attribute("transform", "translate(50 150)")
    shown.get_by_role("combobox", name="Choose.").select_option("B")
    expect(words).to_have_text("✓ It is b.")
    expect(mark(shown, "a")).to_have_attribute("transform", "translate(50 50)")
    assert shown.evaluate("window.picked") is None
    shown.keyboard.press("PageDown")
    expect(words).to_be_hidden()
    expect(mark(shown, "b")).to_have_attribute("transform", "translate(150 50)")


def test_several_picks_make_one_try_in_any_order(acting):
    shown = acting({together("AC"): Try(True, "Ends.")}, choose=2, among="ABC", otherwise="No.")
    words = shown.locator(".sp-act .sp-prompt")
    for key, said in (("b", "Your turn: Choose. 1 more."), ("c", "✗ No."), ("a", "✓ Ends.")):
        mark(shown, key).click(force=True)
        expect(words).to_have_text(said)
    expect(mark(shown, "both")).to_have_count(1)


@pytest.mark.parametrize("slider", ["", "x"])
def test_a_recording_can_ask_for_any_frame_of_an_act(acting, slider):
    shown = acting(slider=slider)
    for progress, y, said in ((1, 150, "✓ It is b."), (0, 50, "Your turn: Choose.")):
        shown.evaluate(f"player.demonstrate({progress})")
        expect(mark(shown, "b")).to_have_attribute("transform", f"translate(150 {y})")
        expect(shown.locator(".sp-act .sp-prompt")).to_have_text(said)


def test_boxes_share_their_room_and_stack_on_a_phone():
    assert Box(10, 0, 400, 100).beside(1, 2, gap=10) == [
        Box(10, 0, 130, 100),
        Box(150, 0, 260, 100),
    ]
    assert Box(0, 0, 300, 100).beside(1, 1, gap=0) == [Box(0, 0, 300, 50), Box(0, 50, 300, 50)]
    assert Box(0, 0, 300, 100).cut_right(20) == (Box(280, 0, 20, 100), Box(0, 0, 280, 100))
    both = boxed("", "", lambda diagram, box: diagram.text(box.middle, "a"), 600, 200, 300)
    assert [one.marks[0].base["y"] for one in (both, both.narrow)] == [100, 150]
    assert both.narrow.width == PHONE_WIDTH


def test_right_and_wrong_differ_in_colour_and_in_shape():
    diagram = Diagram("", "", 100)
    tile = diagram.box((0, 0), (9, 9), means="wrong").at(1, means="right")
    line = diagram.line((0, 0), (9, 9), means="wrong").at(1, means="right")
    assert [(tile.look(t)["stroke"], tile.look(t)["crossed"]) for t in (0, 1)] == [
        (WRONG, True),
        (FOUND, False),
    ]
    assert [line.look(tick)["dash"] for tick in (0, 1)] == [True, False]


def test_a_percentage_is_perfect_only_if_the_share_is():
    shares = (0, 1e-9, 0.000012, 0.034, 0.456, 0.996, 1, 12.5)
    said = ["0%", "under 0.0001%", "0.0012%", "3.4%", "46%", "over 99%", "100%", "1,250%"]
    assert [percent(share) for share in shares] == said
