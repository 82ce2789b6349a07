# SPDX-License-Identifier: MIT
"""Waiting for a key, a switch or a layer's end, whichever comes first."""
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import wait_for

import segmentd
from segmentd.testing import simulated

PANEL = """
[panel.p]
board = "tm1637-4digit"
host_keys = { ok = 1, snooze = 2, up = 3, down = 4, door = 6 }
switches = ["door"]
leds.error = 8
debounce_ms = 0
"""


@pytest.fixture
def panel(site):
    return site.start(PANEL)


def start_waiting(site, drawing):
    waiter = site.spawn("segctl", "--session", "--layer", "alarm", *drawing.split(),
                        "--close-on", "ok,snooze", "--wait", stdin=subprocess.PIPE)
    print("1", file=waiter.stdin, flush=True)
    wait_for(lambda: "closes on" in site.segctl("status"))
    site.await_listening(waiter)
    return waiter


def outcome(waiter):
    return waiter.wait(30), waiter.stdout.read()


@pytest.mark.parametrize("drawing, status", [
    ("clock --urgent", 0), ("icon error", 0), ("text -", 0), ("stopwatch", 0), ("countdown 1h", 2)])
def test_it_prints_the_closing_key_even_after_a_restart(site, panel, drawing, status):
    waiter = start_waiting(site, drawing)
    site.stop(kill=True)
    site.start()
    site.segctl("skip", 1)
    panel.tap("p", "snooze")
    assert outcome(waiter) == (status, "snooze\n")


@pytest.mark.parametrize("drawing, ending, status", [
    ("text 1", "--layer alarm clear", 0), ("text 1 --expires 1h", "skip 1h", 124),
    ("text 1 --expires 1h --expired-text old", "skip 1h", 124),
    ("countdown 2h --expires 1h --expired-text old", "skip 1h", 124),
    ("countdown 1h", "skip 1h", 0), ("countdown 2h --expires 1h", "skip 1h", 124),
    ("countdown 2h --expires 1h", "--layer alarm text 1", 1),
    ("countdown 2h --expires 1h", "--layer alarm clear", 1)])
def test_any_other_end_prints_nothing(site, panel, drawing, ending, status):
    waiter = start_waiting(site, drawing)
    site.segctl(*ending.split())
    assert outcome(waiter) == (status, "")


def test_a_layer_that_is_lost_in_a_restart_was_not_answered(site, panel):
    waiter = start_waiting(site, "text 1")
    site.cut_power()
    site.start()
    assert outcome(waiter) == (1, "")


def test_a_clear_after_a_restart_is_no_loss(site, panel):
    waiter = start_waiting(site, "text 1")
    site.stop()
    site.start()
    # The first lets it hear of the restart, and the second lets it look.
    site.await_listening(waiter)
    site.await_listening(waiter)
    site.segctl("--layer", "alarm", "clear")
    assert outcome(waiter) == (0, "")


def test_a_reload_that_removes_the_closing_keys_is_no_timeout(site, panel):
    waiter = start_waiting(site, "text 1")
    site.config.write_text(PANEL.replace("ok = 1, snooze = 2, ", ""))
    site.segctl("reload")
    assert outcome(waiter) == (1, "")


def test_a_countdown_with_no_closing_key_fails_and_names_its_expiry(site, panel):
    waiter = site.spawn("segctl", "--session", "countdown", "2h", "--expires", "1h", "--wait",
                        stderr=subprocess.PIPE)
    wait_for(lambda: panel.get("p", "Display.TimerStarts"))
    site.await_listening(waiter)
    site.segctl("skip", "1h")
    assert waiter.wait(30) == 1 and "an expiry" in waiter.stderr.read()


def test_the_layer_outlives_its_waiter(site, panel):
    assert "--close-on" in site.segctl("--layer", "a", "text", "1", "--wait", status=64)
    waiter = start_waiting(site, "text 1")
    waiter.kill()
    waiter.wait()
    assert panel.get("p/named/alarm", "Layer.ClosingKeys") == ["ok", "snooze"]


def test_a_switch_ends_a_wait_for_keys_and_a_restart_does_not(site, panel):
    waiter = site.spawn("segctl", "--session", "keys", "--grab", "--wait", "ok", "door")
    wait_for(lambda: "grabs ok" in site.segctl("status"))
    site.stop()
    site.start()
    site.segctl("switch", "door", "on")
    assert outcome(waiter) == (0, "door on\n")


def test_the_shown_brightness_is_told(site, panel):
    site.segctl("off")
    assert json.loads(site.segctl("--json", "status"))[0]["shown_brightness"] == 0


def test_python_drops_only_other_keys():
    with simulated(PANEL) as simulation, segmentd.Panel() as panel:
        simulation.restart()
        assert panel.wait_for_key("door", timeout=0) is None
        list(panel.events(0))
        panel.show(countdown_ms=1000)
        panel.skip(1)
        panel.set_key("door", True)
        panel.wait_until(lambda: panel.switches == {"door": "on"})
        for key in ("up", "ok"):
            panel.press(key)
        assert panel.wait_for_key("ok") == "ok"
        left = [event.action for event in panel.events(0, endings=True) if event.action != "off"]
        assert left == ["finished", "on", "release", "click"]
        panel.set_key("door", False)
        assert panel.wait_for_key("ok", "door", timeout=30) == "door"
        assert panel.shown_brightness == 4


def test_python_cancels_the_question_of_a_removed_panel():
    with simulated(PANEL) as simulation, segmentd.Panel() as panel, ThreadPoolExecutor() as pool:
        asking = pool.submit(panel.ask, "number", start=7)
        panel.wait_for_text("7")
        simulation.reload("")
        with pytest.raises(segmentd.Cancelled):
            asking.result(30)


def test_the_test_kit_tells_of_a_dead_app_and_reads_a_scroll():
    with simulated(PANEL) as simulation, segmentd.Panel() as panel:
        simulation.start("sleep", "600").kill()
        simulation.start("segctl", "text", "A long one")
        panel.wait_for_text("A long one", timeout=30)
        simulation.start(sys.executable, "-c", "raise SystemExit(3)")
        with pytest.raises(TimeoutError, match="exited with status 3"):
            panel.wait_for_text("never", timeout=600)
