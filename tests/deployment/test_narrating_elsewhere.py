"""A take in Firefox and in WebKit, through each one's own simulated microphone."""

import pytest

from tests.deployment import browsers
from tests.deployment.desktop import Desktop

STATE, CLOCK = ".sp-take-state strong", "document.querySelector('.sp-take-state span').textContent"
READY = ".sp-record[data-drawn] .sp-step-editor:not([inert])"
FAKE_MICROPHONE = {
    "media.navigator.streams.fake": True,
    "media.navigator.permission.disabled": True,
}


@pytest.fixture
def desktop(tmp_path):
    with Desktop(tmp_path) as opened:
        opened.open_loudspeaker()
        yield opened


def firefox(desktop, monkeypatch, preferences=()):
    for name, value in (FAKE_MICROPHONE | dict(preferences)).items():
        monkeypatch.setitem(browsers.QUIET_FIREFOX, name, value)
    return browsers.Firefox(desktop)


def webkit(desktop, monkeypatch):
    class Options(browsers.webdriver.WebKitGTKOptions):
        def __init__(self):
            super().__init__()
            self.add_argument("--enable-mock-capture-devices=true")

    monkeypatch.setattr(browsers.webdriver, "WebKitGTKOptions", Options)
    desktop.open_screen()
    return browsers.WebKit(desktop)


def narrate_two_steps(visitor, server):
    visitor.open(f"{server.url}/record?parts=peeling&peeling.steps=0-1", READY)
    visitor.click(".sp-narrate")
    for step in range(2):
        visitor.expect(".sp-lectern .sp-counter", f"Step {step}")
        visitor.expect(STATE, "Recording")
        visitor.wait_for(f"{CLOCK} >= '0:02'")
        visitor.press(browsers.PAGE_DOWN)
    visitor.expect(".sp-chosen-entry", "2 with a voice")
    visitor.wait_for("document.querySelector('.sp-voice audio').duration > 1.9")
    assert visitor.faults() == []


@pytest.mark.parametrize("start", [firefox, webkit])
def test_a_take_is_kept_through_a_reload(start, desktop, server, monkeypatch):
    visitor = start(desktop, monkeypatch)
    narrate_two_steps(visitor, server)
    visitor.open(f"{server.url}/record", READY)
    visitor.expect(".sp-chosen-entry", "2 with a voice")
    assert not visitor.text(".sp-record > [role=alert]")


def test_with_cookies_blocked_the_page_works_and_warns(desktop, server, monkeypatch):
    visitor = firefox(desktop, monkeypatch, {"network.cookie.cookieBehavior": 2})
    narrate_two_steps(visitor, server)
    visitor.expect(".sp-record > [role=alert]", "cannot keep your lesson")
