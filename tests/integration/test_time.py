# SPDX-License-Identifier: MIT
"""A clock whose time nobody has set. tests/system also sets a real kernel's clock."""
import ctypes
import struct
import time

import pytest

from harness import cells, wait_for, wired_panel

CONFIG, ATTACH = wired_panel("sm1617", 0, "p")
RIG = f"gpiochip 0 pinctrl-bcm2711 wired;{ATTACH}"
CENTURY, DARK = cells("20    "), [0] * 6


def kernel_is_synchronised():
    timex = ctypes.create_string_buffer(256)
    ctypes.CDLL(None).adjtimex(timex)
    return min(struct.unpack_from("Illll", timex)[3:]) < 16_000_000


real_time = pytest.mark.skipif(kernel_is_synchronised(), reason="this machine's time is from NTP")


def start(site, settings=""):
    client = site.start(CONFIG + "gpiochip = 'pinctrl-bcm2711'\n" + settings, rig=RIG,
                        environment={"SEGMENTD_SYSFS": f"{site.directory}/sys"})
    client.update("p", clock="%C", blink_colon=True)
    return client


def set_rtc(site, seconds):
    rtc = site.directory / "sys/class/rtc/rtc1"
    rtc.mkdir(parents=True, exist_ok=True)
    (rtc / "since_epoch").write_text(f"{int(seconds)}\n")


def await_blinking(client):
    for picture in (DARK, CENTURY, DARK):
        wait_for(lambda: client.shown("p") == picture)


def stands_still(client):
    """For a whole second, which has a blink's dark half in it."""
    wait_for(lambda: client.shown("p") == CENTURY)
    end = time.monotonic() + 1
    wait_for(lambda: client.shown("p") != CENTURY or time.monotonic() > end)
    return client.shown("p") == CENTURY


@real_time
def test_it_blinks_until_an_rtc_agrees_and_not_again_in_that_boot(site):
    set_rtc(site, time.time() - 3600)
    client = start(site)
    await_blinking(client)
    assert client.get("p", "Panel.TimeSource") == "unknown"
    assert "a clock blinks" in site.segctl("status")

    set_rtc(site, time.time() + 30)
    wait_for(lambda: (site.directory / "time").read_text()[0] != "0")
    assert stands_still(client) and client.get("p", "Panel.TimeSource") == "rtc"
    set_rtc(site, 0)
    site.stop()
    assert start(site).get("p", "Panel.TimeSource") == "rtc"
    site.cut_power()
    assert start(site).get("p", "Panel.TimeSource") == "unknown"


@real_time
def test_a_setting_counts_though_no_daemon_ran_and_a_restart_alone_does_not(site):
    start(site)
    site.stop()
    assert start(site).get("p", "Panel.TimeSource") == "unknown"
    site.stop()
    source, *leads = map(int, (site.directory / "time").read_text().split())
    (site.directory / "time").write_text(f"{source} {leads[0] - 10**9} {leads[1] - 10**9}")
    assert start(site).get("p", "Panel.TimeSource") == "manual"


def test_trust_clock(site):
    client = start(site, "trust_clock = true")
    assert stands_still(client) and client.get("p", "Panel.TimeSource") != "unknown"


def test_a_simulated_panel_knows_the_time_until_it_has_the_fault(site):
    client = site.start(CONFIG)
    client.update("p", clock="%C")
    assert stands_still(client) and "blinks" not in site.segctl("status")
    site.segctl("inject", "unset-clock")
    await_blinking(client)
    assert client.get("p", "Panel.TimeSource") == "unknown"
    assert client.reading("p") == "20    "
    site.segctl("inject", "none")
    assert stands_still(client) and client.announced("TimeSource") == []
