"""How long a step and a changed control take to draw in Chromium: python -m benchmarks.stepping"""

import statistics

from playwright.sync_api import Page, sync_playwright

from spright.export.chromium import LAUNCH_FLAGS, find_chromium
from tests.serving import serve

# Each timing ends at the first frame painted after the player says that it has drawn.
_PAINTED = """const painted = async (done) => {
    while (!done()) await new Promise((resume) => setTimeout(resume));
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
};
const player = document.querySelector(".sp-player");"""
_STEPS = f"""async (count) => {{ {_PAINTED}
    const times = [];
    for (let step = 1; step <= count; step++) {{
        const start = performance.now();
        document.dispatchEvent(new KeyboardEvent("keydown", {{ key: "ArrowRight" }}));
        await painted(() => player.dataset.drawn == step);
        times.push(performance.now() - start);
        await new Promise((resume) => setTimeout(resume, 100));
    }}
    return times;
}}"""
_NEXT_SEED = f"""async (button) => {{ {_PAINTED}
    const labels = () => player.querySelector(".sp-main .infolayer").textContent;
    const before = labels(), start = performance.now();
    button.click();
    await painted(() => labels() !== before);
    return performance.now() - start;
}}"""


def _open(page: Page, address: str) -> None:
    page.goto(address)
    page.wait_for_selector("[data-drawn]")
    page.wait_for_timeout(1000)


def _report(what: str, times: list[float]) -> None:
    print(f"{what}: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms")


def main() -> None:
    with serve() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_FLAGS)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        for n, sparsity in ((14, 16), (14, 40), (64, 2000)):
            _open(page, f"{server.url}/peeling?n={n}&K={sparsity}&seed=1")
            _report(f"A step at K = {sparsity:,}", page.evaluate(_STEPS, min(sparsity, 40)))
        _open(page, f"{server.url}/peeling")
        seed = page.get_by_test_id("stNumberInput").filter(has_text="Seed")
        times = []
        for _ in range(20):
            times.append(seed.get_by_test_id("stNumberInputStepUp").evaluate(_NEXT_SEED))
            page.wait_for_timeout(400)
        _report("A new seed at the default size, from click to picture", times)


if __name__ == "__main__":
    main()
