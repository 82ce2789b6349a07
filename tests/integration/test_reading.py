# SPDX-License-Identifier: MIT
"""A key acts only on what a person has read. tests/unit/person_test.cpp crosses these cases."""
import subprocess

import pytest

from harness import refusal, wait_for

PANEL = """
[panel.p]
board = "tm1637-4digit"
host_keys = { ok = 1, back = 2, up = 3, down = 4, jam = 5, door = 6 }
knobs = [{ a = 9, b = 10, left = "left", right = "right" }]
switches = ["door"]
buzzer = 7
leds.pm = 8
debounce_ms = 0
refresh_ms = 20
gestures.wipe = { hold = "jam", ms = 100, text = "rSt" }
gestures.longer = { hold = "jam", ms = 600000 }
"""
ALARM = "--layer alarm text E1 --urgent --sound 900,10 --grab * --close-on ok".split()
MENU = "p/named/menu"


@pytest.fixture
def panel(site):
    return site.start(PANEL)


def ask(panel, kind, **options):
    panel.call(panel.open_named("p", "menu"), "Layer.Ask", "sa{sv}", kind, options)


def after(panel, keys):
    for key in keys.split():
        panel.tap("p", key)
    return panel.reading("p")


def answer(panel):
    return tuple(panel.call(MENU, "Layer.WaitAnswer", "t", 0))


def test_what_comes_during_a_hold_lies_above_its_text_only_if_it_is_urgent(site, panel):
    panel.key("p", "jam", True)
    wait_for(lambda: panel.reading("p") == "rSt ")
    site.segctl("--layer", "note", "text", "r1", "--close-on", "right,wipe")
    site.segctl("skip", 1)
    # A knob, since a key would spoil the hold.
    assert after(panel, "right") == "rSt "
    site.segctl(*ALARM[:-1], "right")
    assert panel.reading("p") == "E1  "
    site.segctl("skip", 1)
    assert after(panel, "right") == "rSt "
    panel.key("p", "jam", False)
    wait_for(lambda: panel.reading("p") == "r1  ")


def test_on_a_dead_display_a_closing_key_ends_only_the_sound(site, panel):
    site.segctl(*ALARM)
    site.segctl("inject", "unplug")
    wait_for(lambda: panel.get("p", "Panel.State") == "offline")
    panel.tap("p", "ok")
    panel.tap("p", "ok")
    assert panel.get("p/named/alarm", "Display.Sound") == [] and not panel.keys()
    site.segctl("inject", "none")
    wait_for(lambda: panel.get("p", "Panel.State") == "online")
    assert panel.reading("p") == "E1  "
    site.segctl("skip", 1)
    assert after(panel, "ok") == "    "


def test_a_hidden_layer_keeps_its_grabs_and_not_its_closing_keys(site, panel):
    site.segctl("--layer", "note", "text", "r1", "--close-on", "ok", "--grab", "up")
    site.segctl("skip", 1)
    site.segctl("--layer", "app", "--priority", 1, "text", "APP")
    after(panel, "up ok")
    assert panel.keys() == ["ok press", "ok release"]
    site.segctl("--layer", "app", "clear")
    assert panel.reading("p") == "r1  "


@pytest.mark.parametrize("kind, options, keys, value", [
    ("number", dict(start=5, min=1, max=60, step=5), "down up", "5"),
    ("number", dict(start=-4, min=-9, max=3, step=5), "up up down", "1"),
    ("duration", dict(start=60, min=1, step=60), "down down up", "60"),
    ("time", dict(start="06:30", step=15), "ok up up", "06:00"),
    ("time", dict(start="06:03", step=7), "ok down", "06:59"),
    ("time", dict(start="06:03", step=7), "ok down up", "06:03")])
def test_steps_count_from_the_start(panel, kind, options, keys, value):
    ask(panel, kind, **options)
    after(panel, keys + " ok")
    assert answer(panel) == ("ok", value)


@pytest.mark.parametrize("label, most, then", [
    ("P01", 9, "   4"), ("dS", 99, "   4"), ("A-", 99, "   4"),
    ("P1", 9, "P1 4"), ("SP", 99, "SP 4")])
def test_a_label_never_runs_into_its_value(site, panel, label, most, then):
    ask(panel, "number", start=4, max=most, label=label)
    site.segctl("skip", 1)
    assert panel.reading("p") == then


def test_a_long_label_scrolls_by_once(site, panel):
    ask(panel, "number", start=4, label="dESCALE")
    wait_for(lambda: any("ALE" in text for text in panel.announced("ShownText")))
    wait_for(lambda: panel.reading("p") == "   4")


def test_a_question_takes_no_options_and_stays_the_same_timer(site, panel):
    ask(panel, "duration", start=600)
    for changes in (dict(paused=False), dict(decimals=1), dict(align="left"), dict(expires_ms=9)):
        assert refusal(panel.update, MENU, **changes)[0] == "InvalidArgs"
    starts = panel.get(MENU, "Display.TimerStarts")
    site.stop()
    assert site.start().get(MENU, "Display.TimerStarts") == starts
    assert after(panel, "ok") == "10.00" and answer(panel) == ("ok", "600")


@pytest.mark.parametrize("start", ["21.456", "1.456"])
def test_a_start_that_is_too_fine_is_named(site, panel, start):
    assert f"round the start, {start}" in site.segctl("ask", "number", start, "--step", "0.5",
                                                      "--max", 50, status=1)


def test_a_time_of_twelve_hours(site, panel):
    ask(panel, "time", start="11:30", pm_icon="pm")
    for keys, text, icons in [("", "11.30", []), ("up", "12.30", ["pm"]), ("up", " 1.30", ["pm"])]:
        assert (after(panel, keys), panel.get("p", "Panel.ShownIcons")) == (text, icons)
    after(panel, "ok ok")
    site.segctl("skip", 1)
    assert answer(panel) == ("ok", "13:30") and panel.get(MENU, "Display.LitIcons") == []
    assert 'no icon "x"' in site.segctl("ask", "time", "--pm-icon", "x", status=1)
    assert "from 1 to 60" in site.segctl("ask", "time", "--step", "0.5", status=64)


def test_a_door_cancels_a_question_and_a_restart_does_not(site, panel):
    assert 'no switch "ok"' in site.segctl("ask", "number", 1, "--cancel-on", "ok", status=1)
    ask(panel, "number", cancel_on=["door"])
    site.stop()
    assert site.start().get(MENU, "Layer.Asking")
    site.segctl("switch", "door", "on")
    assert answer(panel) == ("cancelled", "") and panel.reading("p") == "    "


@pytest.mark.parametrize("layer", [[], ["--layer", "menu"]])
def test_a_removed_panel_cancels_its_question(site, panel, layer):
    asker = site.spawn("segctl", "--session", *layer, "ask", "number", 1, stderr=subprocess.PIPE)
    wait_for(lambda: panel.reading("p") == "   1")
    site.config.write_text("")
    site.segctl("reload")
    assert asker.wait(30) == 1 and "cancelled" in asker.stderr.read()
