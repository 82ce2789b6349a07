# SPDX-License-Identifier: MIT
"""Each example, on the session bus alone and across a restart of the daemon."""
import os
import re
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from harness import BUILD, ROOT, SOURCE, cells, tap_until_output, wait_for

import segmentd
from segmentd.testing import simulated


@pytest.fixture(autouse=True)
def no_system_bus(site):
    site.environment["DBUS_SYSTEM_BUS_ADDRESS"] = f"unix:path={site.directory}/none"


def restart(site):
    site.stop()
    site.start()


def test_cpu_temperature(site, front):
    site.stop()
    (site.directory / "temp").write_text("-5300\n")
    script = site.spawn(SOURCE / "examples/cpu-temperature.sh", "--session", "front",
                        site.directory / "temp", stderr=subprocess.PIPE)
    assert script.stderr.readline()
    site.start()
    wait_for(lambda: front.shown("front") == cells("-5°C"))
    (site.directory / "temp").unlink()
    assert script.wait(30) == 1 and front.shown("front") == cells("----")


def test_cpu_temperature_leaves_dashes_when_it_is_killed(site, front):
    (site.directory / "temp").write_text("45000\n")
    script = site.spawn(SOURCE / "examples/cpu-temperature.sh", "--session", "front",
                        site.directory / "temp")
    wait_for(lambda: front.shown("front") == cells("45°C"))
    os.killpg(script.pid, signal.SIGKILL)
    wait_for(lambda: site.segctl("skip", 10) or front.shown("front") == cells("----"))


def test_kitchen_timer(site, front):
    site.segctl("text", "1234")
    timer = site.spawn(SOURCE / "examples/kitchen-timer.py", "--session", "front", "1")
    wait_for(lambda: front.shown("front") == cells("0001"))
    restart(site)
    wait_for(lambda: front.shown("front") == cells("0001"))
    front.key("front", "up", True)
    wait_for(lambda: front.shown("front") != cells("0001"))
    front.key("front", "up", False)
    front.key("front", "ok", True)
    wait_for(lambda: site.segctl("skip", "1:00") or front.reading("front") == "donE")
    front.key("front", "ok", False)
    front.tap("front", "power")
    front.key("front", "ok", True)
    assert timer.wait(30) == 0
    wait_for(lambda: front.shown("front") == cells("1234"))


@pytest.fixture
def oven():
    """The panel and the script, once that waits for a key."""
    with simulated(SOURCE / "examples/oven.toml") as simulation, segmentd.Panel() as panel:
        script = simulation.start(SOURCE / "examples/oven.sh", stdout=subprocess.PIPE, text=True)
        yield panel, script


def press_until(panel, key, condition, ms=0):
    """A script gives no sign of when it starts to listen."""
    def answered():
        panel.press(key, ms)
        with suppress(TimeoutError):
            panel.wait_until(condition, timeout=3)
        return condition()

    wait_for(answered, timeout=90)


def shows_clock(panel):
    return panel.shown_text[2] == ":" and not panel.covered_by and panel.lit_icons == ["standby"]


def start_baking(panel, keys):
    press_until(panel, "ok", lambda: panel.shown_text == "180°")
    for key in ("up", "up", "down", "ok"):
        panel.press(key)
    panel.wait_until(lambda: panel.shown_text == "10:00" and panel.covered_by, timeout=30)
    for key in keys:
        panel.press(key)


def test_the_oven_bakes_and_beeps(oven):
    panel, script = oven
    start_baking(panel, ["up"] * 14 + ["ok"])
    assert script.stdout.readline() == "Baking at 185 degrees for 1440 seconds.\n"
    panel.wait_until(lambda: "heat" in panel.lit_icons, timeout=30)
    panel.skip(24 * 60)
    panel.wait_until(lambda: panel.beeping and shows_clock(panel), timeout=30)


@pytest.mark.parametrize("stop", [lambda panel: panel.set_key("door", True),
                                  lambda panel: panel.inject("busy@door")], ids=["open", "unknown"])
def test_the_ovens_door_stops_the_baking(oven, stop):
    panel, _ = oven
    start_baking(panel, ["ok"])
    panel.wait_until(lambda: "heat" in panel.lit_icons, timeout=30)
    stop(panel)
    panel.wait_for_text("door", timeout=30)
    assert "heat" not in panel.lit_icons
    panel.inject("none")
    panel.set_key("door", False)
    panel.wait_until(lambda: shows_clock(panel), timeout=30)


def test_the_ovens_child_lock_works_while_it_bakes_and_leaves_the_stop_key_free(oven):
    panel, _ = oven
    start_baking(panel, ["ok"])
    panel.wait_until(lambda: "heat" in panel.lit_icons, timeout=30)
    panel.press("lock")
    panel.wait_until(lambda: "lock" in panel.shown_icons, timeout=30)
    panel.press("back")
    panel.wait_until(lambda: shows_clock(panel), timeout=30)
    list(panel.events(0))
    for key in ("ok", "up", "lock"):
        panel.press(key)
    assert not list(panel.events(0))
    panel.press("unlock")
    press_until(panel, "up", lambda: panel.shown_text == "180°")


def test_the_oven_ends_if_there_is_no_daemon(site):
    script = site.spawn(SOURCE / "examples/oven.sh", environment={"SEGMENTD_BUS": "session"},
                        stderr=subprocess.PIPE)
    assert "not running" in script.communicate(timeout=60)[1]


@pytest.mark.parametrize("fault, verdict", [("none", "PASS"), ("busy@door", "door on")])
def test_the_end_of_line_test(fault, verdict):
    with simulated(SOURCE / "examples/oven.toml") as simulation, segmentd.Panel() as panel:
        panel.inject(fault)
        panel.wait_until(lambda: bool(panel.fault) == (fault != "none"))
        seconds = "20" if fault == "none" else "1"
        test = simulation.start(SOURCE / "examples/end-of-line.py", seconds,
                                stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        asked = []
        while not (line := test.stdout.readline()).startswith(("PASS", "FAIL")):
            name, _, action = line.strip().partition(": ")
            asked.append(name)
            if action:
                panel.press(name) if action == "press" else panel.set_key(name, action == "on")
                continue
            panel.wait_until(lambda: "8.8" in panel.shown_text if "lit" in line else panel.beeping)
            print("y", file=test.stdin, flush=True)
        assert asked[1:-1] == ["ok", "back", "lock", "down", "up", "door", "door"]
        assert verdict in line
        assert test.wait(30) == (fault != "none")


@pytest.mark.parametrize("example", ["thermostat", "washer"])
def test_its_own_tests_pass(site, example):
    assert "5 passed" in site.run(sys.executable, "-m", "pytest", "-p", "no:cacheprovider",
                                  SOURCE / f"examples/test_{example}.py")


def test_key_subscriber(site, front):
    subscriber = site.spawn(BUILD / "examples/key-subscriber", "--session")
    assert tap_until_output(front, "ok", subscriber).startswith(f"{ROOT}/front ok ")
    restart(site)
    front.tap("front", "up")
    assert any(" up press" in line for line in subscriber.stdout)


def test_the_key_unit_starts_its_unit_once_for_each_press(site, front):
    fake = site.directory / "systemctl"
    fake.write_text('#!/bin/sh\necho "$*"\n')
    fake.chmod(0o755)
    command = re.search("ExecStart=/bin/sh -c '(.*)' %i",
                        (BUILD / "units/segmentd-key@.service").read_text())[1]
    command = re.sub(r"\S*/segctl", "segctl", command).replace("$$", "$")
    site.environment.update(PATH=f"{fake.parent}:{BUILD}:/bin", SEGMENTD_BUS="session", UNIT="a.b")
    assert 'no key "wipe"' in site.run("/bin/sh", "-c", command, "wipe", status=1)
    unit = site.spawn("/bin/sh", "-c", command, "power")
    assert tap_until_output(front, "power", unit) == "start -- a.b\n"
    restart(site)
    for _ in range(3):
        front.tap("front", "power")
    assert [unit.stdout.readline() for _ in range(3)] == ["start -- a.b\n"] * 3


def test_segctl_keys_outlives_a_restart(site, front):
    reader = site.spawn("segctl", "--session", "keys")
    tap_until_output(front, "ok", reader)
    restart(site)
    front.tap("front", "up")
    assert "up press\n" in reader.stdout


def test_the_kitchen_timer_says_which_keys_it_lacks(site):
    site.start("[panel.front]\nboard = 'tm1638-led-key'")
    assert "rename" in site.run(SOURCE / "examples/kitchen-timer.py", "--session", status=1)
