"""A class on one server, over Streamlit's own protocol: python -m benchmarks.classroom

Each visitor has a seed of their own, and every five seconds changes a control or a page. An
update is timed from the request to the server's word that the script has finished.
"""

import argparse
import asyncio
import itertools
import random
import statistics
import sys
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from spright.engine.signals import random_spectrum
from spright.lessons.course import LESSONS
from tests.serving import Server, serve

INTERVAL = 5.0
SEEDS_EACH = 1000
_PATIENCE = 300.0
_ARRIVAL = "(cold arrival)"


@dataclass
class Tally:
    seconds: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    by_minute: dict[int, list[float]] = field(default_factory=lambda: defaultdict(list))
    faults: list[str] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)


class Visitor:
    def __init__(self, number: int, socket: ClientConnection, tally: Tally) -> None:
        self.socket, self.tally = socket, tally
        self.random = random.Random(number)
        self.seed = SEEDS_EACH * (number + 1)
        self.page, self.query = "peeling", f"seed={self.seed}"
        self.widgets: dict[str, Any] = {}
        self.boards: list[str] = []
        self.page_hashes: dict[str, str] = {}
        self.polled = ""
        """The fragment that the server has asked to have rerun, while an experiment goes on."""

    async def request(self, widget: str = "", fragment: str = "", **value: Any) -> float:
        message = BackMsg()
        message.rerun_script.query_string = self.query
        message.rerun_script.page_name = self.page
        message.rerun_script.page_script_hash = self.page_hashes.get(self.page, "")
        message.rerun_script.fragment_id = fragment
        if widget:
            message.rerun_script.widget_states.widgets.add(id=self.widgets[widget].id, **value)
        started = time.perf_counter()
        await self.socket.send(message.SerializeToString())
        self.widgets, self.boards = {}, []
        async with asyncio.timeout(_PATIENCE):
            while not self._receive(await self.socket.recv(decode=False)):
                pass
        seconds = time.perf_counter() - started
        if not fragment:
            self._check_own_state()
        return seconds

    def _receive(self, raw: bytes) -> bool:
        message = ForwardMsg.FromString(raw)
        kind = message.WhichOneof("type")
        if kind == "page_info_changed":
            self.query = message.page_info_changed.query_string
        elif kind == "navigation":
            pages = message.navigation.app_pages
            self.page_hashes = {page.url_pathname: page.page_script_hash for page in pages}
        elif kind == "auto_rerun":
            self.polled = message.auto_rerun.fragment_id
        elif kind == "delta" and (name := message.delta.new_element.WhichOneof("type")):
            element = getattr(message.delta.new_element, name)
            if name == "exception" or (name == "html" and 'notice" role="alert' in element.body):
                self.tally.faults.append(f"an error on /{self.page}?{self.query}")
            elif name == "bidi_component":
                self.boards.append(element.json)
            elif label := getattr(element, "label", ""):
                self.widgets[label.partition(":")[0]] = element
        return bool(
            kind == "script_finished"
            and message.script_finished != message.FINISHED_EARLY_FOR_RERUN
        )

    def _check_own_state(self) -> None:
        params = dict(parse_qsl(self.query))
        control = self.widgets.get("Seed")
        own = params.get("seed") == str(self.seed) and (not control or control.value == self.seed)
        if own and (self.page, params.get("view")) == ("peeling", "graph"):
            n, drawn = int(params["n"]), "".join(self.boards)
            own = all(
                f"{k:0{n}b}" in drawn for k in random_spectrum(n, int(params["K"]), self.seed)
            )
        if not own:
            self.tally.faults.append(f"seed {self.seed} was shown /{self.page}?{self.query}")

    async def act(self) -> float:
        choice = self.random.choice(
            ["page", "page", "page", "seed", "K", "n", "SNR", "Detector", "View"]
        )
        if choice == "page":
            self.page, self.query = self.random.choice(list(LESSONS)), ""
            return await self.request()
        if choice not in self.widgets and "Seed" not in self.widgets:
            return await self.request()  # a page without settings, as after a pause in stepping
        if choice not in self.widgets:  # "seed", or a control that this page does not have
            self.seed += 1
            return await self.request("Seed", double_value=self.seed)
        if choice in ("K", "n"):
            size = self.random.randint(*{"K": (4, 40), "n": (10, 16)}[choice])
            return await self.request(choice, double_value=size)
        if choice == "Detector":
            return await self.request(
                choice, string_value=self.random.choice(self.widgets[choice].options)
            )
        option = self.random.choice(self.widgets[choice].options)
        return await self.request(
            choice, string_array_value={"data": [getattr(option, "content", option)]}
        )


def _connect(server: Server) -> connect:
    return connect(f"ws://127.0.0.1:{server.port}/_stcore/stream", max_size=None, proxy=None)


async def attend(number: int, server: Server, tally: Tally, updates: int) -> None:
    await asyncio.sleep(random.Random(-number).uniform(0, INTERVAL))
    async with _connect(server) as socket:
        visitor = Visitor(number, socket, tally)
        due = time.monotonic()
        tally.seconds[_ARRIVAL].append(await visitor.request())
        for update in range(updates):
            due += INTERVAL
            await asyncio.sleep(due - time.monotonic())
            seconds = await visitor.act()
            tally.seconds[visitor.page or "home"].append(seconds)
            tally.by_minute[1 + int(update * INTERVAL // 60)].append(seconds)


async def experiment(visitor: Visitor) -> None:
    visitor.page, visitor.query = "experiments", f"seed={visitor.seed}"
    await visitor.request()
    while "Run" not in visitor.widgets:
        await asyncio.sleep(1)
        await visitor.request(fragment=visitor.polled)


async def export_video(visitor: Visitor) -> None:
    visitor.page, visitor.query = "record", f"seed={visitor.seed}"
    await visitor.request()
    await visitor.request("Export…", trigger_value=True)
    await visitor.request("Format", string_array_value={"data": ["MP4"]})
    await visitor.request("Make MP4", trigger_value=True)
    if "Download MP4" not in visitor.widgets:
        visitor.tally.faults.append("an export gave no video")


async def hog(server: Server, tally: Tally, finished: list[str]) -> None:
    """One more visitor, who starts an experiment or a video export whenever the last has ended."""
    async with _connect(server) as socket:
        visitor = Visitor(999, socket, tally)
        for job in itertools.cycle((experiment, export_video)):
            started, visitor.seed = time.monotonic(), visitor.seed + 1
            await job(visitor)
            finished.append(f"{job.__name__} {time.monotonic() - started:.0f} s")


async def watch_memory(server: Server, tally: Tally) -> None:
    process = psutil.Process(server.pid)
    while True:
        with suppress(psutil.NoSuchProcess):
            family = [one.memory_full_info() for one in (process, *process.children())]
            # Where it is known, a page that processes share is counted once.
            tally.megabytes.append(sum(getattr(one, "pss", one.rss) for one in family) / 1e6)
        await asyncio.sleep(2)


async def lecture(server: Server, visitors: int, seconds: int, heavy: bool) -> Tally:
    tally, jobs = Tally(), list[str]()
    background = [asyncio.create_task(watch_memory(server, tally))]
    if heavy:
        background.append(asyncio.create_task(hog(server, tally, jobs)))
    await asyncio.gather(
        *(attend(i, server, tally, int(seconds / INTERVAL)) for i in range(visitors))
    )
    for task in background:
        if task.done():
            task.result()
        task.cancel()
    if heavy:
        print(f"Heavy jobs that ran to their end meanwhile: {', '.join(jobs)}")
    return tally


def report(tally: Tally) -> None:
    updates = [s for name, times in tally.seconds.items() if name != _ARRIVAL for s in times]
    minutes = [(f"minute {minute}", times) for minute, times in tally.by_minute.items()]
    for name, times in [*sorted(tally.seconds.items()), *minutes, ("all but arrival", updates)]:
        p95 = sorted(times)[int(0.95 * (len(times) - 1))]
        print(
            f"{name:18} {len(times):5} updates, median {statistics.median(times):.2f} s, "
            f"95% within {p95:.2f} s, slowest {max(times):.2f} s"
        )
    sixth = max(1, len(tally.megabytes) // 6)
    peaks = [max(tally.megabytes[i : i + sixth]) for i in range(0, 6 * sixth, sixth)]
    print("Server memory by sixths of the run, MB:", ", ".join(f"{peak:.0f}" for peak in peaks))
    print(f"Errors, or another visitor's state: {len(tally.faults)}", *tally.faults[:10], sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=100)
    parser.add_argument("--seconds", type=int, default=180)
    parser.add_argument(
        "--heavy", action="store_true", help="add one who runs long jobs throughout"
    )
    options = parser.parse_args()
    with serve() as server:
        tally = asyncio.run(lecture(server, options.visitors, options.seconds, options.heavy))
    report(tally)
    sys.exit(1 if tally.faults else 0)


if __name__ == "__main__":
    main()
