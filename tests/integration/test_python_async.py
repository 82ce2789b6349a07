# SPDX-License-Identifier: MIT
"""The Python module under asyncio: cancelled at each point, and through restarts."""
import asyncio
import threading

import pytest

import segmentd
from segmentd.testing import simulated

PANEL = """
[panel.p]
board = "tm1637-4digit"
host_keys = { ok = 1, back = 2, up = 3, down = 4 }
debounce_ms = 0
double_ms = 0
"""


@pytest.fixture
def simulation():
    with simulated(PANEL) as running:
        yield running


@pytest.fixture
def panel(simulation):
    with segmentd.Panel() as opened:
        yield opened


async def shows(panel, text):
    await asyncio.to_thread(panel.wait_for_text, text, 30)


async def cancel(task):
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task


def test_events_block_no_loop_and_end_with_a_timeout_or_the_panel(panel):
    async def collect(timeout):
        return [f"{event.key} {event.action}" async for event in panel.events(timeout)]

    async def main():
        assert await collect(0.01) == []
        waiting = asyncio.create_task(panel.wait_for_key_async("ok"))
        await asyncio.sleep(0)
        for key in ("up", "ok"):
            await asyncio.to_thread(panel.press, key)
        assert await waiting == "ok"
        assert await collect(0) == ["ok release", "ok click"]
        assert await panel.wait_for_key_async(timeout=0.01) is None
        listening = asyncio.create_task(collect(None))
        await asyncio.to_thread(panel.close)
        assert await listening == []

    asyncio.run(main())


@pytest.mark.parametrize("turns_before", range(4))
@pytest.mark.parametrize("turns_after", range(5))
def test_cancelling_a_wait_loses_no_event(panel, turns_before, turns_after):
    async def turn(count):
        for _ in range(count):
            await asyncio.sleep(0)

    async def main():
        task = asyncio.ensure_future(anext(panel.events()))
        await turn(turns_before)
        panel.press("ok")
        await turn(turns_after)
        task.cancel()
        taken = [each for each in await asyncio.gather(task, return_exceptions=True)
                 if isinstance(each, segmentd.Event)]
        return [event.action for event in (*taken, *panel.events(0))]

    assert asyncio.run(main()) == ["press", "release", "click"]


def test_a_question_and_a_wait_go_on_through_a_restart(simulation, panel):
    steps = []

    async def main():
        asking = asyncio.create_task(panel.ask_async(
            "number", start=5, on_step=lambda value: steps.append((value, threading.get_ident()))))
        waiting = asyncio.create_task(panel.wait_for_key_async("back"))
        await shows(panel, "5")
        await asyncio.to_thread(simulation.restart)
        for key in ("up", "ok"):
            await asyncio.to_thread(panel.press, key)
        assert await asking == 6
        await asyncio.to_thread(panel.press, "back")
        assert await waiting == "back"

    asyncio.run(main())
    assert steps == [(6, threading.get_ident())]


@pytest.mark.parametrize("point", ["before it runs", "as it starts", "while it shows", "in a step",
                                   "with the daemon away", "before the daemon is back"])
@pytest.mark.parametrize("own_layer", [True, False])
def test_cancelling_ends_the_question(simulation, panel, point, own_layer):
    asker = panel if own_layer else panel.layer()

    async def main():
        in_step = asyncio.Event()

        async def on_step(value):
            in_step.set()
            await asyncio.Future()

        if point == "before the daemon is back":
            simulation.stop()
        task = asyncio.create_task(asker.ask_async("number", start=5, on_step=on_step))
        if point != "before it runs":
            await asyncio.sleep(0)
        if point in ("while it shows", "in a step", "with the daemon away"):
            await shows(panel, "5")
        if point == "in a step":
            panel.press("up")
            await in_step.wait()
        if point == "with the daemon away":
            simulation.stop()
        await cancel(task)
        if "daemon" in point:
            simulation.restart()
        await shows(panel, "")
        panel.press("ok")
        assert await panel.wait_for_key_async(timeout=30) == "ok"

    asyncio.run(main())


def test_errors_reach_the_task(panel):
    async def main():
        with pytest.raises(segmentd.InvalidArgs):
            await panel.ask_async("nonsense")
        with pytest.raises(TimeoutError):
            await panel.ask_async("number", timeout=0.01)
        failing = asyncio.create_task(panel.layer().ask_async("number", on_step=lambda _: 1 / 0))
        await shows(panel, "0")
        panel.press("up")
        with pytest.raises(ZeroDivisionError):
            await failing
        await shows(panel, "")

    asyncio.run(main())


def test_a_cancel_ends_only_its_own_question(panel):
    layer = panel.layer()

    async def main():
        for turns in range(50):
            task = asyncio.create_task(layer.ask_async("number", start=5))
            for _ in range(turns):
                await asyncio.sleep(0)
            if turns % 5 == 4:
                await shows(panel, "5")
            task.cancel()
            layer.show("door")
            await asyncio.gather(task, return_exceptions=True)
            assert layer.text == "door", turns

    asyncio.run(main())
