"""What one visitor's page asks of the server, without the browser. classroom.py fills a hall."""

import gzip
import json
import random
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import cycle
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from urllib3 import HTTPConnectionPool, Retry
from websockets.sync.client import ClientConnection, connect

from spright.lessons.course import PATH
from spright.lessons.lab.lesson import LESSON as LAB
from spright.runs.links import Params
from tests.arrival import Arrival

DATA = "/api/data/"
ARRIVAL, SETTING, NEXT_VIEW = "arrival, to the first picture", "a setting", "the next view"
DRAG, DRAG_PICTURE = "a drag, from letting go", "each picture of a drag"
CHANGES = (SETTING, NEXT_VIEW, DRAG)

_ROUTINE = (DRAG, NEXT_VIEW, SETTING, SETTING, SETTING)
_SEEDED = [(lesson, view) for lesson, view in PATH if "seed" in view.uses]
_PATIENCE = 300
_CONNECTIONS = 6  # as a browser has
_DRAG_SECONDS = 1
_DRAG_POSITIONS = range(15, -6, -1)  # dB: the slider's stops, down to where runs begin to fail
_UNDER_THE_HAND = {"_moved": "snr", "step": "last", "screen": "wide"}
_OF_ONE_VIEW = tuple(DATA + kind for kind in ("view/", "reading/", "task/"))


@dataclass
class Tally:
    waits: dict[str, list[tuple[float, float]]] = field(default_factory=lambda: defaultdict(list))
    """By kind: when each wait began, and how long it was."""
    faults: list[str] = field(default_factory=list)

    @contextmanager
    def timing(self, kind: str, since: float | None = None) -> Iterator[None]:
        since = since or time.monotonic()
        yield
        self.waits[kind].append((since, time.monotonic() - since))


class Visitor(ExitStack):
    """Two visitors with the same `seed` make the same changes."""

    def __init__(self, port: int, seed: int, tally: Tally) -> None:
        super().__init__()
        self._port, self._tally, self._random = port, tally, random.Random(seed)
        self._http = self.enter_context(
            # A browser, too, tries again if the server closes an idle connection just as it asks.
            HTTPConnectionPool(
                "127.0.0.1", port, _PATIENCE, _CONNECTIONS, block=True, retries=Retry(1)
            )
        )
        self._background = self.enter_context(ThreadPoolExecutor(_CONNECTIONS))
        self._place = self._random.randrange(len(PATH))
        self._ahead: Future[bytes] | None = None
        self._routine = cycle(self._random.sample(_ROUTINE, len(_ROUTINE)))
        self.shown = "", b""
        """The latest picture of their own: its path, and the answer in gzip."""

    def arrive(self, arrival: Arrival) -> None:
        """By a link with their own seed, fetching what a real browser was seen to fetch."""
        page, params = self._stop(self._place)
        params |= self._new_seed()
        with self._tally.timing(ARRIVAL):
            self._fetch_all(arrival.stages[0])
            stream = f"ws://127.0.0.1:{self._port}/_stcore/stream"
            session = self.enter_context(
                connect(
                    stream, max_size=None, proxy=None, open_timeout=_PATIENCE, ping_interval=None
                )
            )
            for stage in arrival.stages[1:]:
                self._run_script(session, page, params)
                self._fetch_all(stage)
            self._show(_view(page, params))
        self._settle()

    def change(self) -> None:
        """The next of their routine. A setting is a seed that no cache has seen."""
        kind = next(self._routine)
        if kind == DRAG:
            self._drag()
        elif kind == NEXT_VIEW:
            self._go_on()
        else:
            lesson, view = self._random.choice(_SEEDED)
            params = lesson.example(view).params | self._new_seed()
            with self._tally.timing(SETTING):
                self._show(_view(lesson.path, params | {"_moved": "seed"}))

    def _go_on(self) -> None:
        assert self._ahead
        with self._tally.timing(NEXT_VIEW):
            self._ahead.result()
        lesson, _ = PATH[self._place]
        self._place = (self._place + 1) % len(PATH)
        if lesson.exercises and lesson is not PATH[self._place][0]:
            self._fetch_aside(f"{DATA}task/{lesson.exercises[0].name}?instance=0")
        self._settle()

    def _drag(self) -> None:
        """One request is in flight at a time, and the next is for where the hand then is."""
        run = LAB.example(LAB.views[0]).params | self._new_seed()
        began, last = time.monotonic(), len(_DRAG_POSITIONS) - 1
        position, pace = -1, _DRAG_SECONDS / last
        with self._tally.timing(DRAG, since=began + _DRAG_SECONDS):
            while position < last:
                time.sleep(max(0, began + (position + 1) * pace - time.monotonic()))
                position = min(last, max(position + 1, int((time.monotonic() - began) / pace)))
                run["snr"] = str(_DRAG_POSITIONS[position])
                with self._tally.timing(DRAG_PICTURE):
                    self._show(f"{DATA}lab/picture?{urlencode(run | _UNDER_THE_HAND)}")
        board = json.loads(gzip.decompress(self.shown[1])).get("board")
        if board and not board["data"]["outcome"]["succeeded"]:
            self._fetch_aside(f"{DATA}lab/cure?{urlencode(run)}")

    def _settle(self) -> None:
        """After a view's picture come its prose, and the next view."""
        lesson, view = PATH[self._place]
        self._fetch_aside(f"{DATA}reading/{lesson.path}?view={view.name}")
        self._ahead = self._fetch_aside(_view(*self._stop(self._place + 1)))

    def _stop(self, place: int) -> tuple[str, Params]:
        lesson, view = PATH[place % len(PATH)]
        return lesson.path, {"view": view.name, "example": "1"}

    def _new_seed(self) -> Params:
        return {"seed": str(self._random.randrange(1_000_000))}

    def _show(self, path: str) -> None:
        self.shown = path, self._fetch(path)

    def _fetch_all(self, paths: list[str]) -> None:
        shared = [path for path in paths if not path.startswith(_OF_ONE_VIEW)]
        list(self._background.map(self._fetch, shared))

    def _fetch_aside(self, path: str) -> Future[bytes]:
        return self._background.submit(self._fetch, path)

    def _fetch(self, path: str) -> bytes:
        accepted = {"Accept-Encoding": "gzip"}
        response = self._http.request("GET", path, headers=accepted, decode_content=False)
        if response.status != 200:
            self._tally.faults.append(f"status {response.status} for {path}")
        return response.data

    def _run_script(self, session: ClientConnection, page: str, params: Params) -> None:
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = page, urlencode(params)
        session.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(session.recv(_PATIENCE, decode=False))
            if message.delta.new_element.HasField("exception"):
                self._tally.faults.append(f"an exception on /{page}")
            if message.HasField("script_finished"):
                return


def _view(page: str, params: Params) -> str:
    return f"{DATA}view/{page}?{urlencode(params)}"
