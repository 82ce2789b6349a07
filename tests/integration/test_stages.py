# SPDX-License-Identifier: MIT
"""The stages, as far as they can be seen without a boot. tests/life has the boots."""
import os
import signal

import dbus.service
import pytest

from harness import NAME, ROOT, cells, wait_for
from manual import blocks
from recording import changes, shown_and_said

STAGES = "stages = { boot = 'boot', emergency = 'E1', shutdown = '----', off = '0FF' }\n"
FRONT = "[panel.front]\nboard = 'tm1637-clock'\nicons.wifi = [5, 1]\n" + STAGES


@pytest.mark.parametrize("words, reading", [
    (["text", "1"], "1   "), (["--layer", "app", "number", "2"], "   2"), (["clear"], "    "),
    (["notify", "3", "1h"], "3   "), (["segment", "1", "7"], "?   "), (["skip", "120"], "    "),
    (["skip", "100"], "boot"), (["icon", "wifi"], "boot"), (["off"], "boot")])
def test_boot_shows_until_something_draws_or_for_two_minutes(site, words, reading):
    client = site.start(FRONT + "brightness = 0\nidle.off_ms = 1")
    assert client.reading("front") == "boot"
    assert client.get("front", "Panel.ShownBrightness") == 1
    site.segctl(*words)
    assert client.reading("front") == reading
    assert bool(client.outputs("front")) == (reading == "boot")


def test_boot_never_returns(site):
    client = site.start(FRONT)
    site.segctl("--layer", "app", "text", "1")
    site.segctl("--layer", "app", "clear")
    assert client.reading("front") == "    "
    site.config.write_text(FRONT + "brightness = 7\n" + FRONT.replace("front", "back"))
    client.call(ROOT, "Manager.Reload")
    assert [client.reading(panel) for panel in ("front", "back")] == ["    "] * 2
    site.stop()
    site.start(FRONT.replace("front", "side"))
    assert client.reading("side") == "    "


def test_a_panel_that_is_added_later_shows_no_boot(site):
    client = site.start("")
    site.config.write_text(FRONT)
    client.call(ROOT, "Manager.Reload")
    assert client.reading("front") == "    "


def test_the_manuals_stages_and_a_suspend_that_is_none_of_them(site):
    client = site.start("[panel.front]\nboard = 'tm1637-4digit'\nstop_text = '8'\n"
                        + blocks("docs/stages.md")[0].code)
    assert client.shown("front") == cells("boot")
    client.call(ROOT, "Manager.Suspend", "b", True)
    assert client.shown("front") == cells("8   ")


def test_a_text_takes_the_place_of_boot(site):
    client = site.start(FRONT + "text = 'HI'")
    assert client.reading("front") == "HI  "
    site.segctl("forget", "digits")
    assert client.reading("front") == "    "


WIRED = ("[panel.front]\nboard = 'tm1637-4digit'\nclk = 1\ndio = 2\nstop_text = '8'\n"
         "leds.error = 3\nbacklight = 4\nbuzzer = 5\n")


def recorded(site):
    return (site.directory / "record").read_text() if (site.directory / "record").exists() else ""


def rig(site, chips="attach front tm1637 1 2"):
    return f"gpiochip 0 pinctrl-bcm2711 wired;{chips};record {site.directory}/record"


def levels(site, line):
    return [change.state for change in changes(recorded(site), f"line{line}")]


def start_with_an_alarm(site, config=WIRED):
    client = site.start(config, rig=rig(site))
    site.segctl("--layer", "alarm", "--urgent", "--sound", "600000", "text", "E1", "--icon=error")
    return client


def await_end(site):
    daemon, site.daemon = site.daemon, None
    return daemon.wait(60)


@pytest.mark.parametrize("upset", ["a restart", "the loss of the bus"])
def test_no_segment_changes_in(site, upset):
    start_with_an_alarm(site)
    if upset == "a restart":
        site.daemon.send_signal(signal.SIGUSR2)
    else:
        os.killpg(site.bus.pid, signal.SIGKILL)
    assert await_end(site) == (0 if upset == "a restart" else 1)
    assert shown_and_said(recorded(site), "front") == ["E1  "]
    assert [levels(site, line)[-1] for line in (3, 4, 5)] == [1, 1, 0]


@pytest.mark.parametrize("ending, reading", [
    (signal.SIGUSR2, "boot"), (signal.SIGKILL, "boot"), (signal.SIGTERM, "    ")])
def test_boot_lasts_through_a_restart_and_a_crash_but_no_longer_for_it(site, ending, reading):
    client = site.start(FRONT)
    site.segctl("skip", 100)
    client.call("front", "Panel.Sync")
    site.daemon.send_signal(ending)
    await_end(site)
    wait_for(lambda: not client.bus.name_has_owner(NAME))
    assert site.start().reading("front") == reading
    site.segctl("skip", 20)
    assert client.reading("front") == "    "


def test_the_next_daemon_takes_up_the_led_and_the_backlight_lit(site):
    start_with_an_alarm(site)
    site.stop(kill=True)
    (site.directory / "record").unlink()
    site.start(rig=rig(site)).call("front", "Panel.Sync")
    assert [levels(site, line) for line in (3, 4)] == [[1], [1]]


@pytest.mark.parametrize("config", [
    "nonsense", "", WIRED.replace("dio = 2", "dio = 7"), WIRED.replace("tm1637-4digit", "bad")])
def test_a_restart_is_a_stop_for_a_panel_that_nobody_takes_over(site, config):
    start_with_an_alarm(site)
    (site.directory / "boards").mkdir()
    (site.directory / "boards/bad.toml").write_text("nonsense")
    site.config.write_text(config)
    site.daemon.send_signal(signal.SIGUSR2)
    assert await_end(site) == 0
    assert shown_and_said(recorded(site), "front") == ["E1  ", "8   "]
    assert levels(site, 3)[-1] == 0


class Systemd(dbus.service.Object):
    jobs = []

    @dbus.service.method("org.freedesktop.systemd1.Manager", "", "a(usssoo)")
    def ListJobs(self):
        return [(1, unit, kind, "waiting", "/", "/") for unit, kind in map(str.split, self.jobs)]


@pytest.mark.parametrize("jobs, last", [
    (["segmentd.service stop", "shutdown.target stop"], "8   "),
    (["reboot.target start", "shutdown.target start"], "----"),
    (["soft-reboot.target start", "shutdown.target start"], "APP "),
    (["segmentd-stage-emergency.service start"], "E1  "),
    (None, "8   ")])
def test_systemds_jobs_tell_why_the_daemon_is_stopped(site, jobs, last):
    client = site.start(WIRED + STAGES, rig=rig(site))
    if jobs:
        client.bus.request_name("org.freedesktop.systemd1")
        Systemd(client.bus, "/org/freedesktop/systemd1").jobs = jobs
    site.segctl("text", "APP")
    site.daemon.terminate()
    wait_for(lambda: site.daemon.poll() is not None)
    assert shown_and_said(recorded(site), "front") == list(dict.fromkeys(["boot", "APP ", last]))
