"""Driving the app: in a browser (`App`), or in this process for quick sweeps (`run_page`)."""

import json
import re
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlencode, urlsplit

from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from spright.runs.links import split_address
from spright.web.answers import answer
from tests.serving import ROOT

SETTLED = """() =>
    document.querySelector(".sp-course[data-shown]:not([data-waits]:not([data-waits='0']))")
    || !document.querySelector(".sp-course[data-part=all], body > .sp-course")
    && document.querySelector("[data-testid=stApp]")?.dataset.testScriptState === "notRunning"
    && document.querySelector("h1") && !document.querySelector("[data-stale=true]")
    && !document.querySelector("[data-testid=stSkeleton]")
    && [...document.querySelectorAll("[data-testid=stBidiComponentRegular]")].every(
        (part) => part.querySelector("[data-drawn], .sp-copy, .sp-course"))"""


class App:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.player = page.locator(".sp-player").first
        self.caption = self.player.locator(".sp-caption")
        self.counter = self.player.locator(".sp-counter")
        self.notice = page.locator(".sp-notice:not(:empty)")

    @classmethod
    @contextmanager
    def visiting(cls, browser, url, width=1280, height=720, **options):
        options.setdefault("reduced_motion", "reduce")
        context = browser.new_context(viewport={"width": width, "height": height}, **options)
        page, faults = context.new_page(), []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on(
            "request",
            lambda sent: sent.url.startswith((url, "data:", "blob:")) or faults.append(sent.url),
        )
        try:
            yield cls(page, url)
            assert not page.locator("[data-testid=stException]").count()
            assert not faults
        finally:
            context.close()

    def open(self, address=""):
        self.page.goto(f"{self.url}/{address}")
        return self.settle()

    def settle(self):
        """Wait until the server has answered and every picture is drawn."""
        for _ in range(2):
            self.page.wait_for_timeout(150)
            self.page.wait_for_function(SETTLED)
        assert not self.page.locator("[data-testid=stException]").count()
        return self

    @property
    def params(self):
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))

    def expect_param(self, name, value):
        expect(self.page).to_have_url(re.compile(rf"[?&]{name}={re.escape(str(value))}(&|$)"))

    def press(self, name):
        """A button of the main player: First, Back, Play, Next or Last."""
        self.player.get_by_role("button", name=name, exact=True).click()

    def fact(self, name):
        return self.player.locator(".sp-facts div").filter(has_text=name).locator("dd")

    def traces(self, picture=0):
        """The Plotly traces now drawn in the page's n-th picture."""
        self.page.wait_for_timeout(100)
        return self.page.locator(".sp-plot").nth(picture).evaluate("plot => plot.data")

    def mark(self, key):
        """The marks of SVG diagrams that have this key or `pick`, and are on show."""
        return self.page.locator(f'g:is([data-key="{key}"], [data-pick="{key}"]):not([display])')

    def click_mark(self, pick, picture=0):
        """A real mouse click on the mark whose `pick` is this."""
        if self.mark(pick).count():
            return self.mark(pick).first.click(force=True)
        x, y = (
            self.page.locator(".sp-plot")
            .nth(picture)
            .evaluate(
                """(plot, pick) => {
                const trace = plot.data.find((t) => t.customdata?.includes(pick));
                const i = trace.customdata.indexOf(pick), box = plot.getBoundingClientRect();
                const { xaxis, yaxis } = plot._fullLayout;
                return [box.x + xaxis._offset + xaxis.d2p(trace.x[i]),
                        box.y + yaxis._offset + yaxis.d2p(trace.y[i])];
            }""",
                pick,
            )
        )
        self.page.mouse.move(x + 1, y)
        self.page.wait_for_timeout(150)
        self.page.mouse.click(x, y)

    def navigate(self, title):
        """To a page, through the menus at the top."""
        link = self.page.locator(".sp-menus a").filter(has_text=title).first
        if not link.is_visible():
            link.locator("xpath=ancestor::details/summary").click()
        link.click()
        return self.settle()

    def set(self, name, value):
        """Change the course's control for this parameter, opening whatever holds it."""
        field = self.page.locator(f'.sp-controls [name="{name}"]')
        field.wait_for(state="attached")
        for fold in field.locator("xpath=ancestor::details[not(@open)]/summary").element_handles():
            fold.click()
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(str(value))
        elif isinstance(value, bool):
            field.set_checked(value)
        else:
            field.fill(str(value))
            field.blur()
        self.page.keyboard.press("Escape")
        return self.settle()

    def choose(self, label, option):
        """Pick an option of a Streamlit select box."""
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("option", name=option, exact=True).click()


def run_page(address):
    """Run a page without a browser, and fail if it raises."""
    page, params = split_address(address)
    test = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    if page:
        test.switch_page(f"pages/{page}.py")
    test.query_params.update(params)
    test.run()
    assert not test.exception, test.exception[0]
    return test


def view_at(address, **extra):
    """What the browser is sent for a view's address."""
    page, params = split_address(address)
    return json.loads(answer(f"view/{page}", urlencode(params | extra)))


def notices_of(test):
    """The text of the notices on a page from `run_page`."""
    bodies = (element.proto.body for element in test.get("html"))
    return [body for body in bodies if body.startswith('<p class="sp-notice"')]
