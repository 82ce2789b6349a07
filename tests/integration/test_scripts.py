# SPDX-License-Identifier: MIT
"""What a script does with segctl: layers, expiry, timers and pipes."""
import json
import subprocess

import pytest

from harness import tap_until_output, wait_for


def test_an_alarm_lies_above_an_app_until_it_is_cleared(site, front):
    front.update(front.open_layer("front", 10), text="APP")
    site.segctl("--layer", "alarm", "text", "E1")
    assert site.segctl("shown") == "APP \n"
    assert "a layer hides layer alarm" in site.segctl("status")
    site.segctl("--layer", "alarm", "--priority", "20", "text", "E2", "--icon", "wifi=blink")
    site.segctl("text", "E3", "--layer", "alarm")
    assert site.segctl("shown") == "E3  \n"
    assert front.get("front/named/alarm", "Display.BlinkingIcons") == ["wifi"]

    site.segctl("text", "own")
    status = site.segctl("--panel", "front", "status")
    assert "layer alarm hides the panel's own digits" in status
    assert "alarm, named: priority 20, showing" in status
    assert ": priority 10, hidden by layer" in status and ", process " in status
    assert [(layer["name"], layer["owner"], layer["priority"])
            for layer in json.loads(site.segctl("--json", "status"))[0]["layers"]] == [
                ("alarm", "", 20), ("", front.bus.get_unique_name(), 10)]
    for _ in range(2):
        site.segctl("--layer", "alarm", "clear")
    assert json.loads(site.segctl("--json", "shown")) == {"shown_text": "APP "}


@pytest.mark.parametrize("words, status, message", [
    ("--layer new icon nope", 1, "no icon"),
    ("--layer new pause", 1, "no timer"),
    ("--layer old --priority 9 icon nope", 1, "no icon"),
    ("--layer ../x text 1", 64, "cannot name a layer"),
    ("--priority 1 text 1", 64, "--layer"),
    ("--layer new --priority 2147483648 text 1", 64, "whole number"),
    ("--layer new notify 1", 64, "above all layers"),
    ("text 1 --expired-text ----", 64, "needs --expires"),
    ("text 1 --expires 0", 1, "expires_ms is 0"),
    ("--field top shown", 1, "no field"),
    *[(f"countdown {time}", 64, "no time")
      for time in ["1:5", "1:60", ":30", "1:", "1:00:00:00", "1.5:00", "1:00.5:00", "1:+1"]]])
def test_a_refused_command_changes_nothing(site, front, words, status, message):
    front.open_named("front", "old", -3)
    assert message in site.segctl(*words.split(), status=status)
    assert [(layer["name"], layer["priority"]) for layer in json.loads(
        site.segctl("--json", "status"))[0]["layers"]] == [("old", -3)]


@pytest.mark.parametrize("layer", [[], ["--layer", "alarm"]])
def test_an_icon_command_leaves_the_blinking_of_other_icons_alone(site, front, layer):
    path = "front/named/alarm" if layer else "front"
    for icon, state, blinking in [
            ("wifi", "blink", ["wifi"]), ("colon", "blink", ["colon", "wifi"]),
            ("wifi", "blink", ["colon", "wifi"]), ("wifi", "on", ["colon"])]:
        site.segctl(*layer, "icon", icon, state)
        assert front.get(path, "Display.BlinkingIcons") == blinking


def test_digits_icons_and_bars_expire(site):
    client = site.start("[panel.p]\nboard = 'tm1621-two-row'\nbars = { fuel = [[0, 0]] }")
    site.segctl("icon", "rh", "--expires", "0.05")
    site.segctl("--expires", "0.05", "bar", "fuel", "100")
    site.segctl("--field", "bottom", "number", "7", "--pad", "3", "--expires", "60")
    site.segctl("number", "21.5", "--expires", "0.05", "--expired-text", "----")
    wait_for(lambda: client.reading("p") == "----\n 007")
    assert client.get("p", "Panel.ShownIcons") == []
    assert client.get("p", "Panel.ShownBars") == {"fuel": 0}
    assert site.segctl("--field", "bottom", "shown") == " 007\n"


def test_timers_take_minutes_and_hours_and_can_be_held(site, front):
    for words, least, most in [("countdown 1:30", 60_000, 90_000),
                               ("countdown 1:02:03.5 --decimals 1", 3_693_500, 3_723_500),
                               ("stopwatch", 0, 30_000), ("stopwatch 90:00", 5_400_000, 5_430_000)]:
        site.segctl(*words.split())
        site.segctl("pause")
        held = front.call("front", "Display.TimerMs", "s", "")
        assert least <= held <= most
        assert front.call("front", "Display.TimerMs", "s", "") == held
        site.segctl("resume")
        wait_for(lambda: front.call("front", "Display.TimerMs", "s", "") != held)


def waiting(site, front, *words):
    before = front.get("front", "Display.TimerStarts")
    waiter = site.spawn("segctl", "--session", "countdown", "--wait", *words,
                        stderr=subprocess.PIPE)
    wait_for(lambda: front.get("front", "Display.TimerStarts") != before)
    wait_for(lambda: front.reading("front").strip())
    return waiter


def test_wait_returns_at_zero_also_after_a_pause_and_a_restart(site, front):
    site.segctl("countdown", "0", "--wait")
    site.segctl("--layer", "egg", "countdown", "0.1", "--wait")
    assert front.reading("front") == "00:00"
    site.segctl("--layer", "egg", "clear")
    waiter = waiting(site, front, "3")
    wait_for(lambda: front.reading("front") < "00:03")
    site.segctl("pause")
    site.stop()
    site.start()
    assert waiter.poll() is None
    site.segctl("resume")
    assert waiter.wait(60) == 0 and front.reading("front") == "00:00"


@pytest.mark.parametrize("words", ["text 1", "countdown 0", "clear"])
def test_wait_fails_if_something_replaces_it(site, front, words):
    waiter = waiting(site, front, "10:00")
    wait_for(lambda: front.reading("front") == "09:59")
    site.segctl(*words.split())
    assert waiter.wait(60) == 1 and "replaced the countdown" in waiter.stderr.read()


def test_a_pipe_of_numbers_shows_dashes_for_a_bad_line(site, front):
    site.segctl("number", "-", "--unit", "°", input="1\r\n\n 21.6 \n\n")
    assert front.reading("front") == " 22°"
    assert '"ERR" is not a number' in site.segctl("number", "-", input="5\nERR", status=1)
    assert front.reading("front") == "----"


def test_the_newest_line_shows_once_the_daemon_is_back(site, front):
    writer = site.spawn("segctl", "--session", "text", "-", stdin=subprocess.PIPE,
                        stderr=subprocess.PIPE)
    print("1", file=writer.stdin, flush=True)
    wait_for(lambda: front.reading("front") == "1   ")
    activated = site.record_activation()
    site.stop()
    print("2\n3", file=writer.stdin, flush=True)
    assert "segmentd is not running" in writer.stderr.readline()
    site.start()
    wait_for(lambda: front.reading("front") == "3   ")
    assert not activated.exists()


@pytest.mark.parametrize("layer", [[], ["--layer", "log"]])
def test_a_line_that_was_shown_is_never_sent_again(site, front, layer):
    writer = site.spawn("segctl", "--session", *layer, "text", "-", stdin=subprocess.PIPE)
    print("OLd", file=writer.stdin, flush=True)
    wait_for(lambda: front.reading("front") == "OLd ")
    site.segctl(*layer, "clear")
    site.stop(kill=True)
    site.start()
    writer.communicate()
    assert (writer.returncode, front.reading("front")) == (0, "    ")


def test_a_lost_grab_is_made_again(site, front):
    def layers():
        return [path for path in front.objects() if "/layer" in path]

    grabber = site.spawn("segctl", "--session", "keys", "--grab", "--wait", "ok")
    [first] = wait_for(layers)
    wait_for(lambda: front.get(first, "Layer.Kept") and front.get(first, "Layer.Grabs"))
    site.stop(kill=True)
    next(site.directory.glob("front.@*")).write_text("damaged")
    site.start()
    assert wait_for(layers) != [first]
    assert tap_until_output(front, "ok", grabber) == "ok press\n"


def test_the_environment_chooses_the_bus_and_the_panel(site):
    client = site.start("panel.one.chip = 'tm1637'\npanel.two.board = 'tm1637-4digit'")
    site.environment["DBUS_SYSTEM_BUS_ADDRESS"] = f"unix:path={site.directory}/none"
    assert "system bus" in site.run("segctl", "list", status=1)
    site.environment.update(SEGMENTD_BUS="session", SEGMENTD_PANEL="two")
    site.run("segctl", "text", "2")
    site.run("segctl", "--panel", "one", "text", "1")
    assert [client.reading(panel).strip() for panel in ("one", "two")] == ["1", "2"]
    assert "another segmentd" in site.run("segmentd", "--simulate", "--config", site.config,
                                          status=1)
    site.environment["SEGMENTD_BUS"] = "sesion"
    for command in (["segctl", "list"], ["segmentd"], ["segmentd-status"]):
        assert "must be session or system" in site.run(*command, status=64)
