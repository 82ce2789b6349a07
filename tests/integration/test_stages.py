# SPDX-License-Identifier: MIT
"""The stages, as far as they can be seen without a boot. tests/life has the boots."""
import os
import signal

import pytest

from recording import changes, shown_and_said

STAGES = "stages = { boot = 'boot', emergency = 'E1', shutdown = '----', off = '0FF' }\n"
FRONT = "[panel.front]\nboard = 'tm1637-clock'\nicons.wifi = [5, 1]\n" + STAGES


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
