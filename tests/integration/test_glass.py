# SPDX-License-Identifier: MIT
"""Fields, numbers, bars and wide cells, through the bus and segctl."""
import json
import time

import dbus
import pytest

from harness import ROOT, SOURCE, cells, refusal, wait_for

PANELS = """
panel.rows.board = "tm1621-two-row"
panel.six.board = "ht1621-6digit"

[panel.wide]
chip = "ht1621"
digits = [0, 1]
segments = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
"""
ROWS = cells(" 21.5 45.0")


@pytest.fixture
def glass(site):
    return site.start(PANELS)


def test_fields_and_bars_survive_a_reload_and_a_restart(site, glass):
    assert glass.get("rows", "Display.Fields") == {"top": 4, "bottom": 4}
    assert glass.get("six", "Display.Bars") == {"battery": 3}
    site.busctl("call", "rows", "Display", "SetNumber", "ds", "21.46", "")
    site.busctl("call", "rows", "Display", "SetField", "ss", "bottom", "45.0")
    site.busctl("call", "six", "Display", "SetBar", "su", "battery", "50")
    assert glass.shown("rows") == ROWS
    site.config.write_text(PANELS.replace("\npanel.six", "\npanel.rows.poll_ms = 9\npanel.six"))
    site.segctl("reload")
    assert glass.shown("rows") == ROWS
    site.stop()
    site.start()
    assert glass.shown("rows") == ROWS
    assert glass.get("rows", "Display.Text") == "\n45.0"
    assert glass.get("six", "Panel.ShownBars") == {"battery": 2}


@pytest.mark.parametrize("kind", "ynqiuxt")
def test_any_integer_type_serves_for_cells_outputs_and_numbers(site, glass, kind):
    for change, shown in [
        (["digits", f"a{kind}", 2, 6, 7], [6, 7]),
        (["cells", f"a{kind}", 1, 0x4F], [0x4F, 0]),
        (["frames", f"aa{kind}", 1, 2, 1, 2], [1, 2]),
        (["segments", f"a(y{kind}b)", 2, 3, 8, "true", 3, 10, "false"], [0, 3]),
        (["number", kind, 7], [0, 1, 0, 0, 0, 7]),
        (["bars", f"a{{s{kind}}}", 1, "battery", 1], [0, 1]),
    ]:
        site.busctl("call", "six", "Display", "Update", "a{sv}", 1, *change)
        assert glass.shown("six")[:len(shown)] == shown, change
    assert glass.get("six", "Panel.ShownIcons") == ["battery1"]


def test_bad_input_names_its_cause_and_changes_nothing(glass):
    glass.update("rows", text="21.5\n45.0")
    for changes, words in [
        ({"field": "mid", "text": "1"}, 'no field "mid"; the fields are top, bottom'),
        ({"clock": "", "zone": "/etc/localtime"}, 'no zone "/etc/localtime"'),
        ({"clock": "", "zone": "Mars/Olympus"}, 'no zone "Mars/Olympus"'),
        ({"clock": "", "locale": "tlh_QO"}, 'no locale "tlh_QO"'),
        ({"number": True}, "number has type b; it must be a number"),
        ({"digits": [1, 256]}, "digits holds 256; the most is 255"),
        ({"cells": [-1]}, "cannot be negative"),
        ({"forget": ["top", "side"]}, 'no "side" to forget'),
    ]:
        name, message = refusal(glass.update, "rows", **changes)
        assert name == "InvalidArgs" and words in message
    assert glass.shown("rows") == ROWS


def test_wide_cells(glass):
    assert (glass.get("wide", "Panel.Segments"), glass.get("six", "Panel.Segments")) == (14, 7)
    glass.update("wide", cells=dbus.Array([0x0100, 0x4080], "q"))
    assert glass.outputs("wide") == [[0, 7], [1, 13], [1, 14]]
    wait_for(lambda: glass.announced("ShownCells") == [[0x0100, 0x4080]])
    glass.update("wide", digits=[0x40])
    assert glass.outputs("wide") == [[0, 6], [0, 7]]


def test_a_background_shows_again_after_a_scroll_has_finished(site, glass):
    below = glass.call("six", "Panel.OpenBackground")
    glass.update(below, text="111111")
    assert glass.shown("six") == cells("111111")
    glass.update("six", text="222222")
    assert glass.shown("six") == cells("222222") and not glass.get(below, "Layer.Visible")
    glass.update("six", text="12345678", scroll_ms=10, scroll_passes=2)
    assert wait_for(lambda: glass.heard("ScrollFinished")) == [(f"{ROOT}/six", ())]
    assert glass.shown("six") == cells("111111")
    assert glass.get("six", "Display.Text") == ""


def test_segctl_draws_numbers_fields_bars_and_cells(site, glass):
    site.segctl("-p", "rows", "number", "21.5")
    site.segctl("-p", "rows", "number", "45", "--decimals", "1", "--field", "bottom")
    assert glass.shown("rows") == ROWS
    site.segctl("-p", "rows", "--field", "top", "clear")
    assert glass.shown("rows") == [0] * 4 + ROWS[4:]
    site.segctl("-p", "six", "number", "-5", "--unit", "°C")
    assert glass.shown("six") == cells("  -5°C")
    assert "not a number" in site.segctl("-p", "six", "number", "5x", status=64)
    site.segctl("-p", "six", "bar", "battery", "100")
    site.segctl("-p", "wide", "cells", "7fff", "200")
    _, six, wide = json.loads(site.segctl("--json", "status"))
    assert (six["shown_bars"], wide["shown_cells"]) == ({"battery": 3}, [0x7FFF, 0x200])
    site.segctl("-p", "six", "forget", "battery")
    site.segctl("-p", "six", "text", "12", "--passes", "1", "--scroll-ms", "10")
    wait_for(lambda: glass.outputs("six") == [])


def test_segctl_blinks_one_icon_and_leaves_the_others(site, glass):
    for name, state, blinking in [("rh", "blink", ["rh"]), ("v_a", "blink", ["rh", "v_a"]),
                                  ("rh", "on", ["v_a"]), ("v_a", "off", [])]:
        site.segctl("-p", "rows", "icon", name, state)
        assert glass.get("rows", "Display.BlinkingIcons") == blinking


@pytest.mark.parametrize("zone", ["Asia/Tokyo", ":/usr/share/zoneinfo/Asia/Tokyo"])
def test_segctl_clock_follows_its_own_tz(site, glass, zone):
    site.environment["TZ"] = zone
    site.segctl("-p", "six", "clock", "%H%M%S")
    wait_for(lambda: glass.shown("six") == cells(
        time.strftime("%H%M%S", time.gmtime(time.time() + 9 * 3600))))
    site.environment["TZ"] = "Asia/Tokio"
    assert 'no zone "Asia/Tokio"' in site.segctl("-p", "six", "clock", status=1)
    site.environment["TZ"] = "JST-9"
    site.segctl("-p", "six", "clock")


def test_view_draws_fields_as_rows_bars_as_gauges_and_fourteen_segments(site, glass):
    def picture(panel):
        return site.segctl("-p", panel, "view", "--once").splitlines()

    glass.update("rows", text="1\n-", icons={"rh": True})
    glass.update("six", bars={"battery": 50})
    glass.update("wide", text="X+")
    assert picture("rows")[1:] == [" rh", "", "   ┃", "", "   ┃", "", "", "", " ━━", "", ""]
    assert picture("six")[-1] == "battery [██ ]"
    assert picture("wide")[2:5] == ["  ╲ ╱       ┃", "          ━━ ━━", "  ╱ ╲       ┃"]


def test_view_fits_16_digits_in_80_columns(site):
    site.start("[panel.p]\nboard = 'tm1640-16digit'\ntext = '888888888888888.8.'")
    picture = site.segctl("view", "--once").splitlines()
    assert len(picture) == 6 and max(map(len, picture)) == 80
    assert picture[2].count("┃") == 32


def test_the_manuals_worked_example(site):
    board = (SOURCE / "docs/glass.md").read_text().split("```toml\n")[1].split("```")[0]
    client = site.start("[panel.p]\n" + board)
    for value, shown in [("19.46", cells("19.5")), ("21.5", cells(" 22"))]:
        site.segctl("number", value)
        assert client.shown("p") == shown
