"""New pictures a second while a slider of /lab is dragged in Chromium: python -m benchmarks.lab

The hand moves to another stop on every frame, and never to one that it has visited, since each
sweep takes another seed: every picture is a new run of the engine. A picture counts if a frame
is painted with it.
"""

import statistics
import time
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import urlencode

from playwright.sync_api import Page, sync_playwright

from spright.export.chromium import LAUNCH_FLAGS, find_chromium
from spright.web.answers import answer
from tests.serving import serve

TARGET = 10
"""Pictures a second, at K = 16."""
SWEEPS = 5


class Drag(NamedTuple):
    run: dict[str, object]
    slider: str
    first: int
    last: int
    """Its positions."""


DRAGS = (
    Drag({"n": 14, "K": 16, "method": "so"}, "snr", 30, 0),
    Drag({"n": 14, "K": 16, "method": "nso"}, "snr", 30, 0),
    Drag({"n": 14, "K": 16, "method": "so"}, "K", 0, 25),
    Drag({"n": 14, "K": 16, "method": "so"}, "n", 4, 24),
    Drag({"n": 14, "K": 16, "method": "so"}, "b", 0, 6),
    Drag({"n": 14, "K": 40, "method": "so"}, "snr", 30, 0),
    Drag({"n": 20, "K": 500, "method": "so"}, "snr", 30, 0),
)

_SWEEP = """async ([name, first, last]) => {
    const slider = document.querySelector(`.sp-lab-dock [name="${name}"]`);
    const shown = () => document.querySelector(".sp-widget").dataset.run;
    const isBusy = () => document.querySelector(".sp-course").dataset.waits !== "0";
    const frame = () => new Promise(requestAnimationFrame).then(() => performance.now());
    const start = await frame();
    let [position, picture, pictures, before, hold, end] = [first, shown(), 0, start, 0, start];
    while (position !== null || isBusy()) {
        if (position !== null) {
            slider.value = position;
            slider.dispatchEvent(new Event("input"));
            position = position === last ? null : position + Math.sign(last - first);
        }
        const now = await frame();
        [before, hold] = [now, Math.max(hold, now - before)];
        if (shown() !== picture) [picture, pictures, end] = [shown(), pictures + 1, now];
    }
    return [pictures, (end - start) / 1000, hold];
}"""


@dataclass(frozen=True)
class Dragging:
    rate: float
    """Pictures a second, over all sweeps."""
    hold: float
    """Milliseconds: the median, over the sweeps, of the longest wait between two frames."""


def dragging(page: Page, url: str, drag: Drag) -> Dragging:
    sweeps = []
    for seed in range(SWEEPS + 1):
        page.goto(f"{url}/lab?{urlencode(drag.run | {'seed': seed})}")
        page.wait_for_selector(".sp-player[data-drawn]")
        page.wait_for_timeout(500)
        sweeps.append(page.evaluate(_SWEEP, [drag.slider, drag.first, drag.last]))
    pictures, seconds, holds = zip(*sweeps[1:], strict=True)  # the first warms up the builders
    return Dragging(sum(pictures) / sum(seconds), statistics.median(holds))


def server_work(drag: Drag) -> float:
    """Milliseconds of processor time for one picture of the run at which the drag starts."""
    spent = []
    for seed in range(2 * SWEEPS):
        start = time.process_time()
        answer("lab/picture", urlencode(drag.run | {"seed": seed, "screen": "wide"}))
        spent.append(time.process_time() - start)
    return 1000 * statistics.median(spent)


def main() -> None:
    print("| run | slider | pictures a second | longest frame, ms | server, ms a picture |")
    print("| --- | --- | --- | --- | --- |")
    slowest = float("inf")
    with serve() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_FLAGS)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        for drag in DRAGS:
            found, run = dragging(page, server.url, drag), drag.run
            name = f"n = {run['n']}, K = {run['K']}, {str(run['method']).upper()}"
            figures = f"{found.rate:.1f} | {found.hold:.0f} | {server_work(drag):.0f}"
            print(f"| {name} | {drag.slider} | {figures} |", flush=True)
            slowest = min(slowest, found.rate) if run["K"] == 16 else slowest
    print(f"\nAt K = 16 the slowest drag gives {slowest:.1f} a second; the target is {TARGET}.")


if __name__ == "__main__":
    main()
