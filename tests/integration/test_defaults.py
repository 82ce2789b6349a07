# SPDX-License-Identifier: MIT
"""What a user gets with no option set, crossed with what could defeat it."""
import ctypes
import subprocess

import pytest

from disk import Disk
from harness import ROOT, SOURCE, cells, wait_for
from test_released import as_if_written_now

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


ALL = PANEL.replace("up =", "power =").replace("ok =", "go =") + """uinput = true
[panel.lcd]
board = "ht1621-4digit"
text = "1"
idle = { dim_ms = 60000, brightness = 0 }
"""
ALARM = "-p p --layer alarm --remember text E1 --urgent --expires 1h".split()


def read_only_root(site):
    site.disk.chmod(0o555)
    # PR_CAPBSET_DROP of CAP_DAC_OVERRIDE, so that the mode holds for root too.
    site.start(ALL, preexec_fn=lambda: ctypes.CDLL(None).prctl(24, 1, 0, 0, 0))


def full_disk(site):
    disk = Disk(site)
    disk.plan("fail write")
    site.start(ALL, environment=disk.environment)


def reload(site):
    site.start(ALL.replace("4digit", "6digit"))
    site.config.write_text(ALL)
    site.segctl("reload")


def trial(site):
    client = site.start(ALL)
    for panel, chip in [("p", "tm1637"), ("lcd", "ht1621")]:
        client.call(ROOT, "Manager.TryBoard", "ss", panel, f"chip = '{chip}'")
        client.call(panel, "Panel.SetTemporaryBrightness", "u", 0)
        client.call(ROOT, "Manager.TryBoard", "ss", panel, "")


def upgrade(site):
    state = (SOURCE / "tests/released/0.5.0/state/empty.state").read_text()
    (site.directory / "p.state").write_text(as_if_written_now(state))
    site.start(ALL)


@pytest.mark.parametrize("upset", [read_only_root, full_disk, reload, trial, upgrade])
def test_every_default_holds_with(site, upset):
    can_store = upset not in (read_only_root, full_disk)
    add_file(site, "stages.boot = 'HI'")
    upset(site)
    client = site.client
    assert check(site).splitlines()[0].endswith("2 keys, 4 stages")

    for command in ("brightness 7", "mute on", "status --check"):
        site.segctl("-p", "p", *command.split())
    site.segctl("-p", "lcd", "skip", 61)
    assert client.get("lcd", "Panel.Idle") == "dim" and client.outputs("lcd")

    site.segctl(*ALARM, status=int(not can_store))
    client.call(ROOT, "Manager.Suspend", "b", True)
    assert client.get("p", "Panel.FaultCode") == "suspended"
    site.segctl("-p", "p", "skip", 60)
    assert client.shown("p") == cells("E1  ") and client.outputs("p")

    site.cut_power()
    site.disk.chmod(0o755)
    site.start()
    assert [client.reading("p"), client.get("p", "Panel.Brightness"),
            client.get("p", "Panel.Muted")] == (["E1  ", 7, True] if can_store
                                                else ["HI  ", 4, False])


def test_what_ran_under_the_last_release_outlasts_the_next_cut(site):
    for name in ("night.state", "alarm.heat.state", "segmentd.toml"):
        text = (SOURCE / "tests/released/0.5.0/state" / name).read_text()
        (site.directory / name).write_text(as_if_written_now(text) if ".state" in name else text)
    client = site.start()
    client.call("alarm/named/heat", "Layer.Remember")
    site.stop()
    site.start()
    site.cut_power()
    site.start()
    assert client.get("night", "Panel.Brightness") == 6
    assert client.reading("alarm") == "E1  " and client.get("alarm/named/heat", "Display.Urgent")
