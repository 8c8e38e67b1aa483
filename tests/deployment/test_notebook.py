"""`spright.show` in a real JupyterLab, on loopback."""

import json
import sys

from playwright.sync_api import expect

from tests.serving import ROOT, serve

CELL = 'import spright\nspright.show("peeling?n=12&K=8&seed=1")'
NOTEBOOK = {
    "nbformat": 4,
    "nbformat_minor": 4,
    "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
    "cells": [
        {
            "cell_type": "code",
            "source": CELL,
            "metadata": {},
            "outputs": [],
            "execution_count": None,
        }
    ],
}
LAB = [
    *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"),
    "--IdentityProvider.token=test",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--port",
]


def test_a_cell_shows_the_player_and_it_steps_without_a_network(browser, tmp_path):
    (tmp_path / "one.ipynb").write_text(json.dumps(NOTEBOOK), encoding="utf-8")
    private = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA")}
    with (
        serve(LAB, cwd=tmp_path, PYTHONPATH=str(ROOT), **private) as lab,
        browser.new_context(viewport={"width": 1280, "height": 900}) as context,
    ):
        page, elsewhere = context.new_page(), []

        def note(sent):
            if sent.frame != page.main_frame and not sent.url.startswith("data:"):
                elsewhere.append(sent.url)

        page.on("request", note)
        page.goto(f"{lab.url}/lab/tree/one.ipynb?token=test")
        expect(page.get_by_text("| Idle")).to_be_visible(timeout=90_000)
        page.locator(".jp-Cell .cm-content").first.click()
        page.keyboard.press("Control+Enter")
        player = page.frame_locator(".jp-OutputArea iframe").locator(".sp-player")
        expect(player).to_have_attribute("data-drawn", "0", timeout=90_000)
        player.get_by_role("button", name="Next", exact=True).click()
        page.keyboard.press("ArrowRight")
        expect(player.locator(".sp-facts")).to_contain_text("2 of 8")
        assert not elsewhere
