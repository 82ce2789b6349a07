# SPDX-License-Identifier: MIT
"""The examples' units, installed as their comments say. It follows test_rebooted.py in its boot.

Scripts stand in for the servers' clients here. scripts/test-servers has the real ones.
"""
from pathlib import Path

import pytest

from guest import eventually, rig, run, shows_the_clock
from harness import cells

EXAMPLES = Path("/usr/share/doc/segmentd/examples")
CLIENTS = {
    "mpc": "case $1 in current) echo 1 ;; status) echo paused 12:34 ;; *) exec sleep 900 ;; esac",
    # A number stands at the right of the SM1617's six digits.
    "mosquitto_sub": "case $* in */reading) echo 123456 ;; esac; exec sleep 900"}


def start(script, settings=""):
    name = Path(script).stem
    run("cp", EXAMPLES / script, "/usr/local/bin")
    run("cp", EXAMPLES / f"{name}.service", "/etc/systemd/system")
    # What a killed one leaves must last long enough to be seen.
    Path(f"/run/systemd/system/{name}.service.d").mkdir()
    Path(f"/run/systemd/system/{name}.service.d/test.conf").write_text(
        f"[Service]\nRestart=no\n{settings}")
    run("systemctl", "enable", "--now", name)
    return name


def shows(digits):
    return [cell & 0x7F for cell in rig("look sm1617")["ram"][:4]] == cells(digits)


@pytest.mark.parametrize("script", ["mpd-front.sh", "mqtt-bridge.sh"])
def test_a_script_leaves_nothing_stale_when_it_is_killed(script):
    for client, text in CLIENTS.items():
        Path("/usr/local/bin", client).write_text(f"#!/bin/sh\n{text}\n")
        Path("/usr/local/bin", client).chmod(0o755)
    Path("/etc/segmentd/status.toml").write_text("[panel.front]\n")
    run("systemctl", "reload", "segmentd-status")
    run("date", "-s", "03:00")
    eventually(shows_the_clock)
    name = start(script, "Environment=STALE_AFTER=900")
    eventually(lambda: shows("1234"))
    run("systemctl", "kill", "--kill-whom=main", "-s", "KILL", name)
    eventually(shows_the_clock)


def test_the_washer_leaves_nothing_stale_when_it_is_killed():
    def lit():
        return run("busctl", "get-property", "io.segmentd1", "/io/segmentd1/washer",
                   "io.segmentd1.Simulator", "Outputs").strip() != "a(uu) 0"

    Path("/etc/segmentd/conf.d/washer.toml").write_text(
        (EXAMPLES / "washer.toml").read_text() + "backend = 'sim'\n")
    run("segctl", "reload")
    name = start("washer.py", "Environment=SEGMENTD_PANEL=washer")
    eventually(lambda: run("segctl", "shown", "washer") == "Cott\n" and lit())
    run("systemctl", "kill", "--kill-whom=main", "-s", "KILL", name)
    eventually(lambda: not run("segctl", "shown", "washer").strip() and not lit())
