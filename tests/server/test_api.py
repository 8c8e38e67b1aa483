"""The routes under api/, on a real server whose address has a path of its own."""

import gzip
import json
import re
import socket
from contextlib import suppress
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlencode

import psutil
import pytest

from spright.engine.signals import random_spectrum
from spright.locations import SITE
from tests.arrival import watch_arrival
from tests.serving import serve
from tests.working import PATIENCE, has_ended, until

ROOT = "/hall/"


class Answer(NamedTuple):
    status: int
    headers: dict
    body: bytes

    @property
    def said(self):
        return json.loads(self.body)


@pytest.fixture(scope="module")
def hall():
    with serve(STREAMLIT_SERVER_BASE_URL_PATH=ROOT) as server:
        assert ask(server, "api/data/view/peeling").status == 200
        yield server


def ask(server, path, body=None, **headers):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE)
    try:
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request("GET" if body is None else "POST", ROOT + path, body, headers)
        response = connection.getresponse()
        return Answer(response.status, response.headers, response.read())
    finally:
        connection.close()


def graph(seed, **more):
    return "view/peeling?" + urlencode({"view": "graph", "n": 12, "K": 6, "seed": seed} | more)


def test_each_address_gets_its_own_picture_packed_or_plain(hall):
    for seed in (1, 2, 1):
        plain = ask(hall, "api/data/" + graph(seed))
        packed = ask(hall, "api/data/" + graph(seed), accept_encoding="br, gzip")
        assert all(f"{k:012b}" in plain.body.decode() for k in random_spectrum(12, 6, seed))
        assert "content-encoding" not in plain.headers
        assert packed.headers["content-encoding"] == "gzip"
        assert gzip.decompress(packed.body) == plain.body
        assert len(packed.body) < len(plain.body) / 3
        # The same address may give another picture after an upgrade.
        assert packed.headers["cache-control"] == "no-cache"


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("api/data/nonsense", None, 400),
        ("api/data/view/nonsense", None, 400),
        ("api/data/view/peeling%3Fnonsense", None, 400),
        ("api/files/nonsense.js", None, 404),
        ("api/private/nonsense", b"{}", 404),
    ],
)
def test_what_does_not_exist_is_named(hall, path, body, status):
    answer = ask(hall, path, body)
    assert answer.status == status and "nonsense" in answer.said["error"]


def test_a_browser_keeps_a_file_for_good_only_under_a_version(hall):
    bare, versioned = (ask(hall, "api/files/course.js" + query) for query in ("", "?7"))
    assert (SITE / "assets" / "player.js").read_text(encoding="utf-8") in bare.body.decode()
    assert bare.headers["content-type"].startswith("text/javascript")
    assert "immutable" in versioned.headers["cache-control"]
    assert bare.headers["cache-control"] == "no-cache"
    assert ask(hall, "api/files/nonsense.js?7").headers["cache-control"] == "no-cache"


def test_streamlits_own_script_is_compressed_whoever_asks_first(hall):
    script = re.search(r'src="\./(static/js/.+?)"', ask(hall, "").body.decode())[1]
    ask(hall, script, range="bytes=0-9")
    plain, packed = ask(hall, script), ask(hall, script, accept_encoding="gzip")
    assert gzip.decompress(packed.body) == plain.body and len(packed.body) < len(plain.body) / 2
    assert "javascript" in packed.headers["content-type"]
    assert "immutable" not in ask(hall, "static/js/nonsense.js").headers.get("cache-control", "")


def test_the_first_picture_takes_one_run_of_the_script_and_under_1500_kilobytes(hall, browser):
    arrival = watch_arrival(browser, hall.url + ROOT.rstrip("/"))
    assert arrival.script_runs == 1
    assert 500_000 < arrival.size < 1_500_000  # Streamlit's main script alone passes the first
    if not psutil.MACOS:  # which does not tell
        assert not [one for one in psutil.Process(hall.pid).memory_maps() if "pandas" in one.path]


def test_heavy_views_wait_in_their_own_line_and_leave_it_with_their_visitors(hall):
    def ahead(seed):
        return ask(hall, "api/line/" + graph(seed, n=30, K=512)).said["ahead"]

    def visitor(seed):
        connection = socket.create_connection(("127.0.0.1", hall.port))
        request = f"GET {ROOT}api/data/{graph(seed, n=30, K=512)} HTTP/1.1\r\nHost: hall\r\n\r\n"
        connection.sendall(request.encode())
        return connection

    # With its builder held still, the line moves only when someone leaves.
    slowest = max(psutil.Process(hall.pid).children(), key=lambda one: (one.nice(), one.pid))
    slowest.suspend()
    try:
        with visitor(1), visitor(2), visitor(3):
            until(lambda: {1, 2} <= {ahead(seed) for seed in (1, 2, 3)})
            assert ask(hall, "api/data/" + graph(4)).status == 200
        until(lambda: not any(map(ahead, (1, 2, 3))))
    finally:
        with suppress(psutil.NoSuchProcess):  # it was replaced for not stopping
            slowest.resume()


def test_the_server_outlives_its_builders_and_they_do_not_outlive_it(capfd):
    with serve(STREAMLIT_SERVER_BASE_URL_PATH=ROOT) as server:
        assert ask(server, "api/data/" + graph(1)).status == 200
        for builder in psutil.Process(server.pid).children():
            builder.kill()
        until(lambda: ask(server, "api/data/" + graph(2)).status == 200)
        successors = psutil.Process(server.pid).children()
        psutil.Process(server.pid).kill()
        until(lambda: all(map(has_ended, successors)))
    assert "A builder died, and is replaced." in capfd.readouterr().err
