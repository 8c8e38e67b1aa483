"""Photographs the exported page in an open browser, and makes a job's file of the pictures."""

import base64
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page

from spright.export import encoders
from spright.export.job import FRAME_RATES, PAGE, TALLY, Job, Shot, spans
from spright.locations import read_assets

WIDTH, HEIGHT = 1280, 720
_FULL_HD = 1.5
# A GIF stores a fading bitmap whole in each frame, at up to 100 kB.
_GIF_BITMAP_RATE = 5
_PATIENCE_MS = 240_000


def _scale(kind: str) -> float:
    return _FULL_HD if kind in ("mp4", "png", "pptx") else 1


@contextmanager
def film_page(browser: Browser, kind: str, folder: Path) -> Iterator[Page]:
    """The page in the folder, ready to be photographed for this format."""
    with browser.new_context(
        viewport={"width": WIDTH, "height": HEIGHT}, device_scale_factor=_scale(kind), offline=True
    ) as context:
        page = context.new_page()
        page.set_default_timeout(_PATIENCE_MS)
        # Handed over, since a confined Chromium such as Ubuntu's cannot see the temporary folder.
        page.route(f"**/{PAGE}", lambda route: route.fulfill(path=folder / PAGE))
        page.goto(f"file:///{PAGE}")
        page.add_script_tag(content=read_assets("export_frames.js", "film/frames.js"))
        yield page


def develop(page: Page, job: Job, folder: Path) -> None:
    shown, result = _shown(page, job, folder / TALLY), folder / job.result
    if job.kind == "mp4":
        encoders.write_mp4(_moving(page, shown, job.kind), job, folder)
    elif job.kind == "gif":
        encoders.write_gif(_moving(page, shown, job.kind), job, folder)
    elif job.kind == "pptx":
        from spright.export.slides import write_pptx  # slow to import

        write_pptx((page.screenshot() for _ in shown), job, result)
    elif job.kind == "png":
        next(shown)
        page.screenshot(path=result)
    elif job.kind == "svg":
        next(shown)
        result.write_bytes(page.evaluate("frameAsSvg()").encode())
    else:
        for _ in shown:
            page.evaluate("poseAt(['act', 1]).then(keepPage)")  # a handout gives an act's answer
        page.evaluate("layOutPages()")
        width, height = f"{WIDTH}px", f"{HEIGHT}px"
        page.pdf(
            path=result,
            width=width,
            height=height,
            print_background=True,
            tagged=True,
            outline=True,
        )


def _shown(page: Page, job: Job, tally: Path) -> Iterator[tuple[int, Shot]]:
    """Each shot and its start, with the page at rest on it. The tally gets a byte for each."""
    with tally.open("ab", buffering=0) as marks:
        for start, _, shot in spans(job.shots):
            page.evaluate("frame => showFrame(...frame)", [shot.part, shot.step])
            yield start, shot
            marks.write(b".")


def _moving(page: Page, shown: Iterator[tuple[int, Shot]], kind: str) -> Iterator[encoders.Timed]:
    """The frames that differ from the one before."""
    rate, scale = FRAME_RATES[kind], _scale(kind)
    # The protocol's own capture takes about half the work of Playwright's, which packs each picture
    # tightly. It heeds only the metrics that were set in its own session.
    session = page.context.new_cdp_session(page)
    metrics = {"width": WIDTH, "height": HEIGHT, "deviceScaleFactor": scale, "mobile": False}
    session.send("Emulation.setDeviceMetricsOverride", metrics)
    for start, shot in shown:
        plan = [rate, shot.tenths / 10, _GIF_BITMAP_RATE if kind == "gif" else rate]
        poses = page.evaluate("plan => planMotion(...plan)", plan)
        for frame, pose in poses:
            page.evaluate("poseAt", pose)
            picture = session.send("Page.captureScreenshot", {"optimizeForSpeed": True})["data"]
            yield rate * start // 10 + frame, base64.b64decode(picture)
