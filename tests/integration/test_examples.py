# SPDX-License-Identifier: MIT
"""Each example, on the session bus alone and across a restart of the daemon."""
import re
import subprocess

import pytest

from conftest import FRONT
from harness import BUILD, ROOT, SOURCE, cells, tap_until_output, wait_for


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
    wait_for(lambda: front.shown("front") == cells("donE"))
    front.key("front", "ok", False)
    front.tap("front", "power")
    front.key("front", "ok", True)
    assert timer.wait(30) == 0
    wait_for(lambda: front.shown("front") == cells("1234"))


def test_key_subscriber(site, front):
    subscriber = site.spawn(BUILD / "examples/key-subscriber", "--session")
    assert tap_until_output(front, "ok", subscriber).startswith(f"{ROOT}/front ok ")
    restart(site)
    front.tap("front", "up")
    assert any(" up press" in line for line in subscriber.stdout)


def test_power_key(site):
    client = site.start(FRONT + "long_ms = 1")
    fake = site.directory / "systemctl"
    fake.write_text('#!/bin/sh\necho "systemctl $*"\n')
    fake.chmod(0o755)
    command = re.search("ExecStart=/bin/sh -c '(.*)'",
                        (SOURCE / "examples/panel-power-key.service").read_text())[1]
    unit = site.spawn("/bin/sh", "-c", command,
                      environment={"PATH": f"{fake.parent}:{BUILD}", "OPTIONS": "--session"})
    assert tap_until_output(client, "power", unit) == "power long\n"
    assert unit.stdout.read() == "systemctl poweroff\n"


def test_segctl_keys_outlives_a_restart(site, front):
    reader = site.spawn("segctl", "--session", "keys")
    tap_until_output(front, "ok", reader)
    restart(site)
    front.tap("front", "up")
    assert "up press\n" in reader.stdout


def test_the_kitchen_timer_says_which_keys_it_lacks(site):
    site.start("[panel.front]\nboard = 'tm1638-led-key'")
    assert "rename" in site.run(SOURCE / "examples/kitchen-timer.py", "--session", status=1)
