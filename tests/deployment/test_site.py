"""The published site, from disk and behind a plain file server."""

import json
import sys

from playwright.sync_api import expect

from spright.cli import main
from spright.decks.deck import Deck, Entry
from spright.decks.lesson_file import write_lesson
from spright.decks.tour import TOURS
from spright.export.site.folder import LIST
from spright.lessons.course import COURSE, LESSONS, VIEWS
from tests.access import access_faults, layout_faults
from tests.serving import serve

AWKWARD = '</script><img src=x onerror="document.title=1">'


def visit(page, root, address):
    page.evaluate("() => document.body && delete document.body.dataset.shown")
    page.goto(f"{root}index.html#/{address}")
    page.wait_for_selector("body[data-shown]")


def sweep(page, root):
    """Every view passes the app's own checks, in both themes and on a phone."""
    faults = {}
    for scheme, width, height in [("light", 1280, 720), ("dark", 390, 844)]:
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": height})
        for lesson, view in VIEWS:
            visit(page, root, f"{lesson.path}?view={view.name}")
            board = lesson.example(view).board()
            expect(page.locator(".sp-caption").first).to_have_text(board.steps[board.start].caption)
            faults[lesson.path, view.name, scheme] = layout_faults(page) + access_faults(page)
    assert not {name: found for name, found in faults.items() if found}
    page.set_viewport_size({"width": 1280, "height": 720})


def use(page, root):
    graph = LESSONS["peeling"].view("graph")
    preset = next(iter(graph.presets))
    steps = LESSONS["peeling"].example(graph, preset).board().steps
    visit(page, root, "peeling?view=graph")
    page.locator(".sp-setting", has_text=preset).click()
    expect(page.locator(".sp-caption").first).to_have_text(steps[0].caption)
    page.keyboard.press("ArrowRight")
    assert page.url.endswith("#/peeling?view=graph&setting=2&step=1")
    page.reload()
    expect(page.locator(".sp-caption").first).to_have_text(steps[1].caption)
    expect(page.locator(".sp-limits")).to_contain_text("Free controls and uploads need")

    visit(page, root, "peeling?view=graph&predict=1&setting=99x")
    expect(page.locator(".sp-notice")).to_contain_text("setting must be from 1 to")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".sp-prompt").first).to_contain_text("Predict")

    visit(page, root, "lesson?name=lecture&stop=2&step=last")
    page.wait_for_timeout(600)  # quick presses stop at the last step
    page.keyboard.press("PageDown")
    expect(page.locator(".sp-banner b")).to_contain_text(f"3/{len(TOURS['lecture'].entries)}.")
    visit(page, root, "lesson?name=week-1")
    expect(page.locator(".sp-caption")).to_have_text(AWKWARD)


def test_the_site_works_from_disk_and_in_an_iframe_under_a_sub_path(browser, tmp_path):
    entry = Entry(LESSONS["peeling"].open({"seed": "3"})[0].address, captions={0: AWKWARD})
    (lesson := tmp_path / "Week 1.json").write_bytes(write_lesson(Deck((entry,), title=AWKWARD)))
    site = tmp_path / "courses" / "walsh"
    assert main(["publish", "-o", str(site), str(lesson)]) == 0
    assert sum(path.stat().st_size for path in site.rglob("*")) <= 40_000_000

    with browser.new_context(offline=True, reduced_motion="reduce") as context:
        page, faults, root = context.new_page(), [], site.as_uri() + "/"
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith((root, "data:")) or faults.append(sent))
        use(page, root)
        sweep(page, root)
        assert not faults

    files = [sys.executable, "-m", "http.server", "--bind", "127.0.0.1"]
    with serve(files, cwd=tmp_path) as host, browser.new_context() as context:
        page, exercise = context.new_page(), COURSE[0].exercises[0]
        source = json.dumps(f"{host.url}/courses/walsh/#/{COURSE[0].path}")
        page.goto(f"{host.url}/courses/walsh/{LIST}")
        page.set_content(f"<iframe sandbox=allow-scripts width=1200 height=700 src={source}>")
        frame = page.frame_locator("iframe")
        frame.get_by_role("button", name="Next", exact=True).click()
        expect(frame.locator(".sp-counter").first).to_contain_text("Step 1 of")
        frame.get_by_role("button", name=exercise.title).click()
        frame.get_by_role("button", name="Skip to another").click()
        expect(frame.locator(".sp-ask")).to_contain_text(exercise.make(1).asks[0].prompt)
