"""Driving the Record page, and hearing what it recorded."""

import json
import subprocess
import wave
from contextlib import contextmanager
from pathlib import Path

import imageio_ffmpeg
import numpy as np
from playwright.sync_api import expect

from spright.decks.lesson_file import read_lesson
from spright.export.chromium import LAUNCH_FLAGS
from tests.decks.samples import STUCK

THREE_STOPS = {
    "format": "spright-lesson",
    "version": 3,
    "entries": [
        {"card": "Hello", "speaker_notes": {"0": "Greet all $2^8$ of them."}},
        {"view": STUCK, "steps": "2-3"},
        {"view": "aliasing?view=fold&seed=4", "steps": "1-1"},
    ],
}
# The microphone hears a tone that rises evenly, so a voice's pitch tells when it was recorded.
LOWEST_HZ, HZ_A_SECOND, RATE = 400, 25, 16_000

FILL_STORE = """async (values) => {
    const request = indexedDB.open("spright", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("shelf");
    await new Promise((done) => (request.onsuccess = done));
    const transaction = request.result.transaction("shelf", "readwrite");
    for (const [key, value] of Object.entries(values)) {
        const bytes = () => Uint8Array.from(atob(value), (letter) => letter.charCodeAt(0)).buffer;
        const kinds = { voice: bytes, sound: () => new Int16Array(bytes()) };
        transaction.objectStore("shelf").put(kinds[key.split(":")[0]]?.() ?? value, key);
    }
    await new Promise((done) => (transaction.oncomplete = done));
}"""


class Desk:
    """The Record page in one tab."""

    def __init__(self, page, url):
        self.page, self.url = page, url
        self.entries = page.locator(".sp-entries li > button")
        self.caption = page.locator(".sp-own-preview .sp-caption")
        self.notice = page.locator(".sp-record > [role=status]")
        self.warning = page.locator(".sp-record > [role=alert]")

    def open(self, query=""):
        self.page.goto(f"{self.url}/record{query}")
        return self.ready()

    def reload(self):
        self.page.reload()
        return self.ready()

    def ready(self):
        self.page.wait_for_selector(".sp-record[data-drawn]")
        return self

    def with_stored(self, values, local=()):
        """As a browser in which these were left behind. A voice or a sound is in base 64."""
        self.page.goto(f"{self.url}/_stcore/health")
        self.page.evaluate(FILL_STORE, values)
        self.page.evaluate("items => Object.assign(localStorage, items)", dict(local))
        return self.open()

    def click(self, name, menu=""):
        if menu:
            self.page.locator(".sp-record summary", has_text=menu).click()
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def box(self, label):
        box = self.page.get_by_role("textbox", name=label, exact=True)
        expect(box).to_be_visible()
        expect(self.page.locator(".sp-step-editor")).not_to_have_attribute("inert", "")
        return box

    def upload(self, content, to=".sp-record-tools"):
        content = json.dumps(content).encode() if isinstance(content, dict) else content
        file = {"name": "mine", "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator(f"{to} [type=file]").set_input_files(file)

    def kept(self):
        expect(self.page.locator(".sp-record")).to_have_attribute("data-kept", "true")

    def saved(self):
        with self.page.expect_download() as coming:
            self.click("Save this lesson", "File")
        return read_lesson(Path(coming.value.path()).read_bytes())

    def exported(self, kind):
        self.click("Export…")
        self.page.get_by_role("radio", name=kind).click()
        if kind != "HTML":
            self.page.get_by_role("button", name=f"Make {kind}").click()
        download = self.page.get_by_role("button", name=f"Download {kind}")
        expect(download).to_be_visible(timeout=300_000)
        with self.page.expect_download() as coming:
            download.click()
        self.page.get_by_role("dialog").get_by_role("button", name="Close").click()
        return Path(coming.value.path())

    def narrate(self):
        self.click("Narrate")
        expect(self.page.locator(".sp-take")).to_contain_text("Recording")

    def speak(self, seconds, then=""):
        """Until the step's clock shows this many whole seconds."""
        self.page.wait_for_function(
            "least => document.querySelector('.sp-take-state span').textContent.slice(2) >= least",
            arg=seconds,
        )
        if then:
            self.page.keyboard.press(then)

    def step_to(self, key, entry, step):
        self.page.keyboard.press(key)
        self.page.wait_for_function(f"location.search === '?entry={entry}&step={step}'")


@contextmanager
def hearing(browser, chromium, folder):
    """A browser whose microphone hears the rising tone."""
    time = np.arange(150 * RATE) / RATE
    tone = 12_000 * np.sin(2 * np.pi * (LOWEST_HZ + HZ_A_SECOND / 2 * time) * time)
    with wave.open(str(folder / "tone.wav"), "wb") as sound:
        sound.setparams((1, 2, RATE, 0, "NONE", ""))
        sound.writeframes(tone.astype("<i2").tobytes())
    flags = [
        "--use-fake-device-for-media-stream",
        "--use-fake-ui-for-media-stream",
        f"--use-file-for-fake-audio-capture={folder / 'tone.wav'}",
    ]
    with browser.browser_type.launch(executable_path=chromium, args=[*LAUNCH_FLAGS, *flags]) as new:
        yield new


def samples_of(path, content=None):
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-i", path, *f"-ac 1 -ar {RATE} -f s16le -".split()]
    done = subprocess.run(command, input=content, capture_output=True, check=True)
    return np.frombuffer(done.stdout, "<i2")


def moment(samples, at):
    """How long the microphone had been on when the sound at this second was recorded."""
    window = samples[round((at - 0.1) * RATE) : round((at + 0.1) * RATE)]
    spectrum = abs(np.fft.rfft(window * np.hanning(len(window)), 4 * RATE))
    return (spectrum.argmax() / 4 - LOWEST_HZ) / HZ_A_SECOND


def span(voice):
    """When a voice began and ended, by the same clock."""
    samples, margin = samples_of("-", voice.audio), 0.3
    return moment(samples, margin) - margin, moment(samples, voice.seconds - margin) + margin
