# SPDX-License-Identifier: MIT
"""From an earlier release's package to this one, while panels show content."""
from pathlib import Path

import pytest

from guest import CONFIG, GOOD, all_show_a_one, eventually, rig, run, unit
from harness import FIVE
from recording import shown_and_said

EARLIER = Path("/src/earlier.deb")


@pytest.mark.skipif(not EARLIER.exists(), reason="needs UPGRADE_FROM=COMMIT")
def test_the_configuration_and_the_picture_survive():
    run("dpkg", "-i", EARLIER)
    config = GOOD.replace("[panel.sm1617]", "[panel.sm1617]\nstop_text = 'OFF'")
    CONFIG.write_text(config)
    run("systemctl", "reload", "segmentd")
    eventually(lambda: unit("StatusText") == "5 panels")
    for chip in FIVE:
        run("segctl", "--panel", chip, "text", "1")
    run("segctl", "--panel", "sm1617", "brightness", "7")
    rig("record /dev/kmsg")
    run("segctl", "--panel", "sm1617", "--layer", "alarm", "--urgent", "text", "E1")
    pid, version = unit("MainPID"), run("segmentd", "--version")

    run("dpkg", "-i", "/src/segmentd.deb")
    assert unit("MainPID") != pid and run("segmentd", "--version") != version
    assert CONFIG.read_text() == config
    run("segctl", "--panel", "sm1617", "--layer", "alarm", "clear")
    eventually(all_show_a_one)
    assert shown_and_said(run("dmesg"), "sm1617") == ["E1  ", "1   "]
    assert rig("look sm1617")["brightness"] == 7
    run("dpkg", "--purge", "segmentd")
