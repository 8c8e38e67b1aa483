"""The published site, from disk and behind a plain file server."""

import json
import re
import sys

import pytest
from playwright.sync_api import expect

from spright.export.site.folder import LIST
from spright.lessons.course import COURSE, LESSONS, VIEWS
from tests.access import access_faults, layout_faults
from tests.deployment.conftest import AWKWARD
from tests.serving import serve

MOST_BYTES = 60_000_000


@pytest.fixture
def visit(browser, site):
    """Opens an address from disk, with no network."""
    with browser.new_context(offline=True, reduced_motion="reduce") as context:
        page, faults, root = context.new_page(), [], site.as_uri() + "/"
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith((root, "data:")) or faults.append(sent))

        def opened(address):
            page.evaluate("document.querySelector('.sp-course')?.removeAttribute('data-shown')")
            page.goto(f"{root}index.html#/{address}")
            page.wait_for_selector(".sp-course[data-shown]", state="attached")
            return page

        yield opened
        assert not faults


def caption(page):
    return page.locator(".sp-caption").first


def test_it_is_small_enough(site):
    assert sum(path.stat().st_size for path in site.rglob("*")) <= MOST_BYTES


@pytest.mark.parametrize(("scheme", "width", "height"), [("light", 1280, 720), ("dark", 390, 844)])
def test_every_view_and_exercise_fits_and_passes_axe(visit, scheme, width, height):
    page, faults = visit("?example=1"), {}
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": height})
    for lesson, view in VIEWS:
        visit(f"{lesson.path}?view={view.name}&example=1")
        board = lesson.example(view).board()
        expect(caption(page)).to_have_text(board.steps[board.start].caption)
        faults[lesson.path, view.name] = layout_faults(page) + access_faults(page)
    for lesson in COURSE:
        for exercise in lesson.exercises:
            faults[exercise.name] = access_faults(visit(f"{lesson.path}?exercise={exercise.name}"))
    assert not {name: found for name, found in faults.items() if found}


def test_another_example_has_a_link_that_outlives_a_reload(visit):
    graph = LESSONS["peeling"].view("graph")
    preset = next(iter(graph.presets))
    steps = LESSONS["peeling"].example(graph, preset).board().steps
    page = visit("peeling?view=graph&example=1")
    page.get_by_text("Other examples").click()
    page.locator(".sp-examples").get_by_text(preset).click()
    expect(caption(page)).to_have_text(steps[0].caption)
    page.keyboard.press("ArrowRight")
    page.reload()
    expect(caption(page)).to_have_text(steps[1].caption)
    visit("peeling?view=graph&seed=123456")
    expect(page.locator(".sp-notice")).to_contain_text("does not hold that run")
    visit("peeling?view=graph&example=1").get_by_role("link", name="Open in the lab").click()
    expect(page).to_have_url(re.compile("#/lab"))
    expect(page.locator(".sp-notice")).to_be_empty()


def test_a_released_sites_link_shows_its_run_and_moment(visit):
    """At aa5e191 the second setting of this view was the stopping set, with seed 56."""
    page = visit("peeling?view=graph&setting=2&step=2")
    assert "seed=56" in page.url and page.url.endswith("step=2")
    assert "view=ladder" in visit("noise?step=1").url
    expect(caption(visit("lesson?name=week-1"))).to_have_text(AWKWARD)


def test_it_works_in_a_sandboxed_frame_under_a_sub_path(browser, site):
    files = [sys.executable, "-m", "http.server", "--bind", "127.0.0.1"]
    with serve(files, cwd=site.parents[1]) as host, browser.new_context() as context:
        page, lesson = context.new_page(), COURSE[0]
        exercise, last = lesson.exercises[0], [view for view in lesson.views if view.core][-1]
        address = f"{lesson.path}?view={last.name}&example=1&step=last"
        source = json.dumps(f"{host.url}/courses/walsh/#/{address}")
        page.goto(f"{host.url}/courses/walsh/{LIST}")
        page.set_content(f"<iframe sandbox=allow-scripts width=1200 height=700 src={source}>")
        frame = page.frame_locator("iframe")
        frame.get_by_role("button", name="Exercise ›").click()
        frame.get_by_role("button", name="Skip to another").click()
        expect(frame.locator(".sp-ask")).to_contain_text(exercise.make(1).asks[0].prompt)


def test_the_lab_snaps_to_its_grid_and_cures_a_run(visit):
    page = visit("lab")
    headline, evidence = page.locator(".sp-lab-headline"), page.locator(".sp-panel").nth(1)
    page.locator(".sp-lab-dock [name=snr]").press("Home")
    expect(headline).to_contain_text("Failed")
    expect(page).to_have_url(re.compile("K=8&snr=-2&regime=random&method=so&"))
    page.locator("[name=method]").select_option("noiseless")
    expect(page).to_have_url(re.compile("K=8&snr=10&regime=random&method=noiseless&"))
    page.locator("[name=method]").select_option("so")
    expect(headline).to_contain_text("Recovered")
    page.locator(".sp-lab-dock [name=snr]").press("ArrowDown")
    page.locator(".sp-lab-dock [name=snr]").press("ArrowDown")
    expect(headline).to_contain_text("Failed: 5 of 8")
    page.get_by_role("button", name="Show the bin").click()
    expect(evidence).to_contain_text("misread")
    page.get_by_role("button", name="Cure: use NSO").click()
    expect(page).to_have_url(re.compile("K=8&snr=5&regime=random&method=nso&"))
    page.reload()
    expect(headline).to_contain_text("Recovered all 8")
