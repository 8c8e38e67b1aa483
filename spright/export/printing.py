"""Prints a page of homework as a PDF, in the browser that is on this machine."""

import re
from collections.abc import Sequence

from playwright.sync_api import Browser, Error, sync_playwright

from spright.engine.checks import InputError
from spright.export.chromium import LAUNCH_FLAGS

_PATIENCE_MS = 600_000
_DATES = re.compile(rb"/(Creation|Mod)Date \(D:[^)]*\)")


def print_all(pages: Sequence[str], chromium: str) -> list[bytes]:
    with sync_playwright() as playwright:
        try:
            flags = [*LAUNCH_FLAGS, "--font-render-hinting=none"]
            browser = playwright.chromium.launch(executable_path=chromium, args=flags)
            return [print_page(browser, page) for page in pages]
        except Error as error:
            cause = str(error).strip().partition("\n")[0]
            raise InputError(
                f"The browser at {chromium} could not make the PDF ({cause}). "
                "Set SPRIGHT_CHROME to one that works, or write .html, which needs none."
            ) from None


def print_page(browser: Browser, html: str) -> bytes:
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.set_content(html)
        page.evaluate("laidOut")
        pdf = page.pdf(format="A4", print_background=True, outline=True, tagged=True)
    # Without its dates the file is the same each time. Spaces keep the offsets in its index true.
    return _DATES.sub(lambda date: b" " * len(date[0]), pdf)
