# SPDX-License-Identifier: MIT
"""Timers and durations in hours and minutes."""
import pytest

from harness import refusal, wait_for

import segmentd
from segmentd.testing import simulated

GLASSES = {
    "clock": "board = 'tm1637-clock'", "points": "board = 'tm1637-4digit'",
    "six": "board = 'tm1637-6digit'", "star": "board = 'ht16k33-14seg'",
    "bare": "chip = 'tm1637'\ndigits = [1, 2, 3, 4]\nsegments = [1, 2, 3, 4, 5, 6, 7]",
    "three": "chip = 'tm1637'\ndigits = [1, 2, 3]", "two": "chip = 'tm1637'\ndigits = [1, 2]"}
KEYS = "\nhost_keys = { up = 20, down = 21, ok = 22, " + ", ".join(
    f"n{digit} = {digit + 1}" for digit in range(10)) + " }\n"
MINUTE = 60000


@pytest.mark.parametrize("glass, readings", {
    "clock": ["0:45", "1:20", "12:30", "100h"], "points": ["0.45", "1.20", "12.30", "100h"],
    "six": ["0.45", "1.20", "12.30", "100.00"], "star": ["0.45", "1.20", "12.30", "100h"],
    "bare": ["0h45", "1h20", "1230", "100h"], "three": ["45", "80", "750", "4d 5d"],
    "two": ["45", "80", "HI", "4d 5d"]}.items())
def test_each_kind_of_glass(glass, readings):
    with simulated(f"[panel.p]\n{GLASSES[glass]}"), segmentd.Panel() as panel:
        for minutes, reading in zip((45, 80, 750, 6000), readings):
            for timer in (dict(countdown_ms=(minutes - 1) * MINUTE + 1),
                          dict(elapsed_ms=(minutes + 1) * MINUTE - 1)):
                rounded = reading.split()[-1 if "countdown_ms" in timer else 0]
                assert panel.preview(minutes=True, paused=True, **timer).strip() == rounded


def test_a_countdown_runs_through_a_restart(site):
    client = site.start("panel.p." + GLASSES["clock"])
    site.segctl("countdown", "1h20m", "--minutes", "--paused")
    site.segctl("skip", "1h")
    site.stop()
    assert site.start().reading("p") == " 1:20"
    site.segctl("resume")
    for time, reading in [("1h19m", " 0:01"), ("1m", " 0:00")]:
        site.segctl("skip", time)
        assert client.reading("p") == reading


@pytest.mark.parametrize("glass, start, keys, shown, seconds", [
    ("clock", 7200, "up", "2:01", 7260), ("clock", 359940, "up", "99:59", 359940),
    ("clock", 0, "n1 n3 n0", "1:30", 5400), ("three", 0, "n1 n3 n0", "130", 7800),
    ("two", 5940, "up", "99", 5940), ("bare", 3600, "down", "0h59", 3540)])
def test_a_duration(site, glass, start, keys, shown, seconds):
    client = site.start(f"[panel.p]\n{GLASSES[glass]}{KEYS}")
    layer = client.open_layer("p")
    client.call(layer, "Layer.Ask", "sa{sv}", "duration", dict(
        start=start, minutes=True, numerals=[f"n{digit}" for digit in range(10)]))
    for key in keys.split():
        client.tap("p", key)
    assert client.reading("p").strip() == shown
    client.tap("p", "ok")
    assert client.call(layer, "Layer.WaitAnswer", "t", 0) == ("ok", str(seconds))


@pytest.mark.parametrize("words, ms", [
    ("countdown 1:30 --minutes", 90 * MINUTE), ("stopwatch --minutes 0:05", 5 * MINUTE),
    ("countdown 1:30:30 --minutes", 90.5 * MINUTE), ("countdown 90 --minutes", 90_000),
    ("countdown 1:30", 90_000)])
def test_segctl_reads_a_timer_as_it_shows_it(site, front, words, ms):
    site.segctl(*words.split(), "--paused", "--expires", "1:00")
    assert front.call("front", "Display.TimerMs", "s", "") == ms
    site.segctl("skip", "61")
    assert front.reading("front").strip() == ""


def test_segctl_reads_a_durations_range_as_it_shows_it(site):
    client = site.start(f"[panel.p]\n{GLASSES['clock']}{KEYS}")
    ask = site.spawn(*"segctl --session ask duration 1:00 --min 0:50 --max 1:20 --step 0:15 "
                      "--minutes --steps".split())
    wait_for(lambda: client.reading("p") == " 1:00")
    for key in "down up up up ok".split():
        client.tap("p", key)
    assert ask.communicate()[0].split()[-5:] == ["3000", "3600", "4500", "4800", "4800"]


def test_a_duration_that_it_could_not_show_is_refused(site):
    client = site.start(f"[panel.p]\n{GLASSES['two']}{KEYS}")
    assert "with --minutes, a duration is whole" in site.segctl(
        "ask", "duration", "90s", "--minutes", status=64)
    assert "cannot show 120 minutes" in refusal(
        client.call, client.open_layer("p"), "Layer.Ask", "sa{sv}", "duration",
        dict(max=7200, minutes=True))[1]
