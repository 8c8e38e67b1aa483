"""The worker process of `rendering.py`: Chromium for one job, which ends with its parent."""

import os
import shutil
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Error, sync_playwright

from spright.export.chromium import LAUNCH_FLAGS
from spright.export.ffmpeg import stop_ffmpeg
from spright.export.job import Job
from spright.export.studio import develop, film_page
from spright.workers import last_rites


def shoot(folder: Path) -> None:
    job = Job.load(folder)
    with sync_playwright() as playwright:
        try:
            # Coloured fringes on text suit one screen only, and waste a GIF's palette.
            flags = [*LAUNCH_FLAGS, "--disable-lcd-text", "--font-render-hinting=none"]
            browser = playwright.chromium.launch(executable_path=job.browser, args=flags)
        except Error:
            raise RuntimeError(
                f"The browser at {job.browser} did not start. Install Google Chrome, Chromium or "
                "Microsoft Edge, or set SPRIGHT_CHROME to one that works."
            ) from None
        with film_page(browser, job.kind, folder) as page:
            _hold_back(browser)
            develop(page, job, folder)


def _hold_back(browser: Browser) -> None:
    """Run as root, as it often is in a container, Chromium raises its own priority again."""
    if sys.platform != "linux" or os.geteuid():
        return
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    leader = next(process["id"] for process in processes if process["type"] == "browser")
    with suppress(OSError):
        os.setpriority(os.PRIO_PGRP, leader, os.getpriority(os.PRIO_PROCESS, 0))


def leave_with_parent(folder: Path) -> None:
    """Playwright's input closes with this process, and so the browser."""
    last_rites.append(stop_ffmpeg)
    last_rites.append(partial(shutil.rmtree, folder, ignore_errors=True))  # a killed parent cannot


def work(folder: Path) -> None:
    leave_with_parent(folder)
    try:
        shoot(folder)
    except (Error, OSError, RuntimeError) as error:
        raise RuntimeError(str(error).strip().partition("\n")[0]) from None
