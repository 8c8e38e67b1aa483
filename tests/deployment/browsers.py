"""Firefox and WebKit behind one small interface. Playwright drives only builds of its own."""

import json
from pathlib import Path

from marionette_driver.marionette import Marionette
from selenium import webdriver

from tests.deployment.desktop import PATIENCE_SECONDS, installed

WIDTH, HEIGHT = 1280, 850
PAGE_DOWN = "\ue00f"
THUMB_RADIUS = 10
QUIET_FIREFOX = {
    # Firefox then looks up no name, and the pages are at 127.0.0.1.
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "app.update.disabledForTesting": True,
    "app.normandy.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "toolkit.telemetry.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "dom.push.connection.enabled": False,
    "browser.region.network.url": "",
    "browser.newtabpage.enabled": False,
    "browser.aboutwelcome.enabled": False,
    "browser.preonboarding.enabled": False,
    "termsofuse.bypassNotification": True,
    "browser.shell.checkDefaultBrowser": False,
    "browser.startup.page": 0,
    # Marionette would only pretend that the window has the focus.
    "focusmanager.testmode": False,
}
OFFLINE_FIREFOX = {"MOZ_CRASHREPORTER_DISABLE": "1", "MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1"}
WATCH_FOR_FAULTS = """window.faults = [];
    addEventListener("error", ({ message }) => faults.push(message));
    addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));"""
FAULTS = """[...faults, ...performance.getEntriesByType("resource").map(({ name }) => name)
    .filter((name) => /^https?:/.test(name) && !name.startsWith(location.origin))]"""


class Browser:
    """Clicks and keys are a person's: they count as leave to play sound."""

    def __init__(self, desktop):
        self.desktop = desktop

    def open(self, url, ready):
        self.navigate(url)
        self.script(WATCH_FOR_FAULTS)
        self.wait_until_shown(ready)

    def wait_until_shown(self, selector):
        self.wait_for(f"!!document.querySelector({json.dumps(selector)})")

    def value(self, expression):
        return self.script(f"return {expression}")

    def wait_for(self, expression):
        return self.desktop.wait_for(lambda: self.value(expression), expression)

    def wait_quietly_for(self, expression):
        """Within the page, since WebKit takes every script from outside for a person's act."""
        self.script_until_done(f"setInterval(() => ({expression}) && arguments[0](), 50)")

    def text(self, selector):
        return self.value(f"document.querySelector({json.dumps(selector)})?.textContent") or ""

    def expect(self, selector, words):
        self.desktop.wait_for(
            lambda: words in self.text(selector),
            lambda: f"{words!r} in {selector}, which has {self.text(selector)!r}",
        )

    def faults(self):
        """Script errors since the page was opened, and requests to any other host."""
        return self.value(FAULTS)

    def press(self, *keys):
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.perform({"type": "key", "id": "keys", "actions": strokes})

    def place(self, selector, across=0.5, down=0.5):
        """A point of an element, once that is in the window."""
        x, y, width, height = self.script(
            f"""const found = document.querySelector({json.dumps(selector)});
            found.scrollIntoView({{ block: "nearest" }});
            const {{ x, y, width, height }} = found.getBoundingClientRect();
            return [x, y, width, height];"""
        )
        return round(x + across * width), round(y + down * height)

    def drag(self, start, *onward):
        first, *rest = ({"type": "pointerMove", "x": x, "y": y} for x, y in (start, *onward))
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        mouse = {"type": "pointer", "id": "mouse", "parameters": {"pointerType": "mouse"}}
        self.perform(mouse | {"actions": [first, down, *rest, up]})

    def slide(self, selector, *shares):
        """Drags a slider through these shares of its range."""
        (left, y), (right, _) = self.place(selector, 0), self.place(selector, 1)
        travel = right - left - 2 * THUMB_RADIUS
        self.drag(*((round(left + THUMB_RADIUS + share * travel), y) for share in shares))

    def click(self, selector):
        self.drag(self.place(selector))


class Firefox(Browser):
    def __init__(self, desktop):
        super().__init__(desktop)
        (profile := desktop.home / "profile").mkdir()
        has_screen = "DISPLAY" in desktop.environment

        def arguments_for(port):
            preferences = QUIET_FIREFOX | {"marionette.port": port}
            lines = (f"user_pref({json.dumps(list(pair))[1:-1]});" for pair in preferences.items())
            (profile / "user.js").write_text("\n".join(lines))
            flags = ["--marionette", "--no-remote", "--profile", profile]
            return flags if has_screen else [*flags, "--headless"]

        port = desktop.serve("firefox-esr", arguments_for, **OFFLINE_FIREFOX)
        self.driver = Marionette("127.0.0.1", port=port)
        self.driver.start_session()
        desktop.callback(self.driver.delete_session)
        self.driver.set_window_rect(width=WIDTH, height=HEIGHT)

    def navigate(self, url):
        self.driver.navigate(url)

    def script(self, body):
        return self.driver.execute_script(body, sandbox=None)

    def script_until_done(self, body):
        self.driver.execute_async_script(body, sandbox=None, script_timeout=1000 * PATIENCE_SECONDS)

    def perform(self, source):
        self.driver.actions.perform([source])


class WebKit(Browser):
    def __init__(self, desktop):
        super().__init__(desktop)
        installed("WebKitWebDriver")
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")))
        options.add_argument("--automation")
        port = desktop.serve(
            "WebKitWebDriver",
            lambda port: ["--host=127.0.0.1", f"--port={port}"],
            # With no graphics card, compositing only costs time.
            WEBKIT_DISABLE_COMPOSITING_MODE="1",
            NO_AT_BRIDGE="1",
        )
        self.driver = webdriver.Remote(f"http://127.0.0.1:{port}", options=options)
        desktop.callback(self.driver.quit)
        self.driver.set_window_size(WIDTH, HEIGHT)

    def navigate(self, url):
        self.driver.get(url)

    def script(self, body):
        return self.driver.execute_script(body)

    def script_until_done(self, body):
        self.driver.set_script_timeout(PATIENCE_SECONDS)
        self.driver.execute_async_script(body)

    def perform(self, source):
        self.driver.execute("actions", {"actions": [source]})
