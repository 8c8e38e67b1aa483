"""/your_data, as a visitor uses it."""

import csv

import pytest
from playwright.sync_api import expect

from tests.driving import App
from tests.tables.samples import HEADER, ROWS, RUNS, TERMS, text, workbook


def upload(app, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    app.page.locator("input[type=file]").set_input_files(file)
    expect(app.page.locator(".sp-caption, [role=alert]").filter(has_text=name)).to_be_visible()
    app.settle()


def test_an_upload_is_text_downloads_safely_and_stays_with_its_visitor(app, browser, server):
    names = ["=1+1", "<b>b</b>", "*c*", "![d](d.png)", "y"]
    app.open("your_data")
    expect(app.caption).to_contain_text("is sparse")
    assert app.player.bounding_box()["y"] + app.player.bounding_box()["height"] <= 720
    upload(
        app, "**broken**.csv", text([HEADER, *ROWS[:5], [0, 1, "<i>", 1, 3], *ROWS[6:]]).encode()
    )
    expect(app.page.get_by_role("alert")).to_contain_text("third level, '<i>', in row 7")

    upload(app, "mine.csv", text([names, *ROWS], ";").encode("utf-16"))
    assert app.traces()[0]["x"] == pytest.approx([4, -2.25, 0.625, 0.0625, 0.001953], rel=1e-3)
    expect(app.page.locator(".sp-plot .ytick").nth(2)).to_have_text("<b>b</b>×![d](d.png)")
    expect(app.page.get_by_role("cell", name="=1+1 × <b>b</b> × *c*")).to_be_attached()
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name="terms as CSV").click()
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        terms = {row["term"]: float(row["value"]) for row in csv.DictReader(file)}
    assert (terms["'=1+1"], sorted(terms.values())) == (TERMS[(0,)], sorted(TERMS.values()))

    with App.visiting(browser, server.url) as other:
        other.open(app.page.evaluate("location.pathname.slice(1) + location.search"))
        expect(other.notice.first).to_contain_text("never carries an upload")
        assert "mine.csv" not in other.page.content()

    app.page.get_by_role("link", name="SPRIGHT").first.click()
    expect(app.page.locator(".sp-how-read")).to_have_count(0)
    app.settle().page.go_back()
    expect(app.caption).to_contain_text("mine.csv")


def test_doubts_are_asked_about_and_settled_on_the_page(app):
    runs = [[*run, run[3] / 2] for run in [*RUNS, [3, 1, 1, 70]]]
    book = workbook(first=[HEADER, *ROWS], second=[[*"ABCy", "half"], *runs])
    app.open("your_data")
    upload(app, "book.xlsx", book)
    expect(app.notice).to_contain_text("numbers in 'second' too")
    menu = app.page.get_by_role("button", name="Sheet, columns")
    menu.click()
    app.choose("Sheet", "second")
    expect(app.page.get_by_role("alert")).to_contain_text("'A' has a third level, '3', in row 10")
    app.settle()
    menu.click()

    app.page.get_by_role("button", name="Keep the rows").click()
    expect(app.notice).to_contain_text("Which column is the value?")
    app.settle().choose("Value column", "y")
    expect(app.caption).to_contain_text("The value is 'y'")
    assert app.settle().traces()[0]["x"] == [5, -3, 2, 1]
    left_out = app.page.get_by_role("table", name="Left out")
    expect(left_out.get_by_role("row")).to_contain_text(["why", "'half'", "Row 10"])

    menu.click()
    app.choose("Ignore", "C")
    expect(app.fact("Repeated rows")).to_have_text("4")
