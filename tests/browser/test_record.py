"""/record, as a visitor uses it."""

import json
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect

from spright.decks.parts import PARTS
from tests.driving import run_page
from tests.export.samples import AWKWARD, PINNED


def click(app, name):
    app.page.get_by_role("button", name=name).first.click()


def type_caption(app, label, text):
    box = app.page.get_by_role("textbox", name=label, exact=True)
    box.fill(text)
    box.blur()
    app.settle()


def download(app, name):
    with app.page.expect_download() as coming:
        click(app, name)
    return Path(coming.value.path())


def open_lesson(app, content):
    click(app, "Lesson file")
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": content}
    app.page.locator("input[type=file]").set_input_files(file)


def test_a_caption_survives_other_settings_a_reload_and_a_lesson_file(app):
    app.open("record?peeling.steps=2-4")
    expect(app.counter).to_be_in_viewport()
    type_caption(app, "Step 0 (step 2 of the whole part)", AWKWARD)
    expect(app.caption).to_have_text(AWKWARD)

    seed = app.page.get_by_role("spinbutton", name="Seed")
    seed.fill("7")
    seed.press("Enter")
    expect(app.notice.first).to_contain_text("1 edited caption")
    app.expect_param("peeling.steps", "all")
    app.page.reload()
    expect(app.notice.last).to_have_text(f"Step 2: {AWKWARD}")
    expect(app.page.get_by_role("textbox", name="Step 2", exact=True)).not_to_have_value(AWKWARD)
    click(app, "Go back to these steps")
    expect(app.page.get_by_role("textbox", name="Step 2", exact=True)).to_have_value(AWKWARD)

    open_lesson(app, PINNED.read_bytes().replace(b'"version": 1', b'"version": 9'))
    expect(app.page.get_by_role("alert")).to_contain_text("newer release")
    assert app.settle().params["seed"] == "54"
    open_lesson(app, PINNED.read_bytes())
    app.expect_param("density_evolution.eta", 0.45)
    app.settle().choose("Part to preview", "Preview: Peeling")
    expect(app.page.get_by_role("textbox", name="Step 2", exact=True)).to_have_value(
        "Two lines:\nthe second."
    )
    click(app, "Undo")
    app.expect_param("seed", 54)
    click(app.settle(), "Lesson file")
    lesson = json.loads(download(app, "Save this lesson").read_bytes())
    assert [part["captions"] for part in lesson["parts"]] == [{"2": AWKWARD}]


def test_the_chosen_parts_are_exported_and_closing_the_dialog_cancels(app):
    app.open("peeling?by=round")
    app.page.get_by_role("link", name="Record", exact=True).click()
    app.expect_param("peeling.by", "round")
    click(app.settle(), "Density evolution")
    app.expect_param("view", "density_evolution")
    app.settle().press("Next")
    app.expect_param("step", 1)
    app.page.wait_for_timeout(400)  # the player reports its step after a pause

    click(app.settle(), "Export")
    assert b"How many bins does peeling need?" in download(app, "Download HTML").read_bytes()
    app.page.get_by_role("radio", name="MP4").click()
    click(app, "Make MP4")
    expect(app.page.get_by_text("Drawing step")).to_be_visible()
    app.page.keyboard.press("Escape")

    click(app.settle(), "Export")
    app.page.get_by_role("radio", name="PNG").click()
    expect(app.page.get_by_text("Density evolution, step 1")).to_be_visible()
    click(app, "Make PNG")
    with Image.open(download(app, "Download PNG")) as picture:
        assert picture.size == (1920, 1080) and len(picture.getcolors(1 << 24)) > 100


@pytest.mark.parametrize("part", PARTS)
def test_every_control_of_a_part_changes_the_link(part):
    page = run_page(f"record?n=8&K=4&parts={part}&{part}.steps=1-2")
    for control in [box for box in page.number_input if box.key.startswith(f"control_{part}.")]:
        value = control.min if control.value != control.min else control.max
        page.number_input(key=control.key).set_value(type(control.step)(value)).run()
        assert float(page.query_params[control.key.removeprefix("control_")]) == value
        assert page.query_params[f"{part}.steps"] == "all"
    page.slider(key=f"control_{part}.steps").set_value((1, 1)).run()
    assert page.query_params[f"{part}.steps"] == "1-1"
    assert not page.exception and len(page.text_area) == 1
