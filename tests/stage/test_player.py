"""The player and the reading by themselves, on small storyboards made here."""

import io
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from spright.locations import PLAYER_SCRIPTS, PLAYER_STYLES, read_assets
from spright.stage.diagram import EFFECT, Diagram, responsive
from spright.stage.exercise import Ask, Task, bits_blank, number_blank, selection_blank
from spright.stage.glossary import glossary_json
from spright.stage.palette import ACCENT, FOUND, THEMES
from spright.stage.storyboard import Dial, Step, Storyboard, dumps

OPTIONS = {"palette": THEMES["light"], "glossary": glossary_json(), "keys": True}
LOAD = """([board, options]) => (window.player ??= new Player(host)).load(
    JSON.parse(board), { ...options, onPick: (label) => (window.picked = label),
    onDial: (value) => (window.dialled = value) })"""


def draw(narrow):
    diagram = Diagram(
        "Main", "Two things, of which one is tied to a third.", 350 if narrow else 600
    )
    diagram.line((50, 50), (150, 50), link=("a", "b"))
    diagram.symbol("circle", (50, 50), 20, key="a", pick="A", tip="about a", fill=ACCENT).at(
        1, y=150
    )
    diagram.symbol("square", (150, 50), 20, key="b", pick="B", fill=ACCENT).at(
        1, when=EFFECT, fill=FOUND
    )
    diagram.symbol("diamond", (250, 50), 20, key="c", fill=ACCENT)
    diagram.travel(1, [(0, 300), (100, 300)], key="token", when=(0, 1), fill=ACCENT)
    diagram.tie("a", "stem")
    return diagram


def storyboard(**more):
    side = Diagram("Side", "A stem that is tied to the first thing.", 200, 100)
    side.box((10, 10), (10, 50), key="stem", fill=ACCENT)
    steps = [Step("A single-ton <b>is</b> here."), Step("Moved."), Step("Still.")]
    return Storyboard("Test", [responsive(draw), side], steps, **more)


@pytest.fixture
def page(browser):
    page, faults = browser.new_page(viewport={"width": 900, "height": 600}), []
    page.on("pageerror", faults.append)
    page.set_content(
        f"<style>{read_assets(*PLAYER_STYLES)}</style><div id=host style=height:560px>"
    )
    page.add_script_tag(content=read_assets(*PLAYER_SCRIPTS))
    yield page
    page.close()
    assert not faults


def mark(page, key):
    return page.locator(f"g[data-key={key}]:not([display])")


def test_motion_is_a_function_of_the_time_between_steps(page):
    page.evaluate(LOAD, [dumps(storyboard().to_json()), OPTIONS])
    page.evaluate("player.pose(1, 0.5)")
    expect(mark(page, "a")).to_have_attribute("transform", "translate(50 100)")
    expect(mark(page, "token")).to_have_attribute("transform", "translate(50 300)")
    expect(mark(page, "b").locator("path")).to_have_attribute("fill", THEMES["light"]["accent"])
    page.evaluate("player.pose(1, 1)")
    expect(mark(page, "b").locator("path")).to_have_attribute("fill", THEMES["light"]["found"])
    expect(mark(page, "token")).to_have_count(0)


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_a_press_cuts_motion_short_and_reduced_motion_has_none(page, motion):
    page.emulate_media(reduced_motion=motion)
    page.evaluate(LOAD, [dumps(storyboard().to_json() | {"motion": 600}), OPTIONS])
    page.keyboard.press("ArrowRight")
    expect(mark(page, "token")).to_have_count(int(motion != "reduce"))
    expect(page.locator(".sp-player")).to_have_attribute("data-drawn", str(int(motion == "reduce")))
    page.keyboard.press("ArrowRight")
    expect(page.locator(".sp-player")).to_have_attribute("data-drawn", "2")
    expect(mark(page, "a")).to_have_attribute("transform", "translate(50 150)")


def test_pointing_lights_what_is_tied_in_every_panel_by_mouse_and_keyboard(page):
    def dimmed():
        return page.eval_on_selector_all(
            "g[data-key][opacity]", "all => all.map(g => g.dataset.key)"
        )

    page.evaluate(LOAD, [dumps(storyboard().to_json()), OPTIONS])
    mark(page, "a").hover()
    assert dimmed() == ["c"]
    expect(page.locator(".sp-tip")).to_have_text("about a")
    page.mouse.move(0, 0)
    assert dimmed() == []
    page.get_by_role("toolbar").first.focus()
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    # The second panel holds nothing that is tied to B, so it stays as it is.
    assert (dimmed(), page.evaluate("picked")) == (["c"], "B")


def test_a_caption_is_text_and_its_terms_open_their_definitions(page):
    page.evaluate(LOAD, [dumps(storyboard().to_json()), OPTIONS])
    expect(page.locator(".sp-caption")).to_have_text("A single-ton <b>is</b> here.")
    page.locator("[data-definition]").first.focus()
    expect(page.locator(".sp-tip")).to_contain_text("exactly one coefficient")


def test_a_phone_gets_its_own_layout(page):
    page.evaluate(LOAD, [dumps(storyboard().to_json()), OPTIONS])
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.locator(".sp-main svg")).to_have_attribute("viewBox", "0 0 350 400")


@pytest.mark.parametrize("width", [390, 900])
def test_a_phone_shows_first_the_picture_that_the_caption_speaks_of(page, width):
    board = replace(storyboard(), steps=[Step("Main."), Step("Side.", side_first=True)])
    page.set_viewport_size({"width": width, "height": 800})
    page.evaluate(LOAD, [dumps(board.to_json()), OPTIONS])
    for step in (0, 1, 0):
        page.evaluate("(step) => player.show(step)", step)
        main, side, caption = (
            page.locator(f".sp-{part}").bounding_box()["y"] for part in ("main", "side", "caption")
        )
        if width == 900:
            assert main == side < caption
        else:
            assert side < caption < main if step else main < caption < side


def test_a_dial_redraws_while_it_is_held_and_reports_when_let_go(page):
    frames = Storyboard("Frames", [draw(False)], [Step(f"Frame {i}") for i in range(3)])
    dial = Dial("eta", "η", ["0.1", "0.2", "0.3"], frames, 0, "0.1")
    page.evaluate(LOAD, [dumps(storyboard(dial=dial).to_json()), OPTIONS])
    box = page.get_by_role("slider", name="η").bounding_box()
    page.mouse.move(box["x"] + box["width"] - 5, box["y"] + box["height"] / 2)
    page.mouse.down()
    expect(page.locator(".sp-caption")).to_have_text("Frame 2")
    assert page.evaluate("window.dialled") is None
    page.mouse.up()
    page.wait_for_function("window.dialled === '0.3'")


def test_a_canvas_that_was_patched_step_by_step_equals_one_drawn_afresh(page):
    crowd = Diagram("", "More marks than SVG is used for.", 600)
    for i in range(2100):
        at = 8 + 9 * (i % 64), 8 + 9 * (i // 64)
        crowd.symbol("diamond", at, 7, fill=ACCENT).at(1 + i % 300, fill=FOUND, shape="circle")
    board = dumps(Storyboard("", [crowd], [Step("A step.")] * 4).to_json())

    def pixels():
        return np.asarray(Image.open(io.BytesIO(page.locator("canvas").screenshot())), dtype=int)

    page.evaluate(LOAD, [board, OPTIONS])
    start = pixels()
    page.evaluate("async () => { for (const step of [1, 2, 3]) await player.show(step, true); }")
    patched = pixels()
    page.evaluate(LOAD, [board, OPTIONS | {"step": 3}])
    # Edges are smoothed a little differently under a clip; a stale or erased mark differs by 150.
    assert np.abs(patched - pixels()).max() < 80 < np.abs(patched - start).max()


def test_an_exercise_gives_the_reason_then_a_hint_then_the_solution_and_counts(page):
    blanks = [
        selection_blank("Marks", ["A", "B"], lambda chosen: (chosen == ("B",), "Only B.")),
        number_blank("U", -2, "Not that number.", {2: "Mind the sign."}),
        bits_blank("k", 3, lambda k: (k == 5, "Another word.")),
    ]
    task = Task(storyboard(), [Ask("Answer.", blanks, "Look again.", "So it is.", 0, 1)])
    page.evaluate(
        """([options, task]) => {
            const practice = new Practice(element("div", "sp-reading", host));
            const onFinish = (solved) => (window.finished ??= []).push(solved);
            const open = () =>
                practice.open(JSON.parse(task), { ...options, onFinish, onAnother: open });
            return open();
        }""",
        [OPTIONS, dumps(task.to_json())],
    )
    feedback = page.locator(".sp-feedback")

    def answer(number, word="101"):
        page.get_by_role("textbox", name="U").fill(number)
        page.get_by_role("textbox", name="k", exact=True).fill(word)
        page.get_by_role("button", name="Check").click()

    mark(page, "b").click()
    answer("2", "10")
    expect(feedback).to_have_text("k: type 3 bits, each 0 or 1.")
    answer("+2")
    expect(feedback).to_have_text("✗ Not so. Mind the sign.")
    answer("7")
    expect(feedback.locator("p")).to_have_text(["✗ Not so. Not that number.", "Hint: Look again."])
    answer("-2", "100")
    expect(feedback.locator("p")).to_have_text(["✗ Not so. Another word.", "Solution: So it is."])
    page.get_by_role("button", name="Another one").click()
    page.get_by_role("button", name="B", exact=True).click()
    answer("−2,0")
    expect(feedback).to_have_text("✓ Right. So it is.")
    assert page.evaluate("finished") == [False, True]
