from playwright.sync_api import expect

from tests.driving import App
from tests.lessons.picture.test_upload import JPEG, REFUSED

ADDRESS = "picture?view=own&example=1&waves=64"


def upload(app, name, file):
    with app.page.expect_file_chooser() as chooser:
        app.page.get_by_role("button", name="Upload one").click()
    chooser.value.set_files({"name": name, "mimeType": "image/jpeg", "buffer": file})


def inked(app, x, y):
    shade = "(canvas, [x, y]) => canvas.getContext('2d').getImageData(x, y, 1, 1).data[0]"
    return app.page.locator("dialog canvas").evaluate(shade, [x, y]) < 128


def test_an_upload_follows_the_controls_outlives_a_refusal_and_is_in_no_link(app):
    before = app.open(ADDRESS).params
    upload(app, "quarters.jpg", JPEG)
    expect(app.caption).to_contain_text("picture's 3 strongest waves")
    assert app.params == before
    upload(app, "IMG_1.jpg", REFUSED["HEIC"])
    expect(app.notice).to_contain_text("That is a HEIC picture")
    app.set("waves", 16)
    expect(app.player).to_contain_text("Your picture")
    assert app.params == before | {"waves": "16"}
    app.set("picture", "blocks")
    expect(app.caption).to_contain_text("picture's 16 strongest waves")
    app.set("picture", "own")
    expect(app.caption).to_contain_text("picture's 3 strongest waves")


def test_a_picture_is_drawn_by_finger_and_by_keys(browser, server):
    with App.visiting(browser, server.url, 390, 800, has_touch=True) as app:
        page = app.open(ADDRESS).page
        page.get_by_role("button", name="Draw your own").tap()
        expect(page.get_by_role("button", name="Rebuild it")).to_be_disabled()
        for key in ("Space", "ArrowRight", "ArrowRight", "Space", "ArrowDown", "ArrowDown"):
            page.keyboard.press(key)
        assert inked(app, 150, 128) and not inked(app, 160, 158)

        pad, screen = (
            page.locator("dialog canvas").bounding_box(),
            page.context.new_cdp_session(page),
        )
        for kind, down in (("touchStart", 0.1), ("touchMove", 0.5), ("touchMove", 0.9)):
            point = {"x": pad["x"] + pad["width"] / 4, "y": pad["y"] + down * pad["height"]}
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        page.get_by_role("button", name="Rebuild it").click()
        assert inked(app, 64, 60) and inked(app, 64, 200)
        expect(app.player).to_contain_text("Your picture")
        expect(app.counter).to_contain_text("Step 0")
