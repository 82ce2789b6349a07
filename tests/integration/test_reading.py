# SPDX-License-Identifier: MIT
"""A key acts only on what a person has read. tests/unit/person_test.cpp crosses these cases."""
import pytest

from harness import wait_for

PANEL = """
[panel.p]
board = "tm1637-4digit"
host_keys = { ok = 1, back = 2, up = 3, down = 4, jam = 5, door = 6 }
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
    site.segctl("--layer", "note", "text", "r1", "--close-on", "ok,wipe")
    site.segctl("skip", 1)
    assert after(panel, "ok") == "rSt "
    site.segctl(*ALARM)
    assert panel.reading("p") == "E1  "
    site.segctl("skip", 1)
    assert after(panel, "ok") == "rSt "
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
