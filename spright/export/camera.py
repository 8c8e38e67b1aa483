"""The child process of `rendering.py`: photographs the exported page in Chromium."""

import json
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from playwright.sync_api import Browser, Error, Page, sync_playwright

from spright.export import encoders
from spright.export.chromium import LAUNCH_FLAGS
from spright.export.rendering import JOB, PAGE, TALLY, Job
from spright.locations import read_assets

WIDTH, HEIGHT = 1280, 720
_FULL_HD = 1.5
_NICENESS = 10
_PATIENCE_MS = 240_000


def shoot(folder: Path) -> None:
    job = Job(**json.loads((folder / JOB).read_text(encoding="utf-8")))
    with sync_playwright() as playwright:
        try:
            # Coloured fringes on text suit one screen only, and waste a GIF's palette.
            flags = [*LAUNCH_FLAGS, "--disable-lcd-text", "--font-render-hinting=none"]
            browser = playwright.chromium.launch(executable_path=job.browser, args=flags)
        except Error:
            sys.exit(
                f"The browser at {job.browser} did not start. Install Google Chrome, Chromium or "
                "Microsoft Edge, or set SPRIGHT_CHROME to one that works."
            )
        page = browser.new_page(
            viewport={"width": WIDTH, "height": HEIGHT},
            device_scale_factor=_FULL_HD if job.kind in ("mp4", "png") else 1,
            offline=True,
        )
        page.set_default_timeout(_PATIENCE_MS)
        # Handed over, since a confined Chromium such as Ubuntu's cannot see the temporary folder.
        page.route(f"**/{PAGE}", lambda route: route.fulfill(path=folder / PAGE))
        page.goto(f"file:///{PAGE}")
        page.add_script_tag(content=read_assets("export_frames.js"))
        _hold_back(browser)
        _develop(page, job, _frames(page, job, folder / TALLY), folder / job.result)


def _hold_back(browser: Browser) -> None:
    """Run as root, as it often is in a container, Chromium raises its own priority again."""
    if sys.platform != "linux" or os.geteuid():
        return
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    leader = next(process["id"] for process in processes if process["type"] == "browser")
    with suppress(OSError):
        os.setpriority(os.PRIO_PGRP, leader, _NICENESS)


def _frames(page: Page, job: Job, tally: Path) -> Iterator[Page]:
    with tally.open("ab", buffering=0) as marks:
        for frame in job.frames:
            page.evaluate("frame => showFrame(...frame)", frame)
            yield page
            marks.write(b".")


def _develop(page: Page, job: Job, frames: Iterator[Page], result: Path) -> None:
    pictures = (frame.screenshot() for frame in frames)
    if job.kind == "mp4":
        encoders.write_mp4(pictures, job.seconds, result)
    elif job.kind == "gif":
        encoders.write_gif(pictures, job.seconds, result)
    elif job.kind == "png":
        result.write_bytes(next(pictures))
    elif job.kind == "svg":
        result.write_bytes(next(frames).evaluate("frameAsSvg()").encode())
    else:
        for frame in frames:
            frame.evaluate("keepPage()")
        page.evaluate("layOutPages()")
        width, height = f"{WIDTH}px", f"{HEIGHT}px"
        page.pdf(path=result, width=width, height=height, print_background=True, tagged=True)


def _leave_with_parent() -> None:
    """Playwright then closes the browser, and ffmpeg ends, since their inputs close in turn."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def main() -> None:
    if sys.platform != "win32":
        os.nice(_NICENESS)
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    try:
        shoot(Path(sys.argv[1]))
    except (Error, OSError, RuntimeError) as error:
        sys.exit(str(error).strip().partition("\n")[0])


if __name__ == "__main__":
    main()
