"""How many frames a step of /peeling holds the screen in Chromium: python -m benchmarks.stepping

A step's hold is the longest wait between two frames, from the key press to the end of its motion.
It is divided by the same for a bare page, in the same browser, on which one box moves.
"""

import statistics
from dataclasses import dataclass

from playwright.sync_api import Page, sync_playwright

from spright.export.chromium import LAUNCH_FLAGS, find_chromium
from spright.stage.storyboard import MOTION_SECONDS
from tests.serving import serve

RUNS = ((14, 16, 2), (14, 40, 2), (64, 2000, 3))
"""n, K, and the most frames that a step should take."""
STEPS = 11
SEEDS = 7

_BARE = """<div style="width: 40px; height: 40px; background: gray"></div><script>
    const box = document.querySelector("div");
    const move = (now) => {
        box.style.marginLeft = `${now % 500}px`;
        requestAnimationFrame(move);
    };
    requestAnimationFrame(move);
</script>"""
_HOLDS = """async ([steps, seconds]) => {
    const frame = () => new Promise(requestAnimationFrame).then(() => performance.now());
    const press = () => document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    const holds = [];
    for (let step = 0; step < steps; step++) {
        const start = await frame();
        setTimeout(press);
        let [last, longest] = [start, 0];
        while (last < start + 1000 * seconds) {
            const now = await frame();
            [last, longest] = [now, Math.max(longest, now - last)];
        }
        holds.push(longest);
    }
    return holds;
}"""
_NEXT_SEED = """async (field) => {
    const labels = () => document.querySelector(".sp-main svg").textContent;
    const before = labels(), start = performance.now();
    field.stepUp();
    field.dispatchEvent(new Event("change"));
    while (labels() === before) await new Promise((resume) => setTimeout(resume));
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
    return performance.now() - start;
}"""


@dataclass(frozen=True)
class Stepping:
    holds: list[float]
    """Milliseconds, for each step."""
    work: float
    """Milliseconds of the page's own thread for one step, which a busy machine hardly changes."""


def _step_through(page: Page) -> Stepping:
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def worked() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return float(next(one["value"] for one in metrics if one["name"] == "TaskDuration"))

    before = worked()
    holds = page.evaluate(_HOLDS, [STEPS, MOTION_SECONDS + 0.1])
    work = 1000 * (worked() - before) / STEPS
    session.detach()
    return Stepping(holds, work)


def _open(page: Page, address: str) -> None:
    page.goto(address, timeout=60_000)
    page.wait_for_selector(".sp-player[data-drawn]", timeout=60_000)
    page.wait_for_timeout(1000)


def _new_seeds(page: Page) -> list[float]:
    seed, times = page.locator("[name=seed]"), []
    for _ in range(SEEDS):
        times.append(seed.evaluate(_NEXT_SEED))
        page.wait_for_timeout(300)
    return times


def main() -> None:
    with serve() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_FLAGS)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_content(_BARE)
        bare = _step_through(page)
        frame = statistics.median(bare.holds)
        print(f"A bare page: a frame of {frame:.1f} ms, {bare.work:.0f} ms of work a step")
        for n, sparsity, target in RUNS:
            _open(page, f"{server.url}/peeling?view=graph&n={n}&K={sparsity}&seed=1")
            stepping = _step_through(page)
            page.wait_for_selector(f'[data-drawn="{STEPS}"]')
            print(
                f"K = {sparsity:,}: median {statistics.median(stepping.holds) / frame:.1f} frames "
                f"(target {target}), slowest {max(stepping.holds) / frame:.1f}, "
                f"{stepping.work:.0f} ms of work a step"
            )
        _open(page, f"{server.url}/peeling?view=graph&seed=1")
        print(f"A new seed, from click to picture: {statistics.median(_new_seeds(page)):.0f} ms")


if __name__ == "__main__":
    main()
