"""Fixtures for every test: the shared server, the browser, and pages run without either."""

import gc
import os

import pytest
from playwright.sync_api import expect, sync_playwright
from threadpoolctl import threadpool_limits

from spright.export.chromium import LAUNCH_FLAGS, find_chromium
from spright.runs.work import GC_THRESHOLDS
from tests.driving import App
from tests.serving import serve

threadpool_limits(1)
expect.set_options(timeout=30_000)


def pytest_collection_finish():
    """As in the server, since collecting garbage would otherwise take much of the time."""
    gc.freeze()
    gc.set_threshold(*GC_THRESHOLDS)


@pytest.fixture(scope="session")
def chromium():
    """The browser's path. Tests that need one skip without it, but never in CI."""
    path = find_chromium()
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "No Chrome or Chromium is installed."
        )
    return path


@pytest.fixture(scope="session")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=LAUNCH_FLAGS)


@pytest.fixture(scope="session")
def server(chromium):
    with serve() as running:
        yield running


@pytest.fixture
def app(browser, server):
    """A visitor at 1280 x 720. The test fails on a script error or a request to another host."""
    with App.visiting(browser, server.url) as visitor:
        yield visitor
