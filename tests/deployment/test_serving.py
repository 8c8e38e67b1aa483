"""The manual's ways to serve a class, each on loopback: replicas, and inside another site."""

import os
import re
import shutil
import signal
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.driving import App
from tests.serving import ROOT, free_port, serve

TABLE = {"name": "mine.csv", "mimeType": "text/csv", "buffer": b"salt,y\n0,3\n1,-1\n"}
MANUAL = (ROOT / "docs" / "serving.md").read_text(encoding="utf-8")
AROUND = """daemon off; master_process off; pid nginx.pid; error_log stderr crit;
events {{}}
http {{
    log_format seats '$upstream_addr $status $uri';
    access_log access.log seats;
    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .;
    uwsgi_temp_path .; scgi_temp_path .;
    {}
}}"""


@pytest.fixture
def nginx():
    path = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed.")
    return path


def upload(page):
    page.locator("input[type=file]").first.set_input_files(TABLE)
    expect(page.get_by_text("mine.csv").last).to_be_visible()
    expect(page.locator(".sp-player").first).to_contain_text("salt")


def test_replicas_behind_the_manuals_nginx_survive_the_loss_of_one(nginx, browser, tmp_path):
    with ExitStack() as running:
        replicas = [running.enter_context(serve(STREAMLIT_SERVER_COOKIE_SECRET="s")) for _ in "ab"]
        port, site = free_port(), (ROOT / "docs" / "nginx.conf").read_text(encoding="utf-8")
        for printed, used in (("8501", replicas[0].port), ("8502", replicas[1].port)):
            site = site.replace(f":{printed};", f":{used};")
        site = site.replace("listen 8080", f"listen 127.0.0.1:{port}")
        (tmp_path / "nginx.conf").write_text(AROUND.format(site), encoding="utf-8")
        start = f'exec "{nginx}" -e stderr -p "{tmp_path}" -c nginx.conf'
        front = running.enter_context(serve(["sh", "-c", start], port))

        def answered(path):
            lines = (tmp_path / "access.log").read_text(encoding="utf-8").splitlines()
            return [int(re.findall(r":(\d+)", line)[-1]) for line in lines if path in line]

        with App.visiting(browser, front.url) as app:
            spectrum = ",".join(f"{2**127 + k}:1" for k in range(512))
            assert app.page.request.get(f"{front.url}/peeling?n=128&spectrum={spectrum}").ok
            upload(app.open("your_data").page)
            (seat,) = set(answered("/"))
            assert answered("upload_file") == [seat]

            app.open("peeling?seed=7&step=2")
            caption = app.caption.inner_text()
            os.kill(next(one.pid for one in replicas if one.port == seat), signal.SIGKILL)
            app.page.reload()
            expect(app.settle().caption).to_have_text(caption)
            upload(app.open("your_data").page)
            assert answered("upload_file")[-1] != seat


def test_an_upload_works_inside_another_site_with_the_manuals_options(browser, server):
    options = dict(re.findall(r"(STREAMLIT_SERVER_XSRF\w+)=(\w+)", MANUAL))
    with serve(**options) as embeddable, browser.new_context() as context:
        page = context.new_page()
        # To a browser, localhost and 127.0.0.1 are different sites.
        platform = f"http://localhost:{server.port}/_stcore/health"
        for app in (server, embeddable):
            page.goto(platform)
            page.set_content(f'<iframe width=1200 height=700 src="{app.url}/your_data"></iframe>')
            frame = page.frame_locator("iframe")
            expect(frame.locator(".sp-player[data-drawn]").first).to_be_visible()
            expect(frame.locator("html.sp-no-cookie")).to_have_count(int(app is server))
        upload(frame)


def test_a_closed_tabs_upload_leaves_the_servers_memory(browser, tmp_path):
    def megabytes():
        status = Path(f"/proc/{server.pid}/status").read_text(encoding="ascii")
        return int(re.search(r"VmRSS:\s*(\d+)", status)[1]) / 1000

    with serve(STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL="1") as server:
        with App.visiting(browser, server.url) as app:
            (refused := tmp_path / "mine.csv").write_bytes(b"%PDF-1.7" + bytes(35_000_000))
            app.open("your_data").page.locator("input[type=file]").set_input_files(refused)
            expect(app.page.get_by_role("alert")).to_contain_text("mine.csv")
            holding = megabytes()
        deadline = time.monotonic() + 30
        while megabytes() > holding - 30:
            assert time.monotonic() < deadline
            time.sleep(0.2)
