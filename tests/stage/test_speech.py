"""What the player tells a screen reader. tests/deployment/test_orca.py listens to a real one."""

import pytest

from spright.locations import PLAYER_SCRIPTS, PLAYER_STYLES, read_assets
from spright.stage.acts import Act, Try
from spright.stage.diagram import Diagram
from spright.stage.palette import THEMES
from spright.stage.storyboard import Question, Step, Storyboard, dumps

# Timers are stopped below, so that nothing is said until the test listens.
HEAR = "() => { ANNOUNCER.speak(); return ANNOUNCER.region.textContent.trim(); }"


def storyboard():
    diagram = Diagram("", "Three things.", 400, 100)
    diagram.symbol("circle", (50, 50), 20, key="one", pick="A", tip=": round", means="wrong")
    diagram.symbol("square", (150, 50), 20, key="two", pick="B")
    diagram.symbol("square", (250, 50), 20, key="three", pick="C")
    diagram.symbol("diamond", (350, 50), 20, key="wordless")
    diagram.text((50, 90), "all alike")
    diagram.text((90, 90), "0.25")
    act = Act("pick two.", {"B|C": Try(True, "Both are square.")}, choose=2, among=["A"])
    question = Question("which?", ["A", "B"], {"A": (True, ""), "B": (False, "It is round.")})
    steps = [Step("Start.", act=act), Step("Second."), Step("Third.", question=question)]
    return Storyboard("Test", [diagram], steps)


@pytest.fixture
def page(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(f"<style>{read_assets(*PLAYER_STYLES)}</style><div style=height:500px>")
        page.add_script_tag(content=read_assets(*PLAYER_SCRIPTS))
        page.evaluate(
            """([board, palette]) => {
                const later = setTimeout;
                window.setTimeout = (action, delay) => (delay ? 0 : later(action));
                const player = new Player(document.querySelector("div"));
                return player.load(JSON.parse(board), { palette, keys: true, predict: true });
            }""",
            [dumps(storyboard().to_json()), THEMES["light"]],
        )
        yield page


def heard(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    return page.evaluate(HEAR)


def test_the_picture_is_described_once_and_of_quick_steps_only_the_last_is_said(page):
    assert heard(page).startswith("Picture: Three things. Step 0 of 2. Start. Your turn: pick two.")
    assert heard(page, "End", "PageUp") == "Step 1 of 2. Second."
    assert heard(page, "PageDown").startswith("Predict: which? Option 1: A. Option 2: B.")
    assert heard(page, "2") == "Not so (B). It is round."
    assert heard(page, "PageDown") == "Step 2 of 2. Third."


def test_each_part_says_its_name_and_meaning_and_the_last_the_other_words(page):
    heard(page)
    page.get_by_role("toolbar", name="Three things.").focus()
    assert [heard(page, "ArrowDown") for _ in range(3)] == [
        "one: round. Marked as wrong. 1 of 3.",
        "B. 2 of 3.",
        "C. 3 of 3. The picture's other words: all alike.",
    ]


def test_arrows_go_through_an_acts_list_and_only_enter_tries(page):
    heard(page)
    page.locator(".sp-act select").focus()
    assert heard(page, "ArrowDown") == "one: round. Marked as wrong."
    assert heard(page, "ArrowDown", "Enter") == "Chosen: B. 1 more."
    assert heard(page, "End", "Enter") == "Right. Both are square."
    page.keyboard.press("PageDown")
    assert page.evaluate("document.activeElement.ariaLabel") == "Next"


def test_bits_are_spelled_out_and_numbers_are_not(page):
    numbers = "100 draws of 1,000, 0.0001, 10 dB, 1,011,001, 100%, 10.01"
    assert page.evaluate("spoken", numbers) == numbers
    bits = page.evaluate("spoken", "X[110] in bin 10, 01 and 1100.")
    assert bits == "X[1 1 0] in bin 1 0, 0 1 and 1 1 0 0."
