# SPDX-License-Identifier: MIT
"""What a user gets with no option set, crossed with what could defeat it."""
import subprocess

import pytest

from harness import ROOT, cells, wait_for

PANEL = """
[panel.p]
board = "tm1637-4digit"
keys = { up = [1, 1], ok = [1, 2] }
stages = { boot = "boot", emergency = "E", shutdown = "----", off = "0FF" }
idle = { dim_ms = 60000, off_ms = 120000 }
"""


def add_file(site, text):
    (site.directory / "conf.d").mkdir(exist_ok=True)
    (site.directory / "conf.d/later.toml").write_text("[panel.p]\n" + text)


def check(site):
    done = subprocess.run(["segmentd", "--check", "--simulate", "--config", site.config],
                          capture_output=True, text=True, check=True)
    return done.stdout + done.stderr


@pytest.mark.parametrize("later, stages, states", [
    ("stages.boot = 'HI'\nidle.brightness = 2", 4, ["awake", "dim", "dark"]),
    ("STAGES = { Boot = 'HI', off = '' }\nidle.dim_ms = 0", 3, ["awake", "awake", "dark"]),
    ("stages.boot = 'HI'\nidle.off_ms = 30000", 4, ["dark", "dark", "dark"])])
def test_a_later_file_changes_only_the_stages_and_times_that_it_gives(site, later, stages, states):
    add_file(site, later)
    client = site.start(PANEL)
    assert check(site).endswith(f", {stages} stages\n")
    assert client.reading("p") == "HI  "
    site.segctl("clear")
    for state in states:
        site.segctl("skip", 45)
        assert client.get("p", "Panel.Idle") == state


def test_names_that_a_later_file_loses_are_told_at_each_occasion(site):
    add_file(site, "keys.down = [1, 3]")
    site.start(PANEL)
    site.segctl("reload")
    loss = 'later.toml: its own "keys" replaces an earlier file\'s, and so drops up, ok'
    assert (check(site).count(loss), site.log().count(loss)) == (1, 2)


@pytest.mark.parametrize("command, state", [("off", "dark"), ("inject unplug", "offline")])
def test_shown_says_when_nobody_can_read_it(site, command, state):
    def shown():
        done = subprocess.run(["segctl", "--session", "shown"], env=site.environment, text=True,
                              capture_output=True, check=True)
        return done.stdout, done.stderr

    site.start(PANEL)
    site.segctl("text", "1234")
    assert shown() == ("1234\n", "")
    site.segctl(*command.split())
    assert wait_for(lambda: shown()[1]).endswith(f"since panel p is {state}\n")
    assert shown()[0] == "1234\n"


def test_a_suspend_is_told_and_ends_by_itself(site):
    client = site.start(PANEL + "buzzer = 5")
    client.call(ROOT, "Manager.Suspend", "b", True)
    site.segctl("--layer", "alarm", "text", "E1", "--urgent", "--sound", "1h")
    site.segctl("skip", 50)
    assert client.outputs("p") == [] and not client.get("p", "Simulator.Beeping")
    assert client.get("p", "Panel.ShownBrightness") == 0
    site.segctl("status", "--check", status=1)
    site.segctl("skip", 10)
    wait_for(lambda: client.get("p", "Simulator.Beeping"))
    assert client.shown("p") == cells("E1  ")
    wait_for(lambda: client.announced("FaultCode") == ["suspended", ""])
