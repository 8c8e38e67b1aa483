"""The path, followed in a browser. Never regenerate pinned_progress.json."""

import json
import re

from playwright.sync_api import expect

from spright.lessons.course import COURSE, LESSONS, PATH
from spright.runs.links import to_params
from tests.serving import ROOT

PROGRESS = json.loads((ROOT / "tests/ui/pinned_progress.json").read_text(encoding="utf-8"))
ALIASING = COURSE[0]


def where(app):
    page = app.page.evaluate("location.pathname").strip("/")
    return page, app.params.get("exercise") or app.params.get("view"), app.params.get("step")


def press(app, key):
    app.page.keyboard.press(key)
    app.page.wait_for_selector(".sp-course[data-shown]")


def heading(app):
    return app.page.get_by_role("heading", level=1)


def test_forward_leads_through_every_step_and_exercise_to_the_lab_and_back_undoes_it(app):
    expected = []
    for position, (lesson, view) in enumerate(PATH):
        name = view.name if len(lesson.views) > 1 else None
        expected += [(lesson.path, name, str(step)) for step in range(view.core)]
        if lesson.exercises and lesson not in [later for later, _ in PATH[position + 1 :]]:
            expected.append((lesson.path, lesson.exercises[0].name, None))
    app.open()
    for place in expected:
        assert where(app) == place
        press(app, "PageDown")
    assert where(app)[0] == "lab"
    expect(app.notice).to_contain_text("That was the course")
    app.page.go_back()
    expect(app.page).to_have_url(re.compile(PATH[-1][0].path))
    app.settle()
    for place in reversed(expected[-12:]):
        assert where(app) == place
        press(app, "PageUp")
    exercises = sum(step is None for _, _, step in expected)
    expect(app.open().page.locator(".sp-map")).to_contain_text(
        f"done {len(PATH)} of its {len(PATH) + exercises} stops"
    )
    app.page.get_by_role("link", name=re.compile("^Continue")).click()
    expect(heading(app)).to_contain_text("Exercise")


def test_quick_presses_all_count_across_views(app):
    first, second = ALIASING.views[:2]
    app.open(ALIASING.path)
    for _ in range(first.core + 1):
        app.page.keyboard.press("ArrowRight")
    app.expect_param("view", second.name)
    app.expect_param("step", 1)
    expect(app.page.locator(".sp-place")).to_contain_text(f"1. {ALIASING.title} · 2 of")


def test_a_change_stays_in_its_view_and_says_so(app):
    peeling, note = LESSONS["peeling"], app.page.locator(".sp-changed")
    app.open("peeling?view=graph&example=1")
    expect(note).to_be_hidden()
    app.set("K", 2)
    expect(note).to_contain_text("stays in this view")
    expect(app.fact("Recovered")).to_have_text("0 of 2")
    app.press("Last")
    changed = app.params
    press(app, "PageDown")
    assert app.params.get("K") != "2"
    press(app, "PageUp")
    assert app.params == changed
    note.get_by_role("link", name="Back to the example").click()
    example = peeling.example(peeling.view("graph"))
    assert to_params(example.settings).items() <= app.settle().params.items()
    expect(note).to_be_hidden()


def test_an_exercises_address_keeps_its_problem_and_a_bare_one_moves_on(app):
    exercise, ask = ALIASING.exercises[0], app.page.locator(".sp-ask")
    bare = f"{ALIASING.path}?exercise={exercise.name}"
    app.open(bare).page.get_by_role("button", name="Skip to another").click()
    app.expect_param("instance", 1)
    app.open(bare).expect_param("instance", 1)
    for instance in (0, 4_000_000_000):
        app.open(f"{bare}&instance={instance}")
        expect(ask).to_contain_text(exercise.make(instance).asks[0].prompt)
    expect(app.open("ldpc?exercise=<b>").notice).to_contain_text("no exercise “<b>”")


def test_a_solved_exercise_counts_on_home(app):
    exercise = ALIASING.exercises[0]
    app.open(f"{ALIASING.path}?exercise={exercise.name}")
    for position, ask in enumerate(exercise.make(0).asks):
        if position:
            app.page.get_by_role("button", name="Go on").click()
        for blank, box in zip(ask.blanks, app.page.locator(".sp-blank").all(), strict=True):
            if blank.options:
                box.get_by_role("button", name=blank.right_answers[0], exact=True).click()
            else:
                box.locator("input").fill(blank.right_answers[0])
        app.page.get_by_role("button", name="Check").click()
    expect(app.page.locator(".sp-tools")).to_have_text("✓ 1 solved")
    expect(app.open().page.locator(".sp-stop.sp-done")).to_contain_text(exercise.title)


def test_stored_progress_carries_over(app):
    app.page.add_init_script(
        f"for (const [key, value] of Object.entries({json.dumps(PROGRESS)})) "
        "localStorage.setItem(key, JSON.stringify(value))"
    )
    app.open()
    expect(app.page.locator(".sp-stop.sp-done", has_not_text="Exercise")).to_contain_text("Waves")
    app.page.get_by_role("link", name=re.compile("^Continue")).click()
    app.expect_param("view", "skip")
    for name, counts in PROGRESS["spright-progress"].items():
        app.open(f"?exercise={name}").expect_param("instance", counts["next"])
        expect(app.page.locator(".sp-tools")).to_contain_text(f"{counts['solved']} solved")


def test_a_spectrum_with_a_mistake_stays_as_typed(app):
    app.open("peeling?view=graph&n=4&spectrum=4:2,6:4")
    app.page.get_by_text("Settings", exact=True).click()
    app.page.get_by_text("Edit the spectrum").click()
    text, use = app.page.locator("textarea"), app.page.get_by_text("Use this spectrum")
    expect(text).to_have_value("0100: 2\n0110: 4")
    text.fill("0100: 2\n0120: <b>")
    use.click()
    expect(app.page.locator(".sp-mistake")).to_contain_text("Line 2")
    expect(text).to_have_value("0100: 2\n0120: <b>")
    text.fill("0100: 2\n0110: 1\n1111: -3")
    use.click()
    app.expect_param("spectrum", "4:2,6:1,15:-3")


def test_something_slow_shows_that_it_is_loading_and_a_failure_can_be_tried_again(app):
    held = []
    app.open(ALIASING.path).page.route("**/api/data/view/cost*", lambda route: held.append(route))
    app.page.get_by_text("Course", exact=True).click()
    app.page.get_by_role("link", name=LESSONS["cost"].title).click()
    expect(app.page.locator(".sp-loading")).to_have_text("Working…")
    held[0].abort()
    expect(app.notice).to_contain_text("does not answer")
    app.page.unroute("**/api/data/view/cost*")
    app.page.get_by_role("button", name="Try again").click()
    expect(app.settle().page.locator(".sp-place")).to_contain_text(LESSONS["cost"].title)
