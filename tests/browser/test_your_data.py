"""/your_data, as a visitor uses it."""

import csv

import pytest
from playwright.sync_api import expect

from tests.driving import App
from tests.tables.samples import DATA, HEADER, PUBLISHED, ROWS, TERMS, needs_data, text


def upload(app, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    app.page.locator("input[type=file]").set_input_files(file)
    expect(app.page.locator(".sp-how-read, [role=alert]").filter(has_text=name)).to_be_visible()
    app.settle()


def verdict(app):
    return app.notice.filter(has_text="This table is")


def test_the_examples_are_sparse_and_not(app):
    app.open("your_data")
    expect(verdict(app)).to_contain_text("is sparse")
    assert app.player.bounding_box()["y"] + app.player.bounding_box()["height"] <= 720
    app.press("Last")
    expect(app.caption).to_contain_text("15 of the 15")
    expect(app.page.get_by_role("link", name="Nature Communications")).to_be_attached()
    app.page.get_by_text("AES S-box bit").first.click()
    expect(verdict(app)).to_contain_text("is not sparse")
    app.expect_param("table", "aes")


def test_an_upload_is_text_downloads_safely_and_stays_with_its_visitor(app, browser, server):
    names = ["=1+1", "<b>b</b>", "*c*", "![d](d.png)", "y"]
    app.open("your_data")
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

    app.page.get_by_role("link", name="Home").first.click()
    expect(app.page.locator(".sp-how-read")).to_have_count(0)
    app.settle().page.get_by_role("link", name="Your data").first.click()
    expect(app.page.locator(".sp-how-read")).to_contain_text("mine.csv")


@needs_data
def test_the_published_tables_open_as_they_are(app):
    app.open("your_data")
    bars = {}
    for name, (n, missing, share) in PUBLISHED.items():
        upload(app, name, (DATA / name).read_bytes())
        expect(app.fact("Variables")).to_have_text(str(n))
        expect(app.fact("Missing rows")).to_have_text(str(missing))
        expect(verdict(app)).to_contain_text("is sparse" if share > 0.5 else "is not sparse")
        bars[name] = app.traces()[0]["x"], app.page.locator(".ytick").all_text_contents()[:15]
        if name.endswith("xlsx"):
            app.choose("Value column", "brightness red")
            expect(app.caption).to_contain_text("'brightness red'")
            assert app.settle().traces()[0]["x"] != bars[name][0]
    assert bars["Poelwijk2019.xlsx"] == bars["Poelwijk2019.csv"]
