"""The Homework page, and printing an exercise from the course."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from spright.cli import main
from spright.lessons.course import EXERCISES


def test_the_page_makes_the_commands_files_and_says_what_is_wrong(app, tmp_path):
    page = app.open().navigate("Homework").page
    make = page.get_by_role("button", name="Make the sheets")
    page.get_by_label("Students").fill("5000")
    make.click()
    expect(page.locator(".sp-mistake")).to_contain_text("from 1 to 300")
    page.get_by_label("Students").fill("2")
    page.get_by_text("Exercises:").click()
    for box in page.locator("fieldset input:checked").element_handles():
        box.uncheck()
    make.click()
    expect(page.locator(".sp-mistake")).to_have_text("Choose at least one exercise.")
    page.get_by_label(EXERCISES["judge-a-bin"].title).check()
    make.click()
    assert main(["homework", "--students=2", f"-o{tmp_path / 'sheets.html'}", "judge-a-bin"]) == 0
    for name in ("sheets.html", "sheets-key.html"):
        with page.expect_download() as saving:
            page.get_by_role("link", name=f"Save {name}").click()
        assert saving.value.path().read_bytes() == (tmp_path / name).read_bytes()
    with page.expect_popup() as opening:
        page.get_by_role("link", name="Open the sheets").click()
    expect(opening.value.locator("h1").last).to_contain_text("Sheet 2")
    page.get_by_label("Seed").fill("1")
    expect(page.get_by_role("link", name="Open the sheets")).to_have_count(0)


def test_a_printed_exercise_keeps_its_picture_and_drops_the_menus(app):
    page = app.open("peeling?exercise=peeling-what-if&instance=1").page
    expect(page.locator(".sp-player")).to_have_attribute("data-drawn", "0")
    on_screen = page.locator(".sp-plot").bounding_box()
    page.emulate_media(media="print")
    assert page.locator(".sp-plot").bounding_box()["height"] >= 0.9 * on_screen["height"]
    (printed,) = PdfReader(io.BytesIO(page.pdf())).pages
    words = "".join(printed.extract_text().split())
    assert "group3" in words and "Teach" not in words
