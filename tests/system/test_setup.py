# SPDX-License-Identifier: MIT
"""From a fresh install through segctl setup. test_rebooted.py goes on from here."""
import json
import os
from pathlib import Path
from types import SimpleNamespace

from guest import MODULES, WIRING, eventually, rig, run, shows_the_clock, unit
from manual import blocks
from person import converse

RIG_UNIT = f"""[Service]
ExecStartPre=sh -ec "{MODULES}"
ExecStart=kernel-bridge "{WIRING}" /run/rig
[Install]
WantedBy=multi-user.target
"""


def test_a_fresh_install_leaves_the_status_service_off():
    run("dpkg", "-i", "/src/segmentd.deb")
    assert [unit(name, "segmentd-status") for name in ("UnitFileState", "ActiveState")] == [
        "disabled", "inactive"]
    assert "sudo segctl setup" in run("segctl", "setup", user="member", fails=True)


def test_setup_ends_in_a_clock():
    # The SM1617 is on GPIO3 and GPIO4, and its name does for a board.
    status, said = converse(SimpleNamespace(environment=os.environ), ["setup"], {
        r"module is this\? ": ["sm1617"], r"has CLK.*\] ": ["5"], r"has DIO.*\] ": ["7"],
        r"like this.*\] ": [""], r"service\?.*\] ": [""],
        r"its icons.*\) ": [lambda _: eventually(
            lambda: rig("look sm1617")["ram"][:3] == [0x06, 0x5B, 0x4F]) and "yes"]})
    assert status == 0, said
    eventually(shows_the_clock)


def test_the_manuals_commands_record_a_trace():
    commands = blocks("docs/symptoms.md")[-1].code
    run("sh", "-ec", 'cd /root; sudo() { "$@"; }\n' + commands)
    assert json.loads(Path("/root/status.json").read_text())[0]["statistics"]["frames"] > 0
    assert "ram " in run("segctl", "decode", "--chip", "sm1617", "/root/trace.vcd")
    eventually(shows_the_clock)


def test_the_next_boot_is_prepared():
    Path("/etc/segmentd/conf.d/icon.toml").write_text(
        "[panel.front]\nicons.eth = [6, 1]\npoll_ms = 200\nrefresh_ms = 3000")
    Path("/etc/systemd/system/rig.service").write_text(RIG_UNIT)
    run("systemctl", "enable", "rig")
    run("dpkg", "-i", "/src/dbus-broker.deb")
