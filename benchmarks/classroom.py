"""A hall on one cold server: python -m benchmarks.classroom (about 13 minutes).

Chromium first shows what the page fetches when it opens. Visitors then arrive within five seconds,
fetch the same, and make a change every five seconds, as visitor.py describes. A change is timed
until its picture has been received. The visitors share the processor with the server.
"""

import argparse
import gzip
import random
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass

import psutil
from playwright.sync_api import sync_playwright
from threadpoolctl import threadpool_limits

from benchmarks.visitor import ARRIVAL, CHANGES, DATA, DRAG_PICTURE, Tally, Visitor
from spright.export.chromium import LAUNCH_FLAGS, find_chromium
from spright.web.answers import answer
from tests.arrival import Arrival, watch_arrival
from tests.serving import Server, serve

INTERVAL = 5.0
_LECTURE_SPREAD = 1.0  # seconds in which a whole audience follows the lecturer
_PRICED_VISITORS = 40


@dataclass(frozen=True)
class Hall:
    visitors: int
    seconds: int
    in_step: bool
    """All make the same changes at about the same time, or each has seeds of their own."""


def family(server: Server) -> list[psutil.Process]:
    process = psutil.Process(server.pid)
    return [process, *process.children()]


def megabytes(server: Server) -> float:
    total = 0
    for process in family(server):
        with suppress(psutil.NoSuchProcess):
            memory = process.memory_full_info()
            # Where it is known, a page that processes share is counted once.
            total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def price(server: Server, arrival: Arrival) -> None:
    """Processor time, which depends little on what else the machine is doing."""

    def spent() -> list[float]:
        own, *builders = (sum(process.cpu_times()[:2]) for process in family(server))
        return [own, sum(builders)]

    def tell(work: str, before: list[float], count: int) -> None:
        own, builders = (1000 * (b - a) / count for a, b in zip(before, spent(), strict=True))
        print(f"| {work} | {own:.1f} ms | {builders:.1f} ms |")

    print("\n| processor time | server | builders |\n| --- | --- | --- |")
    tally = Tally()
    visitors = [Visitor(server.port, seed, tally) for seed in range(_PRICED_VISITORS)]
    before = spent()
    for visitor in visitors:
        visitor.arrive(arrival)
    tell("an arrival, with its first view and the next", before, len(visitors))
    before = spent()
    for visitor in visitors:
        with visitor:
            visitor.change()
    pictures = sum(len(tally.waits[kind]) for kind in (*CHANGES[:2], DRAG_PICTURE))
    tell("a picture", before, pictures)


def fill(server: Server, arrival: Arrival, hall: Hall) -> list[str]:
    """Prints the hall's table, and returns its faults."""
    tally, opened = Tally(), time.monotonic()

    def attend(number: int) -> tuple[str, bytes]:
        lateness = random.Random(number).random()
        time.sleep(lateness * INTERVAL)
        with Visitor(server.port, 0 if hall.in_step else number, tally) as visitor:
            visitor.arrive(arrival)
            due = opened + lateness * (_LECTURE_SPREAD if hall.in_step else INTERVAL)
            for _ in range(int(hall.seconds / INTERVAL)):
                due += INTERVAL  # one who has fallen behind catches up without a pause
                time.sleep(max(0, due - time.monotonic()))
                visitor.change()
            return visitor.shown

    peaks: dict[int, float] = {}
    with ThreadPoolExecutor(hall.visitors) as seats:
        visits = [seats.submit(attend, number) for number in range(hall.visitors)]
        while wait(visits, INTERVAL).not_done:
            minute = int(min(time.monotonic() - opened, hall.seconds - 1) // 60)
            peaks[minute] = max(peaks.get(minute, 0), megabytes(server))
    report(hall, tally, opened)
    print("\nMost memory in each minute, MB:", ", ".join(f"{peak:.0f}" for peak in peaks.values()))
    last_pictures = {visit.result() for visit in visits}
    return tally.faults or [
        f"a wrong picture for {p}" for p, got in last_pictures if _wrong(p, got)
    ]


def _wrong(path: str, packed: bytes) -> bool:
    asked, _, query = path.removeprefix(DATA).partition("?")
    return gzip.decompress(packed).decode() != answer(asked, query)


def report(hall: Hall, tally: Tally, opened: float) -> None:
    changes = [one for kind in CHANGES for one in tally.waits[kind]]
    rows = {
        "all changes": changes,
        "those of the first minute": [one for one in changes if one[0] < opened + 60],
        **{kind: tally.waits[kind] for kind in (*CHANGES, DRAG_PICTURE, ARRIVAL)},
    }
    who = "who follow one lecture" if hall.in_step else "with their own seeds"
    print(f"\n| {hall.visitors} {who}, {hall.seconds} s | count | median | 95% within | slowest |")
    print("| --- " * 5 + "|")
    for name, waits in rows.items():
        if times := sorted(seconds for _, seconds in waits):
            figures = statistics.median(times), times[int(0.95 * len(times))], times[-1]
            print(f"| {name} | {len(times):,} |", *(f"{figure:.2f} s |" for figure in figures))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=100, help="with their own seeds")
    parser.add_argument("--seconds", type=int, default=600, help="for which they stay")
    parser.add_argument("--audience", type=int, default=300, help="who follow one lecture")
    parser.add_argument("--lecture-seconds", type=int, default=120)
    parser.add_argument("--port", type=int)
    options = parser.parse_args()
    threadpool_limits(1)  # as in a builder, so that an answer can be checked to the last digit

    with serve(port=options.port) as server:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_FLAGS)
            arrival = watch_arrival(browser, server.url)
        print(
            f"\nHome's first picture: {arrival.size / 1e6:.2f} MB, "
            f"{sum(map(len, arrival.stages))} requests, runs of the script: {arrival.script_runs}."
        )
        price(server, arrival)
    faults = []
    for hall in (
        Hall(options.visitors, options.seconds, False),
        Hall(options.audience, options.lecture_seconds, True),
    ):
        if hall.visitors:
            with serve(port=options.port) as server:
                faults += fill(server, arrival, hall)
    print(f"\nErrors and wrong pictures: {len(faults)}", *faults[:10], sep="\n")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
