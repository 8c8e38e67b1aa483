"""Real builders, with work that ends only when a test lets it."""

import asyncio
import gzip
import json
from contextlib import closing
from functools import partial

import psutil
import pytest

from spright.server import lane as lanes
from spright.server.lane import Lane
from spright.server.replies import BUSY, FAILED
from tests.working import PATIENCE, die, fail, hold, own_number, refuse, run_loop, until


def said(reply):
    return json.loads(gzip.decompress(reply.packed))


def in_lane(scenario, prepare=int):
    async def run():
        with closing(Lane(size=1, niceness=0, longest=2, prepare=prepare)) as lane:
            lane.open()
            await asyncio.wait_for(scenario(lane), PATIENCE)

    run_loop(run())


async def begin(lane, gate, is_polite=True):
    work = asyncio.create_task(lane.fill(partial(hold, gate, is_polite), "held"))
    await asyncio.to_thread(until, gate.exists)
    return work


def test_orders_take_turns_know_their_place_and_stop_when_unwanted(tmp_path, monkeypatch):
    monkeypatch.setattr(lanes, "STOP_SECONDS", PATIENCE)

    async def scenario(lane):
        builder = said(await lane.fill(own_number))
        held = await begin(lane, tmp_path / "first")
        second = asyncio.create_task(lane.fill(partial(hold, tmp_path / "second"), "second"))
        third = asyncio.create_task(lane.fill(own_number, "third"))
        await asyncio.sleep(0)
        assert [lane.ahead_of(name) for name in ("held", "second", "third")] == [0, 1, 2]
        assert await lane.fill(own_number) is BUSY

        second.cancel()
        await asyncio.wait([second])
        assert lane.ahead_of("third") == 1
        held.cancel()
        assert said(await third) == builder
        assert not (tmp_path / "second").exists()

    in_lane(scenario)


def test_work_without_checkpoints_is_ended_with_its_builder(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(lanes, "STOP_SECONDS", 0.01)

    async def scenario(lane):
        builder = said(await lane.fill(own_number))
        (await begin(lane, tmp_path / "gate", is_polite=False)).cancel()
        assert said(await lane.fill(own_number)) != builder
        assert not psutil.pid_exists(builder)

    in_lane(scenario)
    assert "nobody wanted" in caplog.text


def test_a_builder_that_dies_is_replaced_and_logged_and_its_order_gets_one_more_try(
    tmp_path, caplog
):
    async def scenario(lane):
        builder = said(await lane.fill(own_number))
        held = await begin(lane, gate := tmp_path / "gate")
        psutil.Process(builder).suspend()
        gate.unlink()
        psutil.Process(builder).kill()
        await asyncio.to_thread(until, gate.exists)
        gate.unlink()
        assert said(await held) != builder
        assert caplog.text.count("A builder died, and is replaced.") == 1

        assert await lane.fill(die) is FAILED
        assert caplog.text.count("with status 9") == 2
        assert (await lane.fill(own_number)).status == 200

    in_lane(scenario)


def test_a_refusal_is_told_in_words_and_a_fault_only_to_the_log(capfd):
    async def scenario(lane):
        refused = await lane.fill(refuse)
        assert (refused.status, said(refused)) == (400, {"error": "K must be “small”."})
        failed = await lane.fill(fail)
        assert failed.status == 500 and "secret" not in said(failed)["error"]

    in_lane(scenario)
    log = capfd.readouterr().err
    assert "ZeroDivisionError: a secret of the code" in log and "small" not in log


@pytest.mark.parametrize("interpreter", [None, "/no/such/python"])
def test_nobody_waits_for_builders_that_cannot_start(interpreter, monkeypatch, caplog):
    monkeypatch.setattr(lanes, "RETRY_SECONDS", 0.05)
    if interpreter:
        monkeypatch.setattr("sys.executable", interpreter)

    async def scenario(lane):
        assert await lane.fill(own_number) is FAILED

    in_lane(scenario, prepare=fail)
    assert "could not start" in caplog.text
    assert (interpreter or "a secret of the code") in caplog.text
