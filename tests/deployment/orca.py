"""The Orca screen reader beside a Firefox, worked by real keys. What it says is kept as text."""

import json
import re

from tests.deployment.browsers import Firefox

# Orca runs this from its folder of settings. Its debug file would be slow, and is buffered.
CUSTOMIZATIONS = """
import logging
import orca.settings

handler = logging.FileHandler({transcript!r}, encoding="utf-8")
logging.getLogger("speech").addHandler(handler)
logging.getLogger("speech").setLevel(logging.INFO)
"""
# Without a speech server Orca still logs all that it would say, and never waits for a voice.
SETTINGS = {
    "speechServerFactory": "",
    "enableKeyEcho": False,
    "enableBraille": False,
    "enableSound": False,
    "sayAllOnLoad": False,
}
PREFIX = "SPEECH OUTPUT: '"

MOST_TABS = 40


def as_written(words):
    """Bits are spoken one by one."""
    return re.sub(r"(?<=\b[01]) (?=[01]\b)", "", words)


class Orca:
    def __init__(self, desktop):
        self.desktop = desktop
        self.log = desktop.home / "speech.log"
        self.log.touch()
        self.heard = 0
        desktop.open_screen()
        desktop.start("at-spi-bus-launcher", "--launch-immediately")
        desktop.wait_for(lambda: list(desktop.home.glob("run/at-spi/*")), "the accessibility bus")
        (folder := desktop.home / "orca").mkdir()
        profiles = {"default": {"profile": ["Default", "default"], **SETTINGS}}
        settings = {"general": SETTINGS, "profiles": profiles, "pronunciations": {}}
        (folder / "user-settings.conf").write_text(json.dumps(settings | {"keybindings": {}}))
        (folder / "orca-customizations.py").write_text(
            CUSTOMIZATIONS.format(transcript=str(self.log))
        )
        # Orca's own Python is the system's. It refuses to start beside another Orca of this user.
        desktop.start("orca", "--user-prefs", folder, PATH="/usr/bin:/bin")
        self.hear("Screen reader on")
        desktop.environment["GNOME_ACCESSIBILITY"] = "1"
        self.browser = Firefox(desktop)

    @property
    def transcript(self):
        lines = self.log.read_text(encoding="utf-8").splitlines()
        return [line[len(PREFIX) : line.rindex("'")] for line in lines if line.startswith(PREFIX)]

    def hear(self, words):
        """Waits for these words. Returns all that was said since the last wait, up to them."""

        def said():
            lines = [as_written(line) for line in self.transcript[self.heard :]]
            return next((lines[: i + 1] for i, line in enumerate(lines) if words in line), None)

        lines = self.desktop.wait_for(
            said, lambda: f"{words!r}. Orca said {self.transcript[self.heard :]}"
        )
        self.heard += len(lines)
        return " ".join(lines)

    def open(self, url):
        self.browser.open(url, ".sp-course[data-shown]")
        self.hear("Finished loading ")

    def press(self, key):
        self.desktop.run("xdotool", "key", key)

    def tab_to(self, selector, words, key="Tab"):
        """Presses the key until the focus is there, and then waits to be told so."""
        for presses in range(MOST_TABS):
            if self.browser.value(f"document.activeElement.matches({json.dumps(selector)})"):
                return presses and self.hear(words)
            self.browser.script("window.left = document.activeElement")
            self.press(key)
            self.browser.wait_for("document.activeElement !== window.left")
        raise AssertionError(f"{key} never came to {selector}.")
