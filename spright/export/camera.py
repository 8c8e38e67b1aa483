"""The child process of `rendering.py`: Chromium for one job, which ends with its parent."""

import os
import shutil
import sys
import threading
from contextlib import suppress
from pathlib import Path

from playwright.sync_api import Browser, Error, sync_playwright

from spright.export.chromium import LAUNCH_FLAGS
from spright.export.ffmpeg import stop_ffmpeg
from spright.export.job import Job
from spright.export.studio import develop, film_page

_NICENESS = 10


def shoot(folder: Path) -> None:
    job = Job.load(folder)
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
        os.setpriority(os.PRIO_PGRP, leader, _NICENESS)


def leave_with_parent(folder: Path) -> None:
    """End when the standard input closes. Playwright's input then closes, and so the browser."""
    # On Windows a program hangs at its start if it inherits an input that a thread is reading.
    # So the pipe moves to a descriptor that none inherits, and the null device takes its place.
    lifeline = os.dup(0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)

    def watch() -> None:
        os.read(lifeline, 1)
        stop_ffmpeg()
        shutil.rmtree(folder, ignore_errors=True)  # a parent that was killed cannot
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def main() -> None:
    folder = Path(sys.argv[1])
    if sys.platform != "win32":
        os.nice(_NICENESS)
    leave_with_parent(folder)
    try:
        shoot(folder)
    except (Error, OSError, RuntimeError) as error:
        sys.exit(str(error).strip().partition("\n")[0])


if __name__ == "__main__":
    main()
