"""/record, as a teacher uses it."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from spright.decks.lesson_file import read_lesson
from spright.export.chromium import LAUNCH_FLAGS
from spright.ui.record_editor import allows_microphone
from tests.decks.samples import AWKWARD, STUCK, VERSION_1, wav
from tests.driving import App, notices_of, run_page
from tests.serving import serve

FAKE_MICROPHONE = ("--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream")


def press(page, label):
    return next(button for button in page.button if button.label == label).click().run()


def deck_of(page):
    assert not page.exception
    return page.session_state["record_draft"].deck


def test_a_released_link_opens_on_its_part_and_step_and_can_be_edited():
    page = run_page("record?seed=3&parts=aliasing,peeling&peeling.steps=2-5&view=peeling&step=1")
    assert (page.query_params["entry"], page.query_params["step"]) == ("2", "3")
    assert not notices_of(page)
    page.text_area[0].set_value("Mine").run()
    page.slider[0].set_value((4, 6)).run()
    press(page, "Move up")
    peeling, fold = deck_of(page).entries
    assert (peeling.steps, peeling.captions, fold.page) == (range(4, 7), {3: "Mine"}, "aliasing")
    assert deck_of(press(page, "Remove")).set_aside == (peeling,)
    assert deck_of(press(page, "Undo")).entries == (peeling, fold)
    assert len(deck_of(press(page, "Open the tour")).entries) > 5
    assert deck_of(press(page, "Open")).entries == (peeling, fold)


def test_a_bare_address_is_an_empty_lesson_to_which_cards_and_views_are_added():
    page = run_page("record")
    assert not deck_of(page).entries
    page.selectbox[0].select_index(1).run()
    press(page, "A title card at the start")
    next(box for box in page.text_input if box.label == "Title").set_value(AWKWARD).run()
    card, view = deck_of(page).entries
    assert (card.is_card, card.heading) == (True, AWKWARD) and view.scene.on_example


def test_an_upload_is_not_added_to_a_lesson():
    page = run_page("your_data")
    assert len(deck_of(press(page, "Add to lesson")).entries) == 1
    page.file_uploader[0].upload("mine.csv", b"1\n2\n3\n5\n").run()
    assert len(deck_of(press(page, "Add to lesson")).entries) == 1
    assert "upload never travels" in page.toast[-1].value


@pytest.mark.parametrize(
    ("url", "allowed"),
    [
        ("https://school.example/record", True),
        ("http://localhost:8501/record", True),
        ("http://127.0.0.1:8501", True),
        ("http://[::1]:8501", True),
        ("http://192.168.1.5:8501/record", False),
        ("http://localhost.example/record", False),
    ],
)
def test_the_microphone_needs_https_or_this_machine(url, allowed):
    assert allows_microphone(url) == allowed


def test_without_a_microphone_the_upload_is_offered_and_bad_audio_is_refused(monkeypatch):
    monkeypatch.setattr("spright.ui.record_editor.allows_microphone", lambda url: False)
    page = run_page("record?step=2")
    assert "plain http" in notices_of(page)[0] and not page.get("audio_input")
    page.file_uploader[-1].upload("mine.wav", wav(1)).run()
    page.file_uploader[-1].upload("long.wav", wav(121)).run()
    assert "more than 2 minutes" in notices_of(page)[-1]
    assert deck_of(page).entries[0].voices[2].seconds == pytest.approx(1, abs=0.1)


def click(app, name, exact=False):
    app.page.get_by_role("button", name=name, exact=exact).filter(visible=True).first.click()
    return app.settle()


def kept(app):
    expect(app.settle().page.locator(".sp-unkept")).to_have_attribute("data-kept", "true")


def saved(app):
    with click(app, "File").page.expect_download() as coming:
        app.page.get_by_role("button", name="Save this lesson").click()
    return read_lesson(Path(coming.value.path()).read_bytes())


def test_a_narrated_lesson_outlives_a_reload_and_a_restart(browser, chromium):
    flags = [*LAUNCH_FLAGS, *FAKE_MICROPHONE]
    with browser.browser_type.launch(executable_path=chromium, args=flags) as hearing:
        first = serve()
        server = first.__enter__()
        with App.visiting(hearing, server.url) as app:
            try:
                kept(click(app.open(STUCK), "Add to lesson"))
                app.page.goto(f"{server.url}/record")
                box = app.page.get_by_role("textbox", name="Caption of step 0")
                box.fill(AWKWARD)
                box.blur()
                expect(app.caption).to_have_text(AWKWARD)
                click(app, "Record", exact=True).page.wait_for_timeout(1200)
                app.press("Next")  # the voice belongs to the step at which it began
                app.page.get_by_role("button", name="Stop recording").click()
                expect(app.page.get_by_text("1 with a voice")).to_be_visible()
                kept(app)
            finally:
                first.__exit__(None, None, None)
            with serve(port=server.port):
                # A new session has nothing to undo.
                expect(app.page.get_by_role("button", name="Undo")).to_be_disabled()
                expect(app.counter).to_contain_text("Step 1 of")
                (entry,) = saved(app.settle()).entries
    assert (entry.scene.settings.seed, entry.captions) == (56, {0: AWKWARD})
    assert list(entry.voices) == [0] and entry.voices[0].seconds > 1


def test_a_file_opens_and_a_clicker_presents_it_across_entries(app):
    def upload(content):
        file = {"name": "mine.json", "mimeType": "application/json", "buffer": content}
        click(app, "File").page.get_by_role("dialog").locator("[type=file]").set_input_files(file)

    app.open("record")
    upload(VERSION_1.read_bytes().replace(b'"version": 1', b'"version": 9'))
    expect(app.page.get_by_role("alert")).to_contain_text("newer release")
    entries = [{"card": "Hello"}, {"view": STUCK, "steps": "2-3", "captions": {"3": "Mine"}}]
    lesson = {"format": "spright-lesson", "version": 2, "seconds": 0.5, "entries": entries}
    upload(json.dumps(lesson).encode())
    expect(app.player).to_contain_text("Hello")
    app.settle().press("Play")
    expect(app.caption).to_have_text("Mine")

    app.page.get_by_role("button", name="Present").click()
    expect(app.page.locator(".sp-slide h1")).to_have_text("Hello")
    for key in ("PageDown", "PageDown"):
        app.page.keyboard.press(key)
    expect(app.caption).to_have_text("Mine")
    app.expect_param("step", 3)
    app.page.get_by_role("button", name="Leave").click()
    expect(app.page.get_by_role("textbox", name="Caption of step 1")).to_have_value("Mine")


def test_the_dialog_exports_the_lesson_and_closing_it_cancels(app):
    click(app.open("record?parts=aliasing,peeling"), "Export")
    app.page.get_by_role("radio", name="MP4").click()
    app.page.get_by_role("button", name="Make MP4").click()
    expect(app.page.get_by_text("Close this dialog to cancel")).to_be_visible()
    app.page.keyboard.press("Escape")
    click(app.settle(), "Export").page.get_by_role("radio", name="HTML").click()
    with app.settle().page.expect_download() as coming:
        app.page.get_by_role("button", name="Download HTML").click()
    assert b"from the decoder" in Path(coming.value.path()).read_bytes()
